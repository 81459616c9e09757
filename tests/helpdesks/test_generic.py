"""Standard Webhooks, answered at once or by callback."""

import pytest

from tests.helpdesks.rig import COMPLETE
from tests.helpdesks.stand_ins.generic import CALLBACK_SECRET, CONFIG, Receiver, request

CALL = {"tool": "size_bellows", "arguments": {"peak_torque": "40 Nm", "shock_factor": 1.5}}


@pytest.fixture
def vendor(stack):
    return stack.enter_context(Receiver())


def test_a_call_or_a_text_is_answered_at_once(start):
    rig = start(CONFIG)
    for payload in (CALL, {"text": COMPLETE}, {"type": "sizing.requested", "data": CALL}):
        assert rig.send(request(payload)).json["values"]["required_rated_torque_nm"] == 60
    assert not rig.rows


def test_the_answer_follows_by_signed_callback_once(rig, vendor):
    statuses = [rig.send(request(CALL, age=age)).json["status"] for age in (60, 0)]
    rig.work()
    assert statuses == ["accepted", "duplicate"]
    [answer] = vendor.answers
    assert (answer["type"], answer["data"]["request_id"]) == ("coupling.sized", "msg_1")
    assert answer["data"]["result"]["values"]["required_rated_torque_nm"] == 60
    assert rig.send(request(answer, id="echo")).json == {"status": "ignored"}


def test_a_callback_keeps_its_id_when_it_is_sent_again(rig, vendor):
    vendor.fail("post", 500)
    rig.deliver(request(CALL))
    rig.work_after(5)
    first, second = (sent.headers["webhook-id"] for _, sent in vendor.requests)
    assert (first, rig.states) == (second, ["done"])


def test_a_receiver_that_is_gone_ends_the_delivery(rig, vendor):
    vendor.fail("post", 410)
    rig.deliver(request(CALL))
    assert rig.states == ["failed"]


def test_wrong_stale_and_malformed_signatures_are_refused(rig):
    bad = [request(CALL, secret=CALLBACK_SECRET), request(CALL, age=310), request(CALL, age=-400)]
    for name in ("webhook-id", "webhook-timestamp", "webhook-signature"):
        for value in ("", "é", "v1,%", "1e999", "9" * 18):
            bad.append(webhook := request(CALL))
            webhook.headers[name] = value
    assert {rig.send(webhook).status_code for webhook in bad} == {401}
    assert not rig.rows


def test_one_good_signature_among_several_is_enough(rig):
    webhook = request(CALL)
    old = request(CALL, secret=CALLBACK_SECRET).headers["webhook-signature"]
    webhook.headers["webhook-signature"] = f"{old} {webhook.headers['webhook-signature']}"
    assert rig.send(webhook).status_code == 200


def test_a_bad_request_is_refused_at_once(rig, vendor):
    refused = [
        (request("no JSON"), 400),
        (request(CALL, id="m" * 201), 400),
        (request({}), 422),
        (request({"tool": "size_bellows", "arguments": {"peak_torque": "plenty"}}), 422),
        (request(CALL | {"callback_url": vendor.url + "/elsewhere"}), 422),
        (request({"tool": "size_gears"}), 404),
    ]
    assert [rig.send(webhook).status_code for webhook, _ in refused] == [s for _, s in refused]
    assert not rig.rows
