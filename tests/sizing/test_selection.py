"""Which of the passing parts is chosen. Every duty here needs a rating of 15 Nm."""

import random
from collections import Counter

import pytest

from coupling_sizer.catalog.loader import load_catalog
from coupling_sizer.sizing.assessment import Assessor
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.selection import choose
from tests.sizing.made_up import lineup


def confirmed(torque, **figures):
    return dict(rated_torque=torque, max_speed=500) | figures


def unconfirmed(torque, **figures):
    return dict(rated_torque=torque) | figures


def chosen(*lineups, **duty):
    return choose(lineups, Assessor(Duty(peak_torque=10, speed=100, **duty)))


def test_the_lowest_rating_that_passes_wins():
    choice = chosen(lineup("A", confirmed(40), confirmed(14.9), confirmed(15)))
    assert choice.best.part.model == "A3"


def test_a_failed_check_rules_a_part_out():
    assert chosen(lineup("A", confirmed(20, max_speed=99), confirmed(90))).best.part.model == "A2"


def test_nothing_is_chosen_where_nothing_passes():
    assert chosen(lineup("A", confirmed(14))) is None


def test_a_part_without_a_rating_is_no_candidate():
    assert chosen(lineup("A", confirmed(None, max_torque=100))) is None


def test_a_tie_goes_to_fewer_missing_figures_before_the_smaller_diameter():
    two_gaps = unconfirmed(20, outer_diameter=0.03)
    one_gap = confirmed(20, outer_diameter=0.05)
    choice = chosen(lineup("A", two_gaps), lineup("B", one_gap), temperature=20)
    assert choice.best.part.model == "B1"


def test_a_remaining_tie_goes_to_the_smaller_diameter():
    wide, narrow = confirmed(20, outer_diameter=0.05), confirmed(20, outer_diameter=0.04)
    assert chosen(lineup("A", confirmed(20), wide), lineup("B", narrow)).best.part.model == "B1"


@pytest.mark.parametrize(("torque", "wins"), [(40, True), (40.1, False)])
def test_a_confirmed_part_is_preferred_up_to_twice_the_torque(torque, wins):
    in_one_series = chosen(lineup("A", unconfirmed(20), confirmed(torque)))
    in_two = chosen(lineup("A", unconfirmed(20)), lineup("B", confirmed(torque)))
    assert in_one_series.best.part.model == ("A2" if wins else "A1")
    assert in_two.best.part.model == ("B1" if wins else "A1")
    assert in_two.best.is_confirmed == wins


def test_the_reach_is_measured_from_the_weakest_of_all_series():
    choice = chosen(lineup("A", unconfirmed(20)), lineup("B", unconfirmed(30), confirmed(50)))
    assert choice.best.part.model == "A1"


def test_alternatives_are_the_best_of_each_other_series():
    choice = chosen(
        lineup("A", confirmed(90), confirmed(80)),
        lineup("B", confirmed(20), confirmed(25)),
        lineup("C", unconfirmed(30), confirmed(50)),
        lineup("D", confirmed(10)),
    )
    assert choice.best.part.model == "B1"
    assert [candidate.part.model for candidate in choice.alternatives] == ["C2", "A2"]


def test_the_next_size_down_comes_with_the_check_that_it_fails():
    sizes = lineup("A", confirmed(5), confirmed(16, max_speed=50), confirmed(60))
    smaller = chosen(sizes).next_size_down
    assert smaller.part.model == "A2"
    assert [check.id for check in smaller.failures] == ["speed"]


def test_the_smallest_size_has_none_below_it():
    assert chosen(lineup("A", confirmed(20), confirmed(60))).next_size_down is None


def test_screening_comes_to_the_verdict_of_the_full_assessment():
    draw, parts = random.Random(1), list(load_catalog().parts())
    shafts = [None, *(mm / 1000 for mm in (6, 14, 19, 22, 24, 28, 30, 38, 42, 55))]
    verdicts = Counter()
    for part in parts * 6:
        duty = Duty(
            peak_torque=min(part.strength, 300) * draw.uniform(0.05, 1),
            drive_shaft=draw.choice([*shafts, part.bore_min, part.bore_max]),
            load_shaft=draw.choice([*shafts[:2], None, part.bore_max]),
            hub=draw.choice([None, None, "keyed"]),
            speed=draw.choice([None, 100]),
            length=1.5,
        )
        assessor = Assessor(duty)
        full, gaps = assessor.assess(part), assessor.screen(part)
        unpublished = [check.id for check in full.checks if check.outcome == "no_data"]
        if gaps is None:
            assert full.failures or unpublished, (part.model, duty)
        else:
            assert (full.failures, len(unpublished)) == ([], gaps), (part.model, duty)
        assert (assessor.screen(part, must_be_confirmed=True) == 0) == (gaps == 0)
        verdicts[gaps] += 1
    assert min(verdicts[None], verdicts[0], verdicts[1]) > 100
