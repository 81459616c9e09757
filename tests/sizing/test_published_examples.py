"""The makers' worked examples, and what their own rules give where they are misprinted."""

from tests.tools.calls import check, failed, mentions, model, near, outcome, run

RW_SHOCK = dict(
    rated_torque=120, peak_torque=260, temperature=35, drive_inertia=0.0495, load_inertia=0.1369,
    starts_per_hour=270, load_type="non_uniform",
)  # fmt: skip
KTR_POSITIONING = dict(
    series="ROTEX GS", application="positioning", hub="clamping_ring", rated_torque=43,
    peak_torque=144, drive_inertia=0.0108, load_inertia=0.0038 + 0.0026, temperature=40,
    drive_shaft=32, load_shaft=30, operating_factor=4,
)  # fmt: skip
KTR_SPINDLE = dict(
    series="ROTEX GS", application="main_spindle", hub="clamping_ring", load_type="uniform",
    rated_torque=154, peak_torque=190, drive_inertia=0.316, load_inertia=0.1094, temperature=60,
    drive_shaft=30, load_shaft=30, operating_factor=2,
)  # fmt: skip


def test_rw_centrifugal_pump():
    result = run("size_elastomer", series="EK2", rated_torque=85, temperature=70)
    assert model(result) == "EK2/150/A"
    assert check(result, "rated_torque")["required"] == near(144.5)
    assert check(result, "rated_torque")["available"] == 160


def test_rw_60_nm_insert_at_60_degrees():
    sheet = dict(family="elastomer", insert="A", coupling_rated_torque=60, temperature=60)
    result = run("check_coupling", rated_torque=60, **sheet)
    assert check(result, "rated_torque")["required"] == near(84)
    assert result["status"] == "unsuitable"
    assert run("check_coupling", rated_torque=42.8, **sheet)["status"] == "ok"


def test_rw_shock_load_with_the_printed_start_factor():
    result = run("size_elastomer", series="EK2", start_factor=1.3, **RW_SHOCK)
    assert model(result) == "EK2/300/A"
    # R+W rounds the inertia ratio to 0.364 on the way.
    assert check(result, "max_torque")["required"] == near(594.72, rel=1e-3)
    assert outcome(result, "max_torque") == "pass"


def test_rw_shock_load_fails_with_the_start_factor_of_its_own_rule():
    result = run("check_coupling", model="EK2/300/A", **RW_SHOCK)
    assert check(result, "max_torque")["required"] == near(260 * 2 * 0.1373 / 0.1872 * 1.5 * 1.2)
    assert failed(result) == ["max_torque"]
    assert mentions(result["warnings"], "270", "240")


def test_rw_chapters_smaller_shock_factor_must_be_asked_for():
    duty = dict(series="EK2", rated_torque=50, peak_torque=100, load_type="non_uniform")
    assert run("size_elastomer", **duty)["values"]["required_max_torque_nm"] == 200
    chapter = run("size_elastomer", shock_factor=1.8, **duty)
    assert chapter["values"]["required_max_torque_nm"] == 180


def test_rw_bellows_articles_natural_frequency_without_its_stray_180():
    # √(2 · 50 / 1) = 10 rad/s
    result = run("torsional_response", stiffness=50, drive_inertia=1, load_inertia=1)
    assert result["values"]["natural_frequency_hz"] == near(1.59155)


def test_rw_line_shaft_za_150():
    values = run("line_shaft_twist", series="ZA", size=150, length=1500, peak_torque=150)["values"]
    assert values["tube_length_mm"] == 1344
    assert values["stiffness_nm_per_rad"] == near(12842.8)
    assert values["twist_deg"] == near(0.669, rel=1e-3)


def test_ktr_slide_on_a_ball_screw():
    result = run("calculate_drive_load", mechanism="screw", moving_mass=1030, screw_lead=10)
    assert result["values"]["load_inertia_kgm2"] == near(0.0026, rel=5e-3)


def test_ktr_positioning_drive_with_the_printed_shock_factor():
    result = run("size_elastomer", shock_factor=1, **KTR_POSITIONING)
    assert (model(result), result["selection"]["hub"]) == ("ROTEX GS 38 98 ShA", "6.0 light")
    assert check(result, "rated_torque")["required"] == near(206.4)
    assert check(result, "acceleration_torque")["required"] == near(261.9, rel=2e-3)


def test_ktr_positioning_drive_needs_the_next_size_at_60_starts_a_minute():
    result = run("size_elastomer", starts_per_hour="60 per minute", **KTR_POSITIONING)
    assert result["selection"]["size"] == "42"
    assert result["next_size_down"]["failed_checks"] == ["acceleration_torque"]
    printed_part = dict(model="ROTEX GS 38 98 ShA", coupling_inertia=2 * 0.000517)
    printed = run("check_coupling", starts_per_hour=3600, **printed_part, **KTR_POSITIONING)
    assert check(printed, "acceleration_torque")["required"] == near(367, rel=1e-3)
    assert printed["status"] == "unsuitable"


def test_ktr_main_spindle_from_its_stated_figures():
    result = run("size_elastomer", **KTR_SPINDLE)
    assert model(result) == "ROTEX GS 42 98 ShA"
    assert check(result, "rated_torque")["required"] == near(431.2)
    assert check(result, "acceleration_torque")["required"] == near(137.5, rel=1e-3)
    grip = check(result, "hub_grip")
    assert (grip["required"], grip["available"]) == (190, 507)


def test_ktr_main_spindle_from_the_figures_it_calculates_with():
    misprinted = KTR_SPINDLE | dict(rated_torque=144, peak_torque=144, load_inertia=0.1904)
    result = run("size_elastomer", **misprinted)
    assert model(result) == "ROTEX GS 42 98 ShA"
    assert check(result, "acceleration_torque")["required"] == near(151.6, rel=2e-3)
