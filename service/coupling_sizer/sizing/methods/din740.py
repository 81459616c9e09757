"""DIN 740-2 as R+W publishes it."""

from coupling_sizer.sizing import factors
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.factors import TemperatureTable
from coupling_sizer.sizing.findings import NO_FACTOR, Check, Note, at_most, below, lacks_input, note
from coupling_sizer.sizing.methods.base import Method, assumed_insert_table, insert_table
from coupling_sizer.sizing.parts import Part
from coupling_sizer.sizing.torques import Torques


class Din740Stiff(Method):
    """Bellows and disc packs: T_KN ≥ 1.5 · T_AS and T_KN ≥ T_AS · S_A · M."""

    name = "din740"

    def __init__(self, duty: Duty, torques: Torques) -> None:
        super().__init__(duty, torques)
        self._peak = self.stiff_peak()
        self._shock = duty.shock_factor or factors.STIFF_SHOCK[duty.working_load_type].middle
        self.least_strength = factors.PEAK_MARGIN * self.hub_torque
        self._peak_terms = {"torque": self.hub_torque, "margin": factors.PEAK_MARGIN}

    def torque_checks(self, part: Part) -> list[Check]:
        rating, required = part.rated_torque, self.least_strength
        outcome = at_most(required, rating)
        return [
            Check("rated_torque", outcome, "stiff_peak", required, rating, self._peak_terms),
            self._acceleration(part),
        ]

    def _acceleration(self, part: Part) -> Check:
        if not self.duty.has_inertias:
            return lacks_input("acceleration_torque")
        torque, share = self.shock_through(part, self._peak)
        required, rating = torque * self._shock * share, part.rated_torque
        terms = {"torque": torque, "shock": self._shock, "share": share}
        outcome = at_most(required, rating)
        return Check("acceleration_torque", outcome, "stiff_acceleration", required, rating, terms)

    def assumptions(self, part: Part) -> list[Note]:
        notes = [*self.torques.assumptions, *self.assumed_peak(self._peak)]
        if self.duty.shock_factor is None and (self.duty.has_inertias or not self.duty.load_type):
            notes += self.assumed_by_load_type(factors.STIFF_SHOCK, "term.shock_factor")
        return notes + self.assumed_temperature()


class Din740Elastomer(Method):
    """Elastomer couplings: T_KN > T_N · S_t and T_Kmax > T_AS · S_A · M · S_Z · S_t."""

    name = "din740"

    def __init__(self, duty: Duty, torques: Torques) -> None:
        super().__init__(duty, torques)
        self._continuous = self.least_strength = torques.rated or torques.highest
        self._has_shock = bool(torques.peak or torques.load_peak)
        self._shock = duty.shock_factor or factors.ELASTOMER_SHOCK[duty.working_load_type].middle
        self._start = duty.start_factor or factors.start_factor(duty.working_starts)
        # "Smooth running" cannot stand in for the peak of a load that is known to be rough.
        self.rests_on_a_guess = not self._has_shock and duty.load_type == "highly_dynamic"

    def temperature_table(self, part: Part) -> TemperatureTable:
        return insert_table(part)

    def torque_checks(self, part: Part) -> list[Check]:
        heat = self.temperature_factor(part)
        if heat is None:
            shock = Check("max_torque", "no_data" if self._has_shock else "no_input", NO_FACTOR)
            return [Check("rated_torque", "no_data", NO_FACTOR), shock]
        required, rating = self._continuous * heat, part.rated_torque
        terms = {"torque": self._continuous, "heat": heat}
        outcome = below(required, rating)
        return [
            Check("rated_torque", outcome, "elastomer_rated", required, rating, terms),
            self._maximum(part, heat),
        ]

    def _maximum(self, part: Part, heat: float) -> Check:
        if not self._has_shock:
            return lacks_input("max_torque")
        torque, share = self.shock_through(part, self.torques.peak)
        required, rating = torque * self._shock * share * self._start * heat, part.max_torque
        terms = dict(torque=torque, shock=self._shock, share=share, start=self._start, heat=heat)
        outcome = below(required, rating)
        return Check("max_torque", outcome, "elastomer_max", required, rating, terms)

    def assumptions(self, part: Part) -> list[Note]:
        duty, notes = self.duty, list(self.torques.assumptions)
        if not self._has_shock:
            notes.append(note("assumed.smooth_running"))
        else:
            if not self.torques.rated:
                notes.append(note("assumed.peak_as_rated"))
            if duty.shock_factor is None:
                notes += self.assumed_by_load_type(factors.ELASTOMER_SHOCK, "term.shock_factor")
            if duty.start_factor is None:
                notes += self.assumed_starts()
            notes += self.assumed_whole_shock()
        return notes + self.assumed_temperature() + assumed_insert_table(part)

    def warnings(self, part: Part) -> list[Note]:
        notes = super().warnings(part)
        starts, standard = self.duty.working_starts, factors.STANDARD_STARTS_PER_HOUR
        if starts > standard:
            notes.append(note("warning.many_starts", starts=starts, standard=standard))
        if not self._has_shock and self.duty.load_type in ("non_uniform", "highly_dynamic"):
            notes.append(note("warning.shocks_without_peak"))
        return notes
