import json

import pytest
from anthropic.types import ToolResultBlockParam, ToolUseBlock
from google.genai import types as gemini
from openai.types.chat import ChatCompletionMessageFunctionToolCall, ChatCompletionToolMessageParam
from openai.types.responses import ResponseFunctionToolCall
from openai.types.responses.response_input_item_param import FunctionCallOutput
from pydantic import TypeAdapter

from tests.chatbots.test_exports import bedrock_errors

GOOD = {"series": "GWB AKN", "peak_torque": "40 Nm"}
BAD = {"peak_torque": "5 kW"}


def results(client, vendor, calls):
    reply = client.post(f"/v1/calls?format={vendor}", json={"calls": calls})
    assert reply.status_code == 200, reply.text
    return reply.json["results"]


def chat_call(arguments, name="size_bellows", call_id="c"):
    text = arguments if isinstance(arguments, str) else json.dumps(arguments)
    return {"id": call_id, "type": "function", "function": {"name": name, "arguments": text}}


def told(client, arguments, name="size_bellows"):
    return json.loads(results(client, "openai", [chat_call(arguments, name)])[0]["content"])


def assert_good_then_bad(good, bad):
    assert good["selection"]["model"] == "GWB AKN 60"
    assert bad["error"]
    assert bad["errors"][0]["field"] == "peak_torque"


def test_openai_chat(client):
    calls = [
        ChatCompletionMessageFunctionToolCall(**chat_call(arguments, call_id=f"c{n}")).model_dump()
        for n, arguments in enumerate((GOOD, BAD))
    ]
    answers = results(client, "openai", calls)
    assert [
        TypeAdapter(ChatCompletionToolMessageParam).validate_python(a) for a in answers
    ] == answers
    assert [answer["tool_call_id"] for answer in answers] == ["c0", "c1"]
    assert_good_then_bad(*(json.loads(answer["content"]) for answer in answers))


def test_openai_responses_echoes_call_id_and_passes_over_reasoning(client):
    calls = [
        ResponseFunctionToolCall(
            type="function_call",
            id="item",
            call_id=f"c{n}",
            name="size_bellows",
            arguments=json.dumps(a),
        ).model_dump()
        for n, a in enumerate((GOOD, BAD))
    ]
    answers = results(client, "openai-responses", [{"type": "reasoning", "id": "r"}, *calls])
    assert [TypeAdapter(FunctionCallOutput).validate_python(a) for a in answers] == answers
    assert [answer["call_id"] for answer in answers] == ["c0", "c1"]
    assert_good_then_bad(*(json.loads(answer["output"]) for answer in answers))


def test_anthropic(client):
    calls = [
        ToolUseBlock(type="tool_use", id=f"c{n}", name="size_bellows", input=a).model_dump()
        for n, a in enumerate((GOOD, BAD))
    ]
    answers = results(client, "anthropic", [{"type": "text", "text": "Let me see."}, *calls])
    assert [TypeAdapter(ToolResultBlockParam).validate_python(a) for a in answers] == answers
    assert [(a["tool_use_id"], a["is_error"]) for a in answers] == [("c0", False), ("c1", True)]
    assert_good_then_bad(*(json.loads(answer["content"]) for answer in answers))


@pytest.mark.parametrize("by_alias", [True, False])
def test_gemini(client, by_alias):
    parts = [gemini.Part(text="Let me see.")] + [
        gemini.Part(function_call=gemini.FunctionCall(id=call_id, name="size_bellows", args=a))
        for call_id, a in (("c0", GOOD), (None, BAD))
    ]
    answers = results(client, "gemini", [part.model_dump(by_alias=by_alias) for part in parts])
    good, bad = (gemini.Part.model_validate(answer).function_response for answer in answers)
    assert (good.id, good.name, bad.id) == ("c0", "size_bellows", None)
    assert_good_then_bad(good.response["output"], bad.response)


def test_gemini_interactions(client):
    call = {"type": "function_call", "id": "c0", "name": "size_bellows", "arguments": BAD}
    [answer] = results(client, "gemini", [call])
    assert (answer["type"], answer["call_id"], answer["is_error"]) == (
        "function_result",
        "c0",
        True,
    )


