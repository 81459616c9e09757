"""Torque limiters: the setting, by R+W's rules, and the coupling side that must carry it."""

from typing import NamedTuple

from coupling_sizer.sizing import factors, formulas
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.factors import TemperatureTable
from coupling_sizer.sizing.findings import NO_FACTOR, Check, Note, at_most, below, in_range, note
from coupling_sizer.sizing.methods.base import Method, assumed_insert_table, insert_table
from coupling_sizer.sizing.parts import Part
from coupling_sizer.sizing.torques import Torques, drive_torques

_USUAL_LOWEST_SHARE = 0.4  # of the highest setting, in every range that is published


class Setting(NamedTuple):
    """What one rule asks the limiter to let through, in Nm."""

    torque: float
    rule: str
    terms: dict[str, float]


def load_torque(duty: Duty) -> float | None:
    """T_load in Nm: as given, or from a feed force; the larger where there are both."""
    from_force = None
    if duty.feed_force is not None and duty.screw_lead:
        efficiency = duty.efficiency or factors.SCREW_EFFICIENCY
        from_force = formulas.screw_torque(duty.feed_force, duty.screw_lead, efficiency)
    elif duty.feed_force is not None and duty.pulley_diameter:
        from_force = formulas.pulley_torque(duty.feed_force, duty.pulley_diameter)
    return max((t for t in (duty.load_torque, from_force) if t is not None), default=None)


class Limiter(Method):
    """The setting is the largest of 1.5 · T_AS, α · J_L + T_load and a start under load."""

    name = "din740"

    def __init__(self, duty: Duty, torques: Torques) -> None:
        # The load torque has its own place in these rules, so it must not stand in for T_N.
        super().__init__(duty, drive_torques(duty._replace(load_torque=None)))
        self.load = load_torque(duty)
        self._shock = duty.shock_factor or factors.LIMITER_SHOCK[duty.working_load_type].middle
        settings = self.settings(None)
        self.hub_torque = settings[0].torque if settings else 0  # a hub must not slip first
        self.twist_torque = self.load or self.torques.highest
        self._force_is_unused = bool(duty.feed_force) and not (
            duty.screw_lead or duty.pulley_diameter
        )
        self.rests_on_a_guess = self._force_is_unused or any(
            setting.rule == "setting_load" for setting in settings
        )

    def settings(self, part: Part | None) -> list[Setting]:
        """Every rule whose inputs are given, the most demanding first."""
        duty, torques, load = self.duty, self.torques, self.load or 0
        own_inertia = (part.inertia if part else None) or 0
        found = []
        if torques.highest:
            rule = "setting_peak" if torques.peak or torques.load_peak else "setting_rated"
            found.append(_with_margin(rule, torques.highest))
        if duty.speed and duty.acceleration_time and duty.load_inertia:
            alpha = formulas.angular_acceleration(duty.speed, duty.acceleration_time)
            inertia = duty.load_inertia + own_inertia / 2
            terms = dict(alpha=alpha, inertia=inertia, load=load, time=duty.acceleration_time)
            found.append(Setting(alpha * inertia + load, "setting_ramp", terms))
        if torques.peak and duty.drive_inertia and duty.load_inertia:
            share = formulas.load_share(duty.drive_inertia, duty.load_inertia, own_inertia)
            terms = dict(torque=torques.peak, load=load, share=share, shock=self._shock)
            start = formulas.start_torque(torques.peak, load, share)
            found.append(Setting(start * self._shock, "setting_start", terms))
        if load and all(setting.torque <= load for setting in found):
            # Any lower and the limiter would trip in normal work.
            found.append(_with_margin("setting_load", load))
        return sorted(found, key=lambda setting: -setting.torque)

    def temperature_table(self, part: Part) -> TemperatureTable | None:
        return insert_table(part) if part.element == "elastomer" else None

    def torque_checks(self, part: Part) -> list[Check]:
        setting = self.settings(part)[0]
        checks = [self._setting(part, setting)]
        if part.connection == "shafts":
            checks.append(self._element(part, setting.torque))
        return checks

    def _setting(self, part: Part, setting: Setting) -> Check:
        allowed = self.duty.max_allowed_torque
        if allowed and below(setting.torque, allowed) == "fail":
            terms = {"setting": setting}
            return Check("setting", "fail", "machine_too_weak", setting.torque, allowed, terms)
        return in_range(
            "setting", setting.torque, part.setting_min, part.setting_max, setting=setting
        )

    def _element(self, part: Part, setting: float) -> Check:
        heat = self.temperature_factor(part)
        if heat is None:
            return Check("rated_torque", "no_data", NO_FACTOR)
        required, rating = setting * heat, part.rated_torque
        terms = {"torque": setting, "heat": heat}
        outcome = at_most(required, rating)
        return Check("rated_torque", outcome, "limiter_element", required, rating, terms)

    def assumptions(self, part: Part) -> list[Note]:
        duty, notes = self.duty, []
        rules = {setting.rule for setting in self.settings(part)}
        if "setting_rated" in rules:
            notes.append(note("assumed.setting_from_rated"))
        if self.load is None and rules & {"setting_ramp", "setting_start"}:
            notes.append(note("assumed.start_without_load"))
        if "setting_start" in rules and duty.shock_factor is None:
            notes += self.assumed_by_load_type(factors.LIMITER_SHOCK, "term.shock_factor")
        if duty.feed_force and duty.screw_lead and duty.efficiency is None:
            notes.append(note("assumed.efficiency", efficiency=factors.SCREW_EFFICIENCY))
        if part.element == "elastomer":
            notes += assumed_insert_table(part)
        return notes + self.assumed_temperature()

    def warnings(self, part: Part) -> list[Note]:
        duty, notes = self.duty, super().warnings(part)
        setting = self.settings(part)[0].torque
        if self.load and setting < factors.PEAK_MARGIN * self.load * (1 - 1e-9):
            notes.append(
                note("warning.close_to_load", load=self.load, safer=factors.PEAK_MARGIN * self.load)
            )
        if part.setting_min is None and setting < _USUAL_LOWEST_SHARE * (part.setting_max or 0):
            notes.append(note("warning.low_in_range", high=part.setting_max))
        if self._force_is_unused:
            notes.append(note("warning.force_unused"))
        if duty.efficiency and duty.pulley_diameter and not duty.screw_lead:
            notes.append(note("warning.efficiency_unused"))
        if duty.acceleration_time and not (duty.speed and duty.load_inertia):
            notes.append(note("warning.ramp_unused"))
        return notes


def _with_margin(rule: str, torque: float) -> Setting:
    terms = {"torque": torque, "margin": factors.PEAK_MARGIN}
    return Setting(factors.PEAK_MARGIN * torque, rule, terms)
