"""Only what the sender signed, and signed lately, is taken."""

import pytest

from tests.helpdesks.rig import COMPLETE
from tests.helpdesks.stand_ins import teams
from tests.helpdesks.stand_ins.chatwoot import Chatwoot
from tests.helpdesks.stand_ins.freshdesk import Freshdesk
from tests.helpdesks.stand_ins.helpdesk import SECRET, Webhook
from tests.helpdesks.stand_ins.jira import Jira
from tests.helpdesks.stand_ins.slack import Slack
from tests.helpdesks.stand_ins.zammad import Zammad
from tests.helpdesks.stand_ins.zendesk import Zendesk

SIGNING = [Zendesk, Jira, Zammad, Chatwoot, Slack]
# For the secret demo-key and the body {"n":1}, computed apart from the code under test.
VECTORS = [
    (
        Zendesk,
        {
            "X-Zendesk-Webhook-Signature-Timestamp": "2026-12-20T00:00:00Z",
            "X-Zendesk-Webhook-Signature": "L4RWVf2D1kETTUa/hBiEcUXJNS4ntiVLza3fZpjmu7o=",
        },
    ),
    (Zammad, {"X-Hub-Signature": "sha1=9d846e35fcd2fdb56451fe131530d3e6e9d7ae6e"}),
    (
        Chatwoot,
        {
            "X-Chatwoot-Timestamp": "1797724800",
            "X-Chatwoot-Signature": "sha256="
            "f139e1ae5f5d87dcf19459ba531e433cecf0f261c5ced13afaf55031ae74612f",
        },
    ),
]


@pytest.mark.parametrize(("vendor", "headers"), VECTORS, indirect=["vendor"])
def test_known_signatures(start, vendor, headers):
    assert vendor.sign(b'{"n":1}', "demo-key", 1797724800) == headers
    any_time = {} if vendor.type == "zammad" else {"tolerance_seconds": 1e10}
    rig = start(vendor.config | {"secret": "demo-key"} | any_time)
    assert rig.send(Webhook(b'{"n":1}', headers)).json == {"status": "ignored"}


def test_the_known_teams_signature(start):
    headers = {"Authorization": "HMAC oeDZJW25UKxYTTTJtYXbhWuqJ+CNbzOYDNrIoTjnGAA="}
    assert start(teams.CONFIG).send(Webhook(b'{"n":1}', headers)).status_code == 200


@pytest.mark.parametrize("vendor", [*SIGNING, Freshdesk], indirect=True)
def test_a_wrong_or_missing_signature_is_refused(rig, vendor):
    _, good = vendor.open(COMPLETE)
    bad = [
        vendor.signed(good.body, secret="another"),
        Webhook(good.body, {}),
        Webhook(good.body, dict.fromkeys(good.headers, "Basic é")),
    ]
    if vendor.type != "freshdesk":
        bad.append(Webhook(good.body + b" ", good.headers))
    for response in map(rig.send, bad):
        assert response.status_code == 401
        assert response.mimetype == "application/problem+json"
        assert SECRET not in response.text
    assert not rig.rows


@pytest.mark.parametrize("vendor", [Zendesk, Chatwoot, Slack], indirect=True)
def test_a_stale_timestamp_is_refused(rig, vendor):
    body = vendor.open(COMPLETE)[1].body
    statuses = [rig.send(vendor.signed(body, age=age)).status_code for age in (310, -400, 200)]
    assert statuses == [401, 401, 200]


@pytest.mark.parametrize("vendor", [*SIGNING, Freshdesk], indirect=True)
def test_a_signed_body_of_the_wrong_shape_is_never_a_fault_of_ours(rig, vendor):
    ticket, _ = vendor.open(COMPLETE)
    payload = vendor.payload(ticket, vendor.add(ticket, COMPLETE, "customer", True))
    assert rig.send(vendor.signed(b"{broken")).status_code == 400
    for key in payload:
        for value in (None, [], "a/b", {"id": {}}):
            assert rig.send(vendor.signed(payload | {key: value})).status_code in (200, 400)


def test_an_unknown_connector_is_not_found(rig, client):
    assert rig.client.post("/v1/hooks/other", json={}).status_code == 404
    assert client.post("/v1/hooks/support", json={}).status_code == 404
