"""The protocol's rules, message by message."""

import base64
import json

import pytest
from mcp_types.methods import validate_server_result

from tests.support import run

NEWEST = "2026-07-28"
META = {
    "io.modelcontextprotocol/protocolVersion": NEWEST,
    "io.modelcontextprotocol/clientCapabilities": {},
}
CALL = {"name": "size_elastomer", "arguments": {"series": "EK2", "rated_torque": "85 Nm"}}


def post(client, method, params=None, revision=NEWEST, path="/mcp", **headers):
    params = dict(params or {})
    sent = {"MCP-Protocol-Version": revision}
    if revision == NEWEST:
        params.setdefault("_meta", META)
        sent |= {"Mcp-Method": method, "Mcp-Name": params.get("name")}
    sent |= {name.replace("_", "-"): value for name, value in headers.items()}
    message = {"jsonrpc": "2.0", "id": 7, "method": method, "params": params}
    return client.post(path, json=message, headers={k: v for k, v in sent.items() if v})


def fault(reply):
    return reply.status_code, reply.json["error"]["code"]


@pytest.mark.parametrize("revision", [NEWEST, "2025-11-25", "2025-06-18"])
class TestEveryRevision:
    def test_results_have_what_the_revision_demands(self, client, revision):
        first = "server/discover" if revision == NEWEST else "initialize"
        for method, params in (
            (first, {"protocolVersion": revision}),
            ("tools/list", {}),
            ("tools/call", CALL),
        ):
            reply = post(client, method, params, revision)
            assert reply.json["id"] == 7
            assert "Mcp-Session-Id" not in reply.headers
            validate_server_result(method, revision, reply.json["result"])

    def test_text_and_structure_each_hold_the_whole_answer(self, client, revision):
        result = post(client, "tools/call", CALL, revision).json["result"]
        assert json.loads(result["content"][0]["text"]) == result["structuredContent"]
        assert result["structuredContent"]["warnings"]

    def test_a_bad_argument_is_a_tool_error_in_text_only(self, client, revision):
        reply = post(client, "tools/call", CALL | {"arguments": {"speed": "5 kW"}}, revision)
        assert reply.status_code == 200
        assert reply.json["result"]["isError"] is True
        assert "structuredContent" not in reply.json["result"]
        assert "speed" in reply.json["result"]["content"][0]["text"]

    def test_an_unknown_tool_or_cursor_is_invalid_params(self, client, revision):
        assert fault(post(client, "tools/call", {"name": "nothing"}, revision)) == (200, -32602)
        assert fault(post(client, "tools/list", {"cursor": "x"}, revision)) == (200, -32602)

    def test_the_list_can_be_narrowed(self, client, revision):
        path = "/mcp?tools=size_bellows"
        tools = post(client, "tools/list", {}, revision, path).json["result"]["tools"]
        assert [tool["name"] for tool in tools] == ["size_bellows"]
        assert fault(post(client, "tools/call", CALL, revision, path)) == (200, -32602)


def test_the_handshake_offers_the_newest_of_its_own_revisions(client):
    result = post(client, "initialize", {"protocolVersion": "2024-11-05"}, None).json["result"]
    assert result["protocolVersion"] == "2025-11-25"
    assert "never" in result["instructions"]


def test_an_unknown_method_is_404_only_in_the_stateless_style(client):
    assert fault(post(client, "ping")) == (404, -32601)
    assert fault(post(client, "resources/list", revision="2025-11-25")) == (200, -32601)
    assert post(client, "ping", revision="2025-11-25").json["result"] == {}


def test_stateless_requests_must_describe_themselves(client):
    assert fault(post(client, "tools/list", {"_meta": {}})) == (400, -32602)
    assert fault(post(client, "tools/list", Mcp_Method="tools/call")) == (400, -32020)
    assert fault(post(client, "tools/call", CALL, Mcp_Name=None)) == (400, -32020)
    assert post(client, "tools/list", revision="1999-01-01").status_code == 400


def test_a_revision_that_is_not_served_lists_those_that_are(client):
    meta = META | {"io.modelcontextprotocol/protocolVersion": "2099-01-01"}
    reply = post(client, "tools/list", {"_meta": meta}, MCP_Protocol_Version="2099-01-01")
    assert fault(reply) == (400, -32022)
    assert NEWEST in reply.json["error"]["data"]["supported"]


def test_a_name_may_be_base64(client):
    name = f"=?base64?{base64.b64encode(b'size_elastomer').decode()}?="
    assert post(client, "tools/call", CALL, Mcp_Name=name).json["result"]["isError"] is False


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("{", -32700),
        ("[]", -32600),
        ('{"jsonrpc": "2.0", "id": null, "method": "ping"}', -32600),
        ('{"jsonrpc": "2.0", "id": true, "method": "ping"}', -32600),
        ('{"method": "ping"}', -32600),
    ],
)
def test_a_broken_message_is_400_without_an_id(client, body, code):
    reply = client.post("/mcp", data=body)
    assert fault(reply) == (400, code)
    assert "id" not in reply.json


def test_a_notification_is_accepted_in_silence(client):
    reply = client.post("/mcp", json={"jsonrpc": "2.0", "method": "notifications/initialized"})
    assert (reply.status_code, reply.data) == (202, b"")


def test_only_post_is_served(client):
    assert [client.open("/mcp", method=m).status_code for m in ("GET", "DELETE")] == [405, 405]


def test_neither_a_slash_nor_accept_gets_in_the_way(client):
    assert post(client, "tools/list", path="/mcp/", Accept="text/event-stream").status_code == 200


def test_stdio_answers_line_by_line_and_survives_rubbish():
    ping = '{"jsonrpc": "2.0", "id": 1, "method": "ping"}'
    lines = [
        "rubbish",
        "",
        '{"jsonrpc": "2.0", "method": "notifications/cancelled"}',
        "x" * 3_000_000,
        ping,
    ]
    done = run("mcp", input="\n".join(lines))
    replies = [json.loads(line) for line in done.stdout.splitlines()]
    assert [reply.get("error", {}).get("code") for reply in replies] == [-32700, -32600, None]
    assert done.returncode == 0
