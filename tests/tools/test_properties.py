"""What holds for every call."""

import json

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from coupling_sizer import dispatch
from coupling_sizer.tools.registry import TOOLS
from tests.tools.calls import failed, model, near
from tests.tools.strategies import SIZING_TOOLS, answer_to, calls, examples, series_of

TORQUES = ("rated_torque", "peak_torque", "load_torque", "load_peak_torque", "power", "feed_force")
OTHER_UNITS = {
    "rated_torque": ("in-lb", lambda nm: nm / (0.45359237 * 9.80665 * 0.0254)),
    "peak_torque": ("kgf·cm", lambda nm: nm / 0.0980665),
    "power": ("W", lambda kw: kw * 1000),
    "speed": ("rad/s", lambda rpm: rpm * 0.10471975511965977),
    "drive_inertia": ("kgcm²", lambda kgm2: kgm2 * 1e4),
    "load_inertia": ("lb-ft²", lambda kgm2: kgm2 / (0.45359237 * 0.3048**2)),
    "temperature": ("°F", lambda celsius: celsius * 1.8 + 32),
    "drive_shaft": ("in", lambda mm: mm / 25.4),
    "load_shaft": ("m", lambda mm: mm / 1000),
    "length": ("ft", lambda mm: mm / 304.8),
    "max_twist": ("arcmin", lambda deg: deg * 60),
}
every_sizing_tool = pytest.mark.parametrize("tool", SIZING_TOOLS)


def numbers(result):
    return {name: value for name, value in result["values"].items() if isinstance(value, float)}


def strength(part):
    """An unrated line shaft is ranked by its size."""
    return part.get("setting_max_nm") or part["rated_torque_nm"] or float(part["size"])


@every_sizing_tool
@examples(40)
@given(st.data(), st.sampled_from([1.05, 1.5, 3]))
def test_more_torque_never_gives_a_weaker_part(tool, data, factor):
    duty = data.draw(calls(tool, most=4)) | {"series": data.draw(st.sampled_from(series_of(tool)))}
    assume(duty.get("application") != "encoder")
    more = duty | {name: duty[name] * factor for name in TORQUES if name in duty}
    light, heavy = dispatch(tool, duty), dispatch(tool, more)
    assume(heavy["selection"])
    if tool == "size_safety_coupling":
        assume(light["selection"])  # a setting can also be too low for every range
    # The lighter duty may have stepped up to a confirmed part, by at most a factor of two.
    lost_confirmation = heavy["status"] == "unconfirmed" and light["status"] == "ok"
    least = strength(light["selection"]) / (2 if lost_confirmation else 1)
    assert strength(heavy["selection"]) >= least


@every_sizing_tool
@examples(30)
@given(st.data())
def test_the_units_chosen_never_change_the_answer(tool, data):
    duty = data.draw(calls(tool))
    restated = duty | {
        name: f"{convert(duty[name]):.15e} {unit}"
        for name, (unit, convert) in OTHER_UNITS.items()
        if name in duty
    }
    first = dispatch(tool, duty | {"language": "en", "units": "metric"})
    second = dispatch(tool, restated | {"language": "de", "units": "imperial"})
    for key in ("status", "selection", "alternatives"):
        assert second[key] == first[key]
    assert numbers(second) == near(numbers(first))


@pytest.mark.parametrize("tool", [*SIZING_TOOLS, "recommend_coupling"])
@examples(60)
@given(st.data())
def test_a_selected_part_fails_no_check_here_or_in_check_coupling(tool, data):
    duty = data.draw(calls(tool))
    sized = dispatch(tool, duty)
    assume(sized["selection"])
    assert failed(sized) == []
    if any(check.get("reason") == "no_data" for check in sized["checks"]):
        assert sized["status"] == "unconfirmed"
    same = {name: value for name, value in duty.items() if name in TOOLS["check_coupling"].fields}
    for part in (sized["selection"], *sized["alternatives"]):
        checked = dispatch("check_coupling", same | {"model": part["model"]})
        assert model(checked) == part["model"]
        assert checked["status"] == part.get("status", sized["status"])


@pytest.mark.parametrize("tool", TOOLS)
@examples(80)
@given(st.data())
def test_any_arguments_give_a_finite_result_or_a_refusal(tool, data):
    result = answer_to(tool, data.draw(calls(tool, extreme=True, most=10)))
    assume(result)
    assert json.loads(json.dumps(result, allow_nan=False)) == result
