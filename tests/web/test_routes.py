import json
import urllib.request

import pytest
from openapi_spec_validator import validate

from coupling_sizer import dispatch
from coupling_sizer.tools.registry import TOOLS
from tests.support import Service

PUMP = {"series": "EK2", "rated_torque": "85 Nm", "temperature": "70 °C"}


def test_a_call_gives_what_dispatch_gives(client):
    reply = client.post("/v1/tools/size_elastomer", json=PUMP)
    assert reply.status_code == 200
    assert reply.json == dispatch("size_elastomer", PUMP)
    assert reply.json["selection"]["model"] == "EK2/150/A"


@pytest.mark.parametrize("body", [b"", b"{}", b"\xef\xbb\xbf{}"])
def test_no_figures_are_asked_for_whatever_the_content_type(client, body):
    reply = client.post("/v1/tools/size_bellows", data=body, content_type="text/plain")
    assert reply.json["status"] == "needs_input"


def test_a_definition_has_both_schemas_and_examples(client):
    definition = client.get("/v1/tools/size_bellows").json
    assert definition["input_schema"]["properties"]["peak_torque"]["type"] == ["number", "string"]
    assert "required" not in definition["input_schema"]
    assert "status" in definition["output_schema"]["required"]
    assert definition["examples"]


def test_the_list_names_every_tool(client):
    assert [tool["name"] for tool in client.get("/v1/tools").json["tools"]] == list(TOOLS)


def test_all_bad_arguments_come_at_once(client):
    bad = {"peak_torque": "5 kW", "speed": True, "hub": "glued", "peak_torq": 1}
    reply = client.post("/v1/tools/size_bellows", json=bad)
    assert reply.status_code == 422
    assert {error["field"] for error in reply.json["errors"]} == set(bad)


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "says"),
    [
        ("POST", "/v1/tools/size_belows", b"{}", 404, "size_bellows"),
        ("GET", "/v1/tools/nothing", None, 404, "size_bellows"),
        ("GET", "/nowhere", None, 404, "openapi.json"),
        ("DELETE", "/v1/tools/size_bellows", None, 405, "not allowed"),
        ("POST", "/v1/tools/size_bellows", b"{", 400, "JSON"),
        ("POST", "/v1/tools/size_bellows", b'{"peak_torque": NaN}', 422, "arguments"),
        ("POST", "/v1/tools/size_bellows", b'{"series": "\xff"}', 400, "UTF-8"),
        ("POST", "/v1/tools/size_bellows", b"[1]", 422, "arguments"),
        ("POST", "/v1/tools/size_bellows", b" " * (1024 * 1024 + 1), 413, "1,048,576"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_errors_are_problem_documents(client, method, path, body, status, says):
    reply = client.open(path, method=method, data=body)
    assert (reply.status_code, reply.content_type) == (status, "application/problem+json")
    assert reply.json["status"] == status
    assert says in reply.json["detail"]


def test_a_bare_nan_names_its_field(client):
    reply = client.post("/v1/tools/size_bellows", data=b'{"peak_torque": NaN, "speed": 1e999}')
    assert [error["field"] for error in reply.json["errors"]] == ["peak_torque", "speed"]


def test_a_fault_of_ours_shows_no_details(client, monkeypatch):
    monkeypatch.setattr("coupling_sizer.tools.dispatch.tell", lambda *_: 1 / 0)
    reply = client.post("/v1/tools/size_elastomer", json=PUMP)
    assert (reply.status_code, reply.content_type) == (500, "application/problem+json")
    assert "division" not in reply.text


def test_the_openapi_document_is_valid_and_covers_every_tool(client):
    document = client.get("/openapi.json").json
    validate(document)
    assert document["openapi"].startswith("3.1")
    assert {f"/v1/tools/{name}" for name in TOOLS} <= set(document["paths"])


def test_serve_answers_over_real_http():
    with Service("--workers", "1") as service:
        call = urllib.request.Request(
            service.url + "/v1/tools/size_elastomer", json.dumps(PUMP).encode()
        )
        assert json.load(urllib.request.urlopen(call))["status"] == "ok"
        assert json.load(urllib.request.urlopen(service.url + "/healthz"))["status"] == "ok"
