"""The checks that serve every family. Each returns None where it does not apply to the part."""

from collections.abc import Callable

from coupling_sizer.sizing import factors, formulas, hubs, line_shafts
from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.findings import (
    Check,
    at_most,
    in_range,
    is_within,
    lacks_input,
    worst_of,
)
from coupling_sizer.sizing.methods.base import Method
from coupling_sizer.sizing.parts import Part

PartCheck = Callable[[Part, Method], Check | None]


def temperature_range(part: Part, method: Method) -> tuple[float | None, float | None]:
    """The part's own limits in °C, narrowed to those of its temperature factors."""
    low, high = part.temperature_min, part.temperature_max
    if table := method.temperature_table(part):
        low = table.lowest if low is None else max(low, table.lowest)
        if high is not None:
            high = min(high, table.highest)
        elif part.element == "elastomer" or method.duty.working_temperature > table.highest:
            # An insert's table is its range. A metal part's own limit may lie below the table's.
            high = table.highest
    return low, high


def temperature(part: Part, method: Method) -> Check:
    ends = method.duty.temperature, method.duty.min_temperature
    if ends == (None, None):
        return lacks_input("temperature")
    low, high = temperature_range(part, method)
    return worst_of([in_range("temperature", end, low, high) for end in ends if end is not None])


def speed(part: Part, method: Method) -> Check | None:
    running, limit = method.duty.speed, part.max_speed
    if limit is None and part.series.family == "line_shaft":
        return None  # its limit depends on its length: see critical_speed
    if running is None:
        return lacks_input("speed")
    return Check("speed", at_most(running, limit), "speed", running, limit)


def misalignment(part: Part, method: Method) -> Check | None:
    """The lateral, angular and axial shares of their limits add up to at most 1."""
    duty = method.duty
    if part.connection == "flange":
        return None
    offsets = duty.lateral_misalignment, duty.angular_misalignment, duty.axial_misalignment
    if offsets == (None, None, None):
        return lacks_input("misalignment")
    limits = {"lateral": part.lateral, "angular": part.angular, "axial": part.axial}
    given = [
        (direction, offset, limit)
        for (direction, limit), offset in zip(limits.items(), offsets, strict=True)
        if offset is not None
    ]
    for direction, offset, limit in given:
        if offset and limit == 0:
            return Check("misalignment", "fail", f"takes_no_{direction}", offset, 0)
    shares = [(direction, offset, limit) for direction, offset, limit in given if limit]
    total = sum(offset / limit for _, offset, limit in shares)
    outcome = at_most(total, 1)
    if outcome == "pass" and any(offset and limit is None for _, offset, limit in given):
        return Check("misalignment", "no_data")
    return Check("misalignment", outcome, "misalignment", total, 1, {"shares": shares})


def natural_frequency(part: Part, duty: Duty) -> float | None:
    if part.torsional_stiffness and duty.drive_inertia and duty.load_inertia:
        return formulas.natural_frequency(
            part.torsional_stiffness, duty.drive_inertia, duty.load_inertia, part.inertia or 0
        )
    return None


def resonance(part: Part, method: Method) -> Check | None:
    """f_e ≥ 2 · f_excitation; an elastomer may instead run at twice f_e or more."""
    duty, margin = method.duty, factors.RESONANCE_MARGIN
    if part.connection == "flange":
        return None
    if duty.excitation_frequency is None or not duty.has_inertias:
        return lacks_input("resonance")
    natural, excitation = natural_frequency(part, duty), duty.excitation_frequency
    terms = {"excitation": excitation, "margin": margin, "natural": natural}
    if natural and part.element == "elastomer" and is_within(margin * natural, excitation):
        return Check("resonance", "pass", "above_resonance", margin * natural, excitation, terms)
    required = margin * excitation
    return Check("resonance", at_most(required, natural), "resonance", required, natural, terms)


def twist_angle(part: Part, method: Method) -> float | None:
    if part.torsional_stiffness and method.twist_torque:
        return formulas.twist_angle(method.twist_torque, part.torsional_stiffness)
    return None


def twist(part: Part, method: Method) -> Check | None:
    limit = method.duty.max_twist
    if part.connection == "flange":
        return None
    if limit is None or not method.twist_torque:
        return lacks_input("twist")
    angle = twist_angle(part, method)
    if angle is None:
        return Check("twist", "no_data")
    terms = {"torque": method.twist_torque, "stiffness": part.torsional_stiffness}
    return Check("twist", at_most(angle, limit), "twist", angle, limit, terms)


def envelope(part: Part, method: Method) -> Check:
    if method.duty.max_outer_diameter is None and method.duty.max_length is None:
        return lacks_input("envelope")
    sides = [
        Check("envelope", "no_data")
        if size is None
        else Check("envelope", at_most(size, room), rule, size, room)
        for rule, size, room in (
            ("envelope_diameter", part.swing_diameter, method.duty.max_outer_diameter),
            ("envelope_length", part.length, method.duty.max_length),
        )
        if room is not None
    ]
    return worst_of(sides)


def length(part: Part, method: Method) -> Check:
    span, ends = method.duty.length, line_shafts.ends_length(part)
    if span is None:
        return lacks_input("length")
    if is_within(span, ends):
        return Check("length", "fail", "length_low", span, part.length_min or ends)
    shortest = part.length_min
    if shortest is None and ends and span >= 2 * ends:
        # No published shortest length is as much as twice the two ends.
        shortest = 2 * ends
    return in_range("length", span, shortest, part.length_max)


def critical_speed(part: Part, method: Method) -> Check:
    duty = method.duty
    if duty.speed is None or duty.length is None:
        return lacks_input("critical_speed")
    tube = line_shafts.estimate_tube(part, duty)
    if tube is None:
        return Check("critical_speed", "no_data")
    limit = factors.CRITICAL_SPEED_SHARE * tube.critical_speed
    terms = {"critical": tube.critical_speed, "share": factors.CRITICAL_SPEED_SHARE}
    outcome = at_most(duty.speed, limit)
    return Check("critical_speed", outcome, "critical_speed", duty.speed, limit, terms)


def connection(part: Part, method: Method) -> Check | None:
    if part.connection is None or method.duty.connection in (None, part.connection):
        return None
    return Check("connection", "fail", "connection_" + part.connection)


def explosive_atmosphere(part: Part, method: Method) -> Check | None:
    """Never a pass: only the maker can release a part for an explosive atmosphere."""
    if not method.duty.atex:
        return None
    insulates = part.insert is not None and part.insert != "conductive"
    return Check("atex", "fail" if insulates else "no_data", "atex")


# Each check with the arguments that bring it into play. Without them it can neither fail nor
# lack a figure, so a search need not run it.
COMMON_CHECKS: tuple[tuple[PartCheck, tuple[str, ...]], ...] = (
    (temperature, ("temperature", "min_temperature")),
    (speed, ("speed",)),
    (hubs.hub_type, ("hub",)),
    (hubs.bore, ("drive_shaft", "load_shaft")),
    (hubs.hub_grip, ("drive_shaft", "load_shaft", "length")),
    (misalignment, ("lateral_misalignment", "angular_misalignment", "axial_misalignment")),
    (resonance, ("excitation_frequency",)),
    (twist, ("max_twist",)),
    (envelope, ("max_outer_diameter", "max_length")),
    (connection, ("connection",)),
    (explosive_atmosphere, ("atex",)),
)
LINE_SHAFT_CHECKS: tuple[PartCheck, ...] = (length, critical_speed)
