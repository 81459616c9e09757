"""The published schemas, and the two libraries that judge by them."""

from functools import cache

import jsonschema
import jsonschema_rs
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from coupling_sizer.tools.registry import TOOLS
from tests.tools.calls import run
from tests.tools.strategies import answer_to, calls, examples

every_tool = pytest.mark.parametrize("tool", TOOLS)
json_values = st.sampled_from(
    [None, True, False, 0, 1, -1, 1.0, 2.5, 51, 10**30, "", "en", "ok", [], [1], {}, {"a": 1}]
)  # fmt: skip


@cache
def validators(tool, which):
    schema = getattr(TOOLS[tool], which)
    return jsonschema.Draft202012Validator(schema), jsonschema_rs.Draft202012Validator(schema)


def verdicts(tool, which, instance):
    return {validator.is_valid(instance) for validator in validators(tool, which)}


@every_tool
def test_schemas_are_valid_and_require_no_argument(tool):
    jsonschema.Draft202012Validator.check_schema(TOOLS[tool].input_schema)
    jsonschema.Draft202012Validator.check_schema(TOOLS[tool].output_schema)
    assert "required" not in TOOLS[tool].input_schema
    assert run(tool)["status"] == ("ok" if tool == "find_couplings" else "needs_input")


@every_tool
def test_examples_fit_the_input_schema_and_get_an_answer(tool):
    assert TOOLS[tool].examples
    for example in TOOLS[tool].examples:
        assert verdicts(tool, "input_schema", example) == {True}
        assert run(tool, **example)["status"] != "needs_input"


@every_tool
def test_a_description_forbids_invented_figures(tool):
    assert "Never" in TOOLS[tool].description


@every_tool
@examples(30)
@given(st.data())
def test_both_libraries_agree_on_arguments(tool, data):
    names = st.sampled_from([*TOOLS[tool].fields, "unknown"])
    arguments = data.draw(st.dictionaries(names, json_values, max_size=2))
    assert len(verdicts(tool, "input_schema", arguments)) == 1


@every_tool
@examples(15)
@given(st.data())
def test_both_libraries_accept_results_and_agree_on_damaged_ones(tool, data):
    result = answer_to(tool, data.draw(calls(tool)))
    assume(result)
    assert verdicts(tool, "output_schema", result) == {True}
    assert verdicts(tool, "output_schema", result | {"status": "fine"}) == {False}
    nested = [result, result["values"], result["selection"], *result["checks"][:1]]
    damaged = data.draw(st.sampled_from([mapping for mapping in nested if mapping]))
    damaged[data.draw(st.sampled_from(sorted(damaged)))] = data.draw(json_values)
    assert len(verdicts(tool, "output_schema", result)) == 1
