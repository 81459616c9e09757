"""KTR's method for backlash-free servo couplings."""

from coupling_sizer.sizing import factors
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.factors import Span, TemperatureTable
from coupling_sizer.sizing.findings import NO_FACTOR, Check, Note, at_most, lacks_input, note
from coupling_sizer.sizing.methods.base import (
    Method,
    assumed_insert_table,
    assumed_middle,
    insert_table,
)
from coupling_sizer.sizing.parts import Part
from coupling_sizer.sizing.torques import Torques

_HARD_INSERTS = ("64D", "72D", "hytrel")


class _KtrServo(Method):
    """T_KN ≥ T_N · S_t · S_B and T_KN ≥ T_AS · M · S_A · S_t · S_B + T_load · S_t."""

    name = "ktr_servo"

    def __init__(self, duty: Duty, torques: Torques, operating: Span) -> None:
        super().__init__(duty, torques)
        self._peak = torques.peak
        self._operating_span = operating
        self._operating = duty.operating_factor or operating.middle
        self._is_hydraulic = duty.application in ("hydraulic_pulsating", "hydraulic_alternating")
        self._shock = duty.shock_factor or (
            factors.KTR_SPINDLE_SHOCK[duty.working_load_type].middle
            if duty.application == "main_spindle"
            else factors.ktr_start_shock_factor(duty.working_starts)
        )
        self.least_strength = (torques.rated or 0) * self._operating

    @property
    def _has_shock(self) -> bool:
        return bool(self._peak or self.torques.load_peak)

    def _operating_factor(self, part: Part) -> float:
        return self._operating

    def torque_checks(self, part: Part) -> list[Check]:
        heat = self.temperature_factor(part)
        if heat is None:
            checks = [Check("rated_torque", "no_data", NO_FACTOR)]
        elif self._is_hydraulic:
            checks = [self._rated(part, "ktr_hydraulic", self.hub_torque, heat)]
        else:
            checks = [
                self._rated(part, "ktr_rated", self.torques.rated, heat),
                self._acceleration(part, heat),
            ]
        if self.duty.application == "hydraulic_alternating":
            checks.append(_steel_hubs(part))
        return checks

    def _rated(self, part: Part, rule: str, torque: float | None, heat: float) -> Check:
        if not torque:
            return lacks_input("rated_torque")
        operating = self._operating_factor(part)
        required, rating = torque * heat * operating, part.rated_torque
        terms = {"torque": torque, "heat": heat, "operating": operating}
        return Check("rated_torque", at_most(required, rating), rule, required, rating, terms)

    def _acceleration(self, part: Part, heat: float) -> Check:
        if not self._has_shock:
            return lacks_input("acceleration_torque")
        torque, share = self.shock_through(part, self._peak)
        operating, load = self._operating_factor(part), self.duty.load_torque or 0
        required = torque * share * self._shock * heat * operating + load * heat
        terms = dict(
            torque=torque, share=share, shock=self._shock, heat=heat, operating=operating, load=load
        )
        rule = "ktr_acceleration_loaded" if load else "ktr_acceleration"
        outcome = at_most(required, part.rated_torque)
        return Check("acceleration_torque", outcome, rule, required, part.rated_torque, terms)

    def _assumed_shock(self) -> list[Note]:
        if self._is_hydraulic or not self._has_shock:
            return []
        notes = self.assumed_whole_shock()
        if self.duty.shock_factor is None:
            if self.duty.application == "main_spindle":
                notes += self.assumed_by_load_type(factors.KTR_SPINDLE_SHOCK, "term.shock_factor")
            else:
                notes += self.assumed_starts()
        return notes


class KtrServoStiff(_KtrServo):
    """Bellows and disc packs: the operating factor follows the load type."""

    def __init__(self, duty: Duty, torques: Torques) -> None:
        super().__init__(duty, torques, factors.KTR_METAL_OPERATING[duty.working_load_type])
        self._peak = self.stiff_peak()

    def temperature_table(self, part: Part) -> TemperatureTable:
        return factors.KTR_METAL_TEMPERATURE

    def assumptions(self, part: Part) -> list[Note]:
        notes = [*self.torques.assumptions, *self.assumed_peak(self._peak or 0)]
        if self.duty.operating_factor is None:
            notes += self.assumed_by_load_type(factors.KTR_METAL_OPERATING, "term.operating_factor")
        notes += [shock for shock in self._assumed_shock() if shock not in notes]
        return notes + self.assumed_temperature()


class KtrServoElastomer(_KtrServo):
    """Elastomer couplings: the operating factor follows the application."""

    def __init__(self, duty: Duty, torques: Torques) -> None:
        gearbox = factors.ktr_gearbox_operating_factor(duty.gear_ratio)
        by_application = factors.KTR_ELASTOMER_OPERATING.get(duty.application or "general")
        super().__init__(duty, torques, by_application or Span(gearbox, gearbox))
        # The hydraulic rule has only the peak to go on.
        self.rests_on_a_guess = self._is_hydraulic and not self._has_shock

    def temperature_table(self, part: Part) -> TemperatureTable:
        return insert_table(part)

    def _operating_factor(self, part: Part) -> float:
        if part.insert in _HARD_INSERTS and part.hub_material != "steel":
            return max(self._operating, factors.HARD_INSERT_OPERATING_FACTOR)
        return self._operating

    def assumptions(self, part: Part) -> list[Note]:
        duty, notes = self.duty, list(self.torques.assumptions)
        if not self._has_shock:
            notes.append(note("assumed.smooth_running"))
        if self._operating_factor(part) > self._operating:
            notes.append(note("assumed.hard_insert", factor=self._operating_factor(part)))
        elif duty.operating_factor is None:
            notes += assumed_middle(self._operating_span, "term.operating_factor")
            if duty.application == "gearbox" and duty.gear_ratio is None:
                notes.append(note("assumed.gear_ratio", factor=self._operating))
        notes += self._assumed_shock() + self.assumed_temperature()
        return notes + assumed_insert_table(part)


def _steel_hubs(part: Part) -> Check:
    if part.hub_material is None:
        return Check("hub_material", "no_data")
    return Check("hub_material", "pass" if part.hub_material == "steel" else "fail", "steel_hubs")
