"""Both sides of every band edge, seen through the demand that a part is held against."""

import pytest

from tests.sizing.made_up import assess, part
from tests.tools.calls import near

STEP = 0.01
RW = (-10, 30, 40, 60, 80, 100, 120, 150)
KTR = (30, 40, 50, 60, 70, 80, 90, 100, 110, 120)
POLYURETHANE = (1.0, 1.2, 1.3, 1.4, 1.55, 1.8)

# (family, method, insert): lowest temperature, the bands' upper ends, their factors
TABLES = {
    ("elastomer", "din740", "98A"): (-30, RW, (1.5, 1.0, 1.2, 1.4, 1.7, 2.0)),
    ("elastomer", "din740", "64D"): (-30, RW, (1.3, 1.0, 1.1, 1.3, 1.5, 1.8, 2.4)),
    ("elastomer", "din740", "80A"): (-20, RW, (1.4, 1.0, 1.3, 1.5, 1.8)),
    ("elastomer", "din740", "hytrel"): (-30, RW, (1.2, 1.0, 1.0, 1.2, 1.3, 1.6, 2.0, 2.8)),
    ("elastomer", "din740", "conductive"): (-10, (*RW[:5], 90), (1.5, 1.0, 1.2, 1.4, 1.7, 2.0)),
    ("line_shaft", "din740", "98A"): (-30, RW, (1.7, 1.0, 1.2, 1.4, 1.7, 2.0)),
    ("line_shaft", "din740", "64D"): (-30, RW, (1.7, 1.0, 1.1, 1.3, 1.5, 1.8, 2.4)),
    ("elastomer", "ktr_servo", "80A"): (-50, KTR, POLYURETHANE),
    ("elastomer", "ktr_servo", "92A"): (-40, KTR, (*POLYURETHANE, 2.2)),
    ("elastomer", "ktr_servo", "98A"): (-30, KTR, (*POLYURETHANE, 2.2)),
    ("elastomer", "ktr_servo", "64D"): (-20, KTR, (*POLYURETHANE, 2.2, 3.0)),
    ("elastomer", "ktr_servo", "72D"): (-20, KTR, (*POLYURETHANE, 2.2, 3.0)),
    ("elastomer", "ktr_servo", "hytrel"): (
        -50, KTR, (1.0, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2.0, 2.3, 2.8),
    ),
    ("bellows", "ktr_servo", None): (-30, (120, 200), (1.0, 1.1)),
    ("disc_pack", "ktr_servo", None): (-30, (120, 200), (1.0, 1.1)),
}  # fmt: skip
every_table = pytest.mark.parametrize("build", TABLES, ids=str)


def at(build, temperature):
    family, method, insert = build
    figures = {"insert": insert} if insert else {"temperature_max": 250}
    candidate = part(family, method, rated_torque=1000, **figures)
    return assess(candidate, rated_torque=1, operating_factor=1, temperature=temperature)


@every_table
def test_each_band_has_its_factor_from_edge_to_edge(build):
    lower_end, upper_ends, factors = TABLES[build]
    for upper_end, factor in zip(upper_ends, factors, strict=False):
        for temperature in (lower_end, upper_end):
            found = at(build, temperature)
            assert found.check("rated_torque").required == near(factor), temperature
            assert found.check("temperature").outcome == "pass", temperature
        lower_end = upper_end + STEP


@every_table
def test_a_part_fails_just_outside_its_table(build):
    lowest, upper_ends, factors = TABLES[build]
    for temperature in (lowest - STEP, upper_ends[len(factors) - 1] + STEP):
        found = at(build, temperature)
        assert found.check("temperature").outcome == "fail"
        assert found.check("rated_torque").outcome != "pass"


@pytest.mark.parametrize(("temperature", "expected"), [(100, "pass"), (100 + STEP, "fail")])
def test_a_metal_parts_own_limit_narrows_ktrs_table(temperature, expected):
    candidate = part("bellows", "ktr_servo", rated_torque=10, temperature_max=100)
    found = assess(candidate, peak_torque=1, temperature=temperature)
    assert found.check("temperature").outcome == expected