def test_bedrock(client):
    calls = [
        {"toolUse": {"toolUseId": "c", "name": "size_bellows", "input": a}} for a in (GOOD, BAD)
    ]
    answers = [
        answer["toolResult"] for answer in results(client, "bedrock", [{"text": "Hm."}, *calls])
    ]
    assert [bedrock_errors(answer, "ToolResultBlock") for answer in answers] == ["", ""]
    assert [answer["status"] for answer in answers] == ["success", "error"]
    assert_good_then_bad(*(answer["content"][0]["json"] for answer in answers))


def test_the_neutral_format(client):
    good, bad = results(client, "", [{"name": "size_bellows", "arguments": a} for a in (GOOD, BAD)])
    assert_good_then_bad(good["result"], bad)


@pytest.mark.parametrize(
    "vendor", ["openai", "openai-responses", "anthropic", "gemini", "bedrock", "mcp"]
)
def test_what_is_no_call_gets_an_error_in_its_place(client, vendor):
    answers = results(client, vendor, [None, 7, {}, {"name": ["x"], "function": 3}])
    assert len(answers) == 4
    assert all("This is no tool call" in json.dumps(answer) for answer in answers)


def test_a_fault_of_ours_spoils_only_its_own_call(client, monkeypatch):
    monkeypatch.setattr("coupling_sizer.tools.size_disc_pack.size", lambda *_: 1 / 0)
    failed, good = results(client, "openai", [chat_call(GOOD, "size_disc_pack"), chat_call(GOOD)])
    assert "do not guess" in failed["content"]
    assert "GWB AKN 60" in good["content"]


def test_64_calls_are_the_most(client):
    assert len(results(client, "openai", [chat_call(GOOD)] * 64)) == 64
    reply = client.post("/v1/calls?format=openai", json={"calls": [chat_call(GOOD)] * 65})
    assert reply.status_code == 422
    assert "64" in reply.json["errors"][0]["message"]


@pytest.mark.parametrize("body", [{}, [], {"calls": "x"}])
def test_a_body_without_calls_is_shown_the_shape(client, body):
    assert (
        "toolUse" in client.post("/v1/calls?format=bedrock", json=body).json["errors"][0]["message"]
    )


def test_numbers_may_come_as_strings(client):
    assert told(client, {"peak_torque": "40"})["values"]["required_rated_torque_nm"] == 60
    assert len(told(client, {"page_size": "2", "page": "3"}, "find_couplings")["parts"]) == 2
    assert told(client, {"rated_torque": 9, "atex": "true"}, "size_elastomer")["status"] != "ok"


@pytest.mark.parametrize(
    "arguments",
    [
        json.dumps(json.dumps(GOOD)),
        GOOD | {"peak_torque": {"value": 4000, "unit": "Ncm"}},
        GOOD | {"peak_torque": '{"value": 40.0, "unit": "Nm"}'},
    ],
)
def test_objects_may_come_as_json_text(client, arguments):
    assert told(client, arguments)["values"]["required_rated_torque_nm"] == 60


def test_broken_json_is_sent_back_for_repair(client):
    assert "one complete JSON object" in told(client, '{"peak_torque": "4')["errors"][0]["message"]


@pytest.mark.parametrize("filler", [None, "null", "NULL", "None", "", " "])
def test_null_and_empty_fillers_are_absent(client, filler):
    result = told(client, GOOD | dict.fromkeys(("speed", "hub", "language"), filler))
    assert set(result["inputs"]) == set(GOOD)


def test_an_impossible_zero_is_refused_with_leave_to_omit(client):
    [error] = told(client, GOOD | {"drive_inertia": 0, "axial_misalignment": 0})["errors"]
    assert error["field"] == "drive_inertia"
    assert "leave the field out" in error["message"]


def test_keys_that_clients_add_are_dropped(client):
    result = told(client, GOOD | {"toolCallId": "1", "sessionId": "2", "chatInput": "hi"})
    assert set(result["inputs"]) == set(GOOD)


def test_a_misspelt_key_or_tool_is_refused_with_the_nearest(client):
    assert "load_shaft" in told(client, GOOD | {"loadshaft": 90})["errors"][0]["message"]
    assert "Did you mean size_bellows?" in told(client, GOOD, "functions.size_bellows")["error"]
