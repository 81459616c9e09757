"""What every method provides, and the defaults that they share."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import ClassVar

from coupling_sizer.sizing import factors
from coupling_sizer.sizing.duty import ROOM_TEMPERATURE, Duty, LoadType
from coupling_sizer.sizing.factors import Span, TemperatureTable
from coupling_sizer.sizing.findings import Check, Note, note
from coupling_sizer.sizing.formulas import load_share
from coupling_sizer.sizing.parts import Insert, Part
from coupling_sizer.sizing.torques import Torques


class Method:
    """A maker's torque rules applied to one duty. Build it once, then try many parts.

    It is no ABC, because that slows isinstance; mypy sees to the abstract methods.
    """

    name: ClassVar[str]

    def __init__(self, duty: Duty, torques: Torques) -> None:
        self.duty = duty
        self.torques = torques
        self.hub_torque = torques.highest  # what the hubs must grip
        self.twist_torque = torques.highest
        self.least_strength = 0.0  # no weaker part can pass, so a search starts here
        self.rests_on_a_guess = False  # a torque that the rules need was assumed

    @abstractmethod
    def torque_checks(self, part: Part) -> list[Check]:
        """Apply the torque rules to `part`."""

    @abstractmethod
    def assumptions(self, part: Part) -> list[Note]:
        """Say what stood in for each figure that the rules needed and did not get."""

    def warnings(self, part: Part) -> list[Note]:
        return list(self.torques.warnings)

    def temperature_table(self, part: Part) -> TemperatureTable | None:
        """The temperature factors for `part`, where the method has any."""
        return None

    def temperature_factor(self, part: Part) -> float | None:
        """S_t; None where the part is outside its table."""
        table = self.temperature_table(part)
        return table.worst_factor(self.duty.temperatures) if table else 1.0

    def governing_temperature(self, part: Part) -> float:
        """The end of the range that sets S_t."""
        table = self.temperature_table(part)
        return max(self.duty.temperatures, key=lambda end: (table.factor(end) or 0) if table else 0)

    def shock_through(self, part: Part, peak: float | None) -> tuple[float, float]:
        """Return (torque, share) of the shock that loads `part` most, the drive's or the load's.

        Without both inertias, all of either shock counts.
        """
        duty, load_peak = self.duty, self.torques.load_peak or 0
        if duty.drive_inertia is None or duty.load_inertia is None:
            return max(peak or 0, load_peak), 1.0
        share = load_share(duty.drive_inertia, duty.load_inertia, part.inertia or 0)
        if peak and peak * share >= load_peak * (1 - share):
            return peak, share
        return load_peak, 1 - share

    def stiff_peak(self) -> float:
        """T_AS for a torsionally stiff coupling, which no peak reaches softened."""
        torques = self.torques
        if torques.peak:
            return torques.peak
        self.rests_on_a_guess = True
        peak = factors.PEAK_OVER_RATED * torques.rated if torques.rated else torques.highest
        self.hub_torque = self.twist_torque = max(peak, torques.highest)
        return peak

    def assumed_peak(self, peak: float) -> list[Note]:
        if self.torques.peak:
            return []
        if self.torques.rated:
            return [note("assumed.peak", peak=peak, factor=factors.PEAK_OVER_RATED)]
        return [note("assumed.load_peak_as_peak", peak=peak)]

    def assumed_by_load_type(self, table: Mapping[LoadType, Span], factor: str) -> list[Note]:
        notes = [] if self.duty.load_type else [note("assumed.load_type")]
        return notes + assumed_middle(table[self.duty.working_load_type], factor)

    def assumed_temperature(self) -> list[Note]:
        if self.duty.temperature is None:
            return [note("assumed.temperature", temperature=ROOM_TEMPERATURE)]
        return []

    def assumed_starts(self) -> list[Note]:
        if self.duty.starts_per_hour is None:
            return [note("assumed.starts", starts=self.duty.working_starts)]
        return []

    def assumed_whole_shock(self) -> list[Note]:
        return [] if self.duty.has_inertias else [note("assumed.whole_shock")]


def assumed_middle(span: Span, factor: str) -> list[Note]:
    if span.low == span.high:
        return []
    return [note("assumed.middle", factor=note(factor), middle=span.middle, **span._asdict())]


def insert_table(part: Part) -> TemperatureTable:
    """The temperature factors of a part's insert: its maker's, else the other maker's."""
    insert: Insert = part.insert or "98A"
    return (
        _own_tables(part).get(insert)
        or {**factors.KTR_TEMPERATURE, **factors.RW_TEMPERATURE}[insert]
    )


def assumed_insert_table(part: Part) -> list[Note]:
    if part.insert is None:
        return [note("assumed.unknown_insert")]
    if part.insert == "conductive":
        return [note("assumed.conductive_factors")]
    return [] if part.insert in _own_tables(part) else [note("assumed.borrowed_factors")]


def _own_tables(part: Part) -> Mapping[Insert, TemperatureTable]:
    if part.series.method == "ktr_servo":
        return factors.KTR_TEMPERATURE
    if part.series.family == "line_shaft":
        return factors.RW_LINE_SHAFT_TEMPERATURE
    return factors.RW_TEMPERATURE
