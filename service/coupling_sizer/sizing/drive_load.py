"""The torque and inertia that a mechanism puts on the coupling."""

import math
from typing import Literal, NamedTuple

from coupling_sizer.sizing import factors, formulas
from coupling_sizer.sizing.findings import Note, note
from coupling_sizer.sizing.line_shafts import MATERIALS

Kind = Literal["direct", "screw", "belt", "disc"]


class Mechanism(NamedTuple):
    """In SI units. None is a figure that the caller did not give."""

    mechanism: Kind
    moving_mass: float | None = None
    friction_coefficient: float | None = None
    vertical: bool | None = None
    feed_force: float | None = None
    efficiency: float | None = None
    screw_lead: float | None = None
    screw_diameter: float | None = None
    screw_length: float | None = None
    pulley_diameter: float | None = None
    pulley_mass: float | None = None
    disc_diameter: float | None = None
    disc_mass: float | None = None
    disc_thickness: float | None = None
    density: float | None = None
    load_torque: float | None = None
    load_inertia: float | None = None
    gear_ratio: float | None = None


class Load(NamedTuple):
    """At the coupling. `inertias` are the parts that make up the inertia, before the gearbox."""

    torque: float | None
    inertia: float | None
    force: float | None
    inertias: dict[str, float]
    assumptions: list[Note]


def load_at_coupling(machine: Mechanism) -> Load:
    """T = T_mechanism / i in Nm and J = J_mechanism / i² in kg·m²."""
    assumptions: list[Note] = []
    force = _force(machine, assumptions) if machine.mechanism in ("screw", "belt") else None
    torques = [_torque(machine, force, assumptions), machine.load_torque]
    known = [torque for torque in torques if torque is not None]
    inertias = _inertias(machine, assumptions)
    ratio = machine.gear_ratio or 1
    if machine.gear_ratio:
        assumptions.append(note("drive_load.ideal_gearbox"))
    return Load(
        torque=sum(known) / ratio if known else None,
        inertia=sum(inertias.values()) / ratio**2 if inertias else None,
        force=force,
        inertias=inertias,
        assumptions=assumptions,
    )


def _force(machine: Mechanism, assumptions: list[Note]) -> float | None:
    """F = F_feed + m · g · (μ, plus 1 when lifting), in N."""
    weight = (machine.moving_mass or 0) * formulas.STANDARD_GRAVITY
    if weight and machine.vertical is None:
        assumptions.append(note("drive_load.horizontal"))
    if weight and machine.friction_coefficient is None:
        assumptions.append(note("drive_load.no_friction"))
    resists = weight and (machine.vertical or machine.friction_coefficient is not None)
    if machine.feed_force is None and not resists:
        return None
    share = (machine.friction_coefficient or 0) + bool(machine.vertical)
    return (machine.feed_force or 0) + weight * share


def _torque(machine: Mechanism, force: float | None, assumptions: list[Note]) -> float | None:
    if force is None:
        return None
    is_screw = machine.mechanism == "screw"
    efficiency = machine.efficiency or (factors.SCREW_EFFICIENCY if is_screw else 1)
    if machine.efficiency is None:
        key = "assumed.efficiency" if is_screw else "drive_load.lossless_belt"
        assumptions.append(note(key, efficiency=efficiency))
    if is_screw:
        return formulas.screw_torque(force, machine.screw_lead or 0, efficiency)
    return formulas.pulley_torque(force, machine.pulley_diameter or 0) / efficiency


def _inertias(machine: Mechanism, assumptions: list[Note]) -> dict[str, float]:
    inertias: dict[str, float | None] = {}
    if machine.mechanism == "screw":
        inertias["mass"] = _carried(machine, machine.screw_lead)
        inertias["screw"] = _solid(
            machine, machine.screw_diameter, machine.screw_length, None, assumptions
        )
    elif machine.mechanism == "belt":
        inertias["mass"] = _carried(machine, math.pi * (machine.pulley_diameter or 0))
        inertias["pulleys"] = _solid(
            machine, machine.pulley_diameter, None, machine.pulley_mass, assumptions
        )
    elif machine.mechanism == "disc":
        inertias["disc"] = _solid(
            machine, machine.disc_diameter, machine.disc_thickness, machine.disc_mass, assumptions
        )
    if any(inertias.values()):
        assumptions += [
            note("drive_load.left_out", what=Note("drive_load.of." + name))
            for name, inertia in inertias.items()
            if inertia is None
        ]
    inertias["given"] = machine.load_inertia
    return {name: inertia for name, inertia in inertias.items() if inertia}


def _carried(machine: Mechanism, travel_per_turn: float | None) -> float | None:
    if machine.moving_mass and travel_per_turn:
        return formulas.carried_mass_inertia(machine.moving_mass, travel_per_turn)
    return None


def _solid(
    machine: Mechanism,
    diameter: float | None,
    length: float | None,
    mass: float | None,
    assumptions: list[Note],
) -> float | None:
    if diameter and length and not mass:
        mass = formulas.cylinder_mass(
            diameter, length, machine.density or MATERIALS["steel"].density
        )
        if machine.density is None:
            assumptions.append(note("drive_load.steel"))
    if not (diameter and mass):
        return None
    assumptions.append(note("drive_load.solid"))
    return formulas.disc_inertia(mass, diameter)
