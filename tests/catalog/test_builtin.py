import pytest

from coupling_sizer.catalog.loader import load_catalog

CATALOG = load_catalog()


def test_every_series_is_there_with_its_source_and_caveats_in_both_languages():
    assert {lineup.series.name for lineup in CATALOG.lineups} == {
        "EK2", "ROTEX GS", "GWB AK", "GWB AKD", "GWB AKN", "SERVOFLEX SFS-S", "SERVOFLEX SFS-G-C",
        "SERVOFLEX SFU-SS", "EAS-compact", "ZA", "ZAE", "EZ", "Kübler encoder couplings",
    }  # fmt: skip
    for series, _, _ in CATALOG.lineups:
        assert series.source
        assert len(series.caveats["en"]) == len(series.caveats["de"]) > 0
        assert series.caveats["en"] != series.caveats["de"]


def test_every_model_is_found_by_its_own_name_and_by_no_other():
    for part in CATALOG.parts():
        assert {found.model for found in CATALOG.models.find(part.model)} == {part.model}


@pytest.mark.parametrize(
    ("typed", "model"),
    [
        ("ek2-300-a", "EK2/300/A"),
        ("R+W EK2 300", "EK2/300/A"),
        ("Ringfeder akd60", "GWB AKD 60"),
        ("rotex gs38 98A", "ROTEX GS 38 98 ShA"),
        ("ROTEX GS 38 98 Sh-A-GS 6.0 light", "ROTEX GS 38 98 ShA"),
        ("SFS-09G-C", "SERVOFLEX SFS-09G-C"),
        ("Kuebler 8.0000.1102", "8.0000.1102"),
        ("EAS-compact 1 490.610.0", "EAS-compact 1 490.6__._"),
        ("EAS-compact 01 490.614.0", "EAS-compact 01 490.6_4._"),
    ],
)
def test_a_loosely_typed_name_is_found(typed, model):
    assert {part.model for part in CATALOG.models.find(typed)} == {model}


@pytest.mark.parametrize("typed", ["EK2/150/B", "GWB AKD 65", "ROTEX 38", ""])
def test_a_near_name_is_never_taken_for_a_listed_one(typed):
    assert CATALOG.models.find(typed) == []
