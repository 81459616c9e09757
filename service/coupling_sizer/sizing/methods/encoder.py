"""Encoder couplings, which are chosen by their two shafts alone."""

from coupling_sizer.sizing.factors import TemperatureTable
from coupling_sizer.sizing.findings import Check, Note, at_most
from coupling_sizer.sizing.methods.base import Method, insert_table
from coupling_sizer.sizing.parts import Part


class Encoder(Method):
    """An encoder takes next to no torque. One that is given must still be carried."""

    name = "encoder"

    def temperature_table(self, part: Part) -> TemperatureTable | None:
        return insert_table(part) if part.insert else None

    def torque_checks(self, part: Part) -> list[Check]:
        torque = self.torques.highest
        if not torque:
            return []
        check_id = "rated_torque" if part.rated_torque else "max_torque"
        rating = part.rated_torque or part.max_torque
        terms = {"torque": torque, "heat": self.temperature_factor(part) or 1}
        required = torque * terms["heat"]
        return [
            Check(check_id, at_most(required, rating), "encoder_torque", required, rating, terms)
        ]

    def assumptions(self, part: Part) -> list[Note]:
        return [*self.torques.assumptions, *self.assumed_temperature()]
