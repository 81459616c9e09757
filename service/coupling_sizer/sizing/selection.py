"""Choosing among parts: the best, the best of each other series, and the next size down."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple

from coupling_sizer.sizing import hubs, line_shafts
from coupling_sizer.sizing.assessment import TORQUE_CHECKS, Assessment, Assessor
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.findings import limit_used
from coupling_sizer.sizing.methods.base import insert_table
from coupling_sizer.sizing.parts import Element, Insert, Lineup, Part, Series

CONFIRMED_REACH = 2.0  # a confirmed part beats an unconfirmed one up to this multiple of its torque
USUAL_INSERT: Insert = "98A"
_FALLBACK_INSERTS: tuple[Insert, ...] = ("64D", "92A", "80A", "hytrel")
_RANK = attrgetter("rank")


class Candidate(NamedTuple):
    part: Part
    gaps: int  # checks that lack a published figure
    rank: tuple[float, ...]


class Choice(NamedTuple):
    best: Assessment
    alternatives: list[Candidate]
    next_size_down: Assessment | None


def choose(lineups: Sequence[Lineup], assessor: Assessor) -> Choice | None:
    """Pick the weakest part that passes; None where no part does."""
    found = [(lineup, leaders) for lineup in lineups if (leaders := _leaders(lineup, assessor))]
    if not found:
        return None
    best = _preferred([candidate for _, leaders in found for candidate in leaders])
    own = next(lineup for lineup, _ in found if lineup.series is best.part.series)
    others = [_preferred(leaders) for lineup, leaders in found if lineup is not own]
    smaller = _next_size_down(own, best.part, assessor.duty)
    return Choice(
        best=assessor.assess(best.part),
        alternatives=sorted(others, key=_RANK),
        next_size_down=assessor.assess(smaller) if smaller else None,
    )


def nearest_miss(parts: Iterable[Part], assessor: Assessor) -> Assessment | None:
    """Of parts that are no candidates, the one that comes closest."""
    return min(map(assessor.assess, parts), key=_distance, default=None)


def by_hub(parts: Sequence[Part], assessor: Assessor) -> list[Assessment]:
    """Assess one model with each of its hubs: fewest failures first, then most figures."""

    def order(found: Assessment) -> tuple[object, ...]:
        gaps = sum(check.outcome == "no_data" for check in found.checks)
        return len(found.failures), _rank(found.part, gaps, assessor.duty)

    return sorted(map(assessor.assess, parts), key=order)


def offered(lineup: Lineup, duty: Duty) -> list[Part]:
    """The parts of a series that have the insert, hub, tube and connection that are wanted."""
    return list(filter(_is_wanted(lineup, duty), lineup.parts))


def blank_part(series: Series, element: Element | None, duty: Duty) -> Part:
    """A part without figures: assessing it gives what any maker's part would have to carry."""
    if element != "elastomer":
        return Part(series, "", "", element=element)
    inserts = [wanted] if (wanted := _asked_insert(duty)) else [USUAL_INSERT, *_FALLBACK_INSERTS]
    blanks = [Part(series, "", "", element=element, insert=insert) for insert in inserts]
    return next((blank for blank in blanks if _stands_temperature(blank, duty)), blanks[0])


def _leaders(lineup: Lineup, assessor: Assessor) -> list[Candidate]:
    """A series' best candidate and, if that lacks figures, its best confirmed one in reach."""
    duty, parts = assessor.duty, lineup.parts
    is_wanted = _is_wanted(lineup, duty)
    least = assessor.method_for(parts[0]).least_strength * (1 - 1e-6)
    weakest = confirmed = None
    for index in range(bisect_left(lineup.strengths, least), len(parts)):
        strength, part = lineup.strengths[index], parts[index]
        if confirmed and strength > confirmed.rank[0]:
            break
        if weakest and strength > CONFIRMED_REACH * weakest.rank[0]:
            break
        is_stronger = weakest is not None and strength > weakest.rank[0]
        if not is_wanted(part) or (gaps := assessor.screen(part, is_stronger)) is None:
            continue
        candidate = Candidate(part, gaps, _rank(part, gaps, duty))
        if weakest is None or candidate.rank < weakest.rank:
            weakest = candidate
        if not gaps and (confirmed is None or candidate.rank < confirmed.rank):
            confirmed = candidate
    if weakest is None:
        return []
    return [weakest] if confirmed is None or confirmed is weakest else [weakest, confirmed]


def _rank(part: Part, gaps: int, duty: Duty) -> tuple[float, ...]:
    """Lowest torque first, then fewest missing figures, then the smallest outer diameter."""
    uses_inertia = duty.peak_torque or duty.load_peak_torque or duty.excitation_frequency
    lacks_inertia = part.inertia is None and duty.has_inertias and bool(uses_inertia)
    return part.strength, gaps + lacks_inertia, part.outer_diameter or math.inf


def _preferred(candidates: list[Candidate]) -> Candidate:
    if len(candidates) == 1:
        return candidates[0]
    weakest = min(candidates, key=_RANK)
    reach = CONFIRMED_REACH * weakest.part.strength
    confirmed = [c for c in candidates if not c.gaps and c.part.strength <= reach]
    return min(confirmed, key=_RANK, default=weakest)


def _next_size_down(lineup: Lineup, chosen: Part, duty: Duty) -> Part | None:
    """The strongest weaker part of the series, in the same build where there is one."""
    is_wanted = _is_wanted(lineup, duty)
    nearest = None
    for part in reversed(lineup.parts[: lineup.parts.index(chosen)]):
        is_unrated = math.isinf(part.strength)
        is_smaller = part.size != chosen.size if is_unrated else part.strength < chosen.strength
        if not (is_smaller and part.insert == chosen.insert and is_wanted(part)):
            continue
        if nearest and (is_unrated or part.strength < nearest.strength):
            break
        if (part.variant, part.hub) == (chosen.variant, chosen.hub):
            return part
        nearest = part
    return nearest


def _distance(assessment: Assessment) -> tuple[int, float, float]:
    """How far a part is from passing: the number of obstacles, then the size of the largest."""
    failures = assessment.failures
    is_unrated = any(c.id in TORQUE_CHECKS and c.outcome == "no_data" for c in assessment.checks)
    overshoot = max((limit_used(check) or math.inf for check in failures), default=0)
    shortfall = max(1, assessment.method.least_strength / assessment.part.strength)
    return len(failures) + 2 * is_unrated, overshoot, shortfall


def _asked_insert(duty: Duty) -> Insert | None:
    return duty.insert or ("conductive" if duty.atex else None)


def _stands_temperature(part: Part, duty: Duty) -> bool:
    return insert_table(part).worst_factor(duty.temperatures) is not None


def _is_wanted(lineup: Lineup, duty: Duty) -> Callable[[Part], bool]:
    family = lineup.series.family
    insert = _asked_insert(duty)
    if insert is None and family != "safety" and lineup.parts[0].insert:
        usual = next((part for part in lineup.parts if part.insert == USUAL_INSERT), None)
        insert = USUAL_INSERT if usual and _stands_temperature(usual, duty) else None
    connection = duty.working_connection if family == "safety" else None
    needs_cfk = family == "line_shaft" and duty.tube == "cfk"
    needs_insert = family == "line_shaft" and duty.insert is not None

    def is_wanted(part: Part) -> bool:
        if insert and part.insert != insert and (part.insert or needs_insert):
            return False
        if needs_cfk and line_shafts.stiffness_per_metre(part, duty) is None:
            return False
        return part.connection == connection and hubs.may_have_hub(part, duty)

    return is_wanted
