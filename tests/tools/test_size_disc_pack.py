from functools import partial

from tests.tools.calls import failed, mentions, outcome, run

size = partial(run, "size_disc_pack")


def test_selects_by_peak_and_shafts():
    result = size(series="SERVOFLEX SFS-G-C", peak_torque=80, drive_shaft=24, load_shaft=30)
    assert (result["status"], result["selection"]["size"]) == ("ok", "09")
    assert result["values"]["required_rated_torque_nm"] == 120
    assert mentions(result["assumptions"], "keyways")


def test_a_single_pack_takes_no_lateral_offset():
    result = size(series="SERVOFLEX SFS-S", peak_torque=20, lateral_misalignment=0.1)
    assert (result["status"], failed(result)) == ("no_match", ["misalignment"])
    assert "SFS-06G-C" in result["explanation"]


def test_an_unpublished_temperature_range_is_never_a_pass():
    result = size(peak_torque=20, temperature=40)
    assert (result["status"], outcome(result, "temperature")) == ("unconfirmed", "no_data")


def test_speed_moves_the_choice_to_a_faster_series():
    assert size(peak_torque=20, speed=16000)["selection"]["series"] == "SERVOFLEX SFS-G-C"
    assert size(peak_torque=20, speed=16001)["selection"]["series"] == "SERVOFLEX SFS-S"
