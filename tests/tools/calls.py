"""Calling a tool and reading its result."""

from functools import cache

import jsonschema
import pytest

from coupling_sizer import InvalidArguments, dispatch
from coupling_sizer.tools.registry import TOOLS


@cache
def output_validator(tool):
    return jsonschema.Draft202012Validator(TOOLS[tool].output_schema)


def run(tool, /, **arguments):
    """The tool's result, which must fit the published schema."""
    result = dispatch(tool, arguments)
    output_validator(tool).validate(result)
    return result


def refusal(tool, /, **arguments):
    """The message for each field of a call that must be refused."""
    with pytest.raises(InvalidArguments) as caught:
        dispatch(tool, arguments)
    return {error["field"]: error["message"] for error in caught.value.errors}


def check(result, check_id):
    (found,) = (check for check in result["checks"] if check["id"] == check_id)
    return found


def outcome(result, check_id):
    """One of pass, fail, no_input and no_data."""
    found = check(result, check_id)
    return found.get("reason", found["status"])


def failed(result):
    return [check["id"] for check in result["checks"] if check["status"] == "fail"]


def model(result):
    return result["selection"] and result["selection"]["model"]


def asked(result):
    return [question["argument"] for question in result["questions"]]


def mentions(sentences, *fragments):
    """Whether one sentence holds all the fragments."""
    return any(all(fragment in text for fragment in fragments) for text in sentences)


def near(value, rel=1e-4):
    return pytest.approx(value, rel=rel)
