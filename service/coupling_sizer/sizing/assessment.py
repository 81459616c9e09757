"""One part against one duty: which method applies, and how every check comes out."""

from functools import lru_cache
from itertools import compress, repeat
from operator import is_not
from typing import NamedTuple

from coupling_sizer.sizing import checks, hubs, line_shafts
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.findings import Check, Note, limit_used, note
from coupling_sizer.sizing.methods.base import Method
from coupling_sizer.sizing.methods.din740 import Din740Elastomer, Din740Stiff
from coupling_sizer.sizing.methods.encoder import Encoder
from coupling_sizer.sizing.methods.ktr_servo import KtrServoElastomer, KtrServoStiff
from coupling_sizer.sizing.methods.limiter import Limiter
from coupling_sizer.sizing.parts import Part
from coupling_sizer.sizing.torques import drive_torques

TORQUE_CHECKS = ("rated_torque", "acceleration_torque", "max_torque")
_ON_RATED_TORQUE = TORQUE_CHECKS[:2]
_RISING_WITH_TORQUE = (*TORQUE_CHECKS, "hub_grip", "twist")
_EVERY_CHECK = [check for check, _ in checks.COMMON_CHECKS]


class Assessment(NamedTuple):
    part: Part  # a line shaft is cut to length
    method: Method
    checks: list[Check]

    def check(self, check_id: str) -> Check | None:
        for check in self.checks:
            if check.id == check_id:
                return check
        return None

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.outcome == "fail"]

    @property
    def is_confirmed(self) -> bool:
        """Whether no figure that a check needed was unpublished or guessed."""
        is_complete = "no_data" not in [check.outcome for check in self.checks]
        return is_complete and not self.method.rests_on_a_guess

    @property
    def governing(self) -> Check | None:
        """The check that asks most of the rated torque."""
        highest, governing = 0.0, None
        for check in self.checks:
            if check.required and check.required > highest and check.id in _ON_RATED_TORQUE:
                highest, governing = check.required, check
        return governing

    @property
    def tightest(self) -> Check | None:
        """The check that would fail first if every torque rose."""
        rising = [c for c in self.checks if c.id in _RISING_WITH_TORQUE and c.outcome == "pass"]
        return max(rising, key=lambda check: limit_used(check) or 0, default=None)

    def warmest(self) -> float | None:
        """The highest temperature in °C at which the torque checks still pass."""
        table = self.method.temperature_table(self.part)
        factor = self.method.temperature_factor(self.part)
        highest = checks.temperature_range(self.part, self.method)[1]
        if table is None or factor is None or highest is None:
            return highest
        used = max((limit_used(c) or 0 for c in self.checks if c.id in TORQUE_CHECKS), default=0)
        warmest = now = self.method.duty.working_temperature
        for upper_end, next_factor in table.bands:
            if upper_end >= now:
                if next_factor > factor and used * next_factor / factor >= 1 - 1e-9:
                    break
                warmest = upper_end
        return min(warmest, highest)

    def assumptions(self) -> list[Note]:
        part, duty = self.part, self.method.duty
        notes = self.method.assumptions(part)
        if part.inertia is None and duty.has_inertias and not isinstance(self.method, Encoder):
            notes.append(note("assumed.no_coupling_inertia"))
        return notes

    def warnings(self) -> list[Note]:
        notes = self.method.warnings(self.part)
        resonance = self.check("resonance")
        if resonance and resonance.rule == "above_resonance":
            notes.append(Note("warning.crosses_resonance", resonance.terms))
        return notes


def method_type(part: Part, duty: Duty) -> type[Method]:
    """The method for this part in this application: the first table of docs/method.md."""
    series = part.series
    if series.family == "safety":
        return Limiter
    if series.family == "encoder" or duty.application == "encoder":
        return Encoder
    if part.element != "elastomer":
        return KtrServoStiff if series.method == "ktr_servo" else Din740Stiff
    is_servo = series.method == "ktr_servo" and duty.application not in (None, "general")
    return KtrServoElastomer if is_servo else Din740Elastomer


@lru_cache(maxsize=256)
def _checks_in_play(is_given: tuple[bool, ...]) -> list[checks.PartCheck]:
    """The checks that can fail with these fields of a duty, but for those at given shafts."""
    given = set(compress(Duty._fields, is_given))
    apart = () if given.isdisjoint(("drive_shaft", "load_shaft")) else (hubs.bore, hubs.hub_grip)
    return [
        check
        for check, arguments in checks.COMMON_CHECKS
        if not given.isdisjoint(arguments) and check not in apart
    ]


class Assessor:
    """Tries parts against one duty, working out each method's factors only once."""

    def __init__(self, duty: Duty) -> None:
        self.duty = duty
        self.torques = drive_torques(duty)
        self._methods: dict[type[Method], Method] = {}
        self._has_shafts = bool(duty.drive_shaft or duty.load_shaft)
        self._checks_in_play = _checks_in_play(tuple(map(is_not, duty, repeat(None))))

    def method_for(self, part: Part) -> Method:
        kind = method_type(part, self.duty)
        if kind not in self._methods:
            self._methods[kind] = kind(self.duty, self.torques)
        return self._methods[kind]

    def assess(self, part: Part) -> Assessment:
        """Run every check."""
        method = self.method_for(part)
        part, part_checks = self._fitted(part, _EVERY_CHECK)
        results = [result for check in part_checks if (result := check(part, method))]
        return Assessment(part, method, method.torque_checks(part) + results)

    def screen(self, part: Part, must_be_confirmed: bool = False) -> int | None:
        """Count the figures that a candidate lacks; None if `part` is no candidate.

        A candidate fails no check and has every torque rating that the rules need. This comes to
        the same verdict as `assess`, but stops at the first obstacle.
        """
        method = self.method_for(part)
        gaps = hubs.gaps_at_shafts(part, method) if self._has_shafts else 0
        if gaps is None or (gaps and must_be_confirmed):
            return None
        part, part_checks = self._fitted(part, self._checks_in_play)
        for result in method.torque_checks(part):
            if result.outcome == "fail":
                return None
            if result.outcome == "no_data":
                if result.id in TORQUE_CHECKS and not hubs.rests_on_grip(part):
                    return None
                gaps += 1
        for check in part_checks:
            if found := check(part, method):
                if found.outcome == "fail":
                    return None
                gaps += found.outcome == "no_data"
        return None if gaps and must_be_confirmed else gaps

    def _fitted(
        self, part: Part, common: list[checks.PartCheck]
    ) -> tuple[Part, list[checks.PartCheck]]:
        if part.series.family != "line_shaft":
            return part, common
        return line_shafts.cut_to_length(part, self.duty), [*common, *checks.LINE_SHAFT_CHECKS]
