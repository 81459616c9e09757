"""The checks at the shafts: hub type, bore range and grip."""

from bisect import bisect_left

from coupling_sizer.sizing.duty import Duty
from coupling_sizer.sizing.findings import (
    TOLERANCE,
    Check,
    at_most,
    in_range,
    is_within,
    lacks_input,
    worst_of,
)
from coupling_sizer.sizing.methods.base import Method
from coupling_sizer.sizing.methods.encoder import Encoder
from coupling_sizer.sizing.parts import Part


def takes_keyway(part: Part, duty: Duty) -> bool:
    """Whether the caller wants a key and this friction hub can be ordered with a keyway."""
    return duty.hub == "keyed" and part.keyway_bore_max is not None


def may_have_hub(part: Part, duty: Duty) -> bool:
    """Whether nothing that is published rules out the hub the caller asked for."""
    return duty.hub is None or part.hub_kind in (None, duty.hub) or takes_keyway(part, duty)


def shafts_held(part: Part, duty: Duty) -> list[tuple[str, float]]:
    """The given shafts that `part` sits on. A flange limiter has only one."""
    shafts = []
    if duty.drive_shaft:
        shafts.append(("drive_shaft", duty.drive_shaft))
    if duty.load_shaft and not (shafts and part.connection == "flange"):
        shafts.append(("load_shaft", duty.load_shaft))
    return shafts


def bore_range(part: Part, duty: Duty, side: str) -> tuple[float | None, float | None]:
    if side == "load_shaft" and part.load_bore_max is not None:
        return part.load_bore_min, part.load_bore_max
    if takes_keyway(part, duty):
        return part.keyway_bore_min or part.bore_min, part.keyway_bore_max
    return part.bore_min, part.bore_max


def grip_at(part: Part, bore: float) -> float | None:
    """Friction torque in Nm: the lower neighbour between printed bores, None outside them."""
    table = part.grip_by_bore
    index = bisect_left(table, (bore / TOLERANCE,))
    if index == len(table):
        return None
    printed_bore, torque = table[index]
    if is_within(printed_bore, bore):
        return torque
    return min(table[index - 1][1], torque) if index else None


def hub_type(part: Part, method: Method) -> Check | None:
    duty = method.duty
    if duty.hub is None or part.hub_kind == duty.hub or takes_keyway(part, duty):
        return None
    return Check("hub", "no_data" if part.hub_kind is None else "fail", "hub")


def bore(part: Part, method: Method) -> Check:
    duty, sides = method.duty, []
    for side, shaft in shafts_held(part, duty):
        low, high = bore_range(part, duty, side)
        if high is None and _is_wider_than(part, shaft):
            sides.append(
                Check("bore", "fail", "no_room", shaft, part.outer_diameter, {"side": side})
            )
        else:
            sides.append(in_range("bore", shaft, low, high, side=side))
    return worst_of(sides) if sides else lacks_input("bore")


def hub_grip(part: Part, method: Method) -> Check | None:
    """Friction torque at each bore ≥ the highest torque."""
    if not _holds_by_friction(part, method):
        return None
    sides, torque = [], method.hub_torque
    for side, shaft in shafts_held(part, method.duty):
        grip, terms = _grip_on(part, side, shaft), {"side": side, "bore": shaft}
        sides.append(Check("hub_grip", at_most(torque, grip), "hub_grip", torque, grip, terms))
    if sides:
        return worst_of(sides)
    if rests_on_grip(part):
        best_grip = max(grip for _, grip in part.grip_by_bore)
        if at_most(torque, best_grip) == "fail":
            return Check("hub_grip", "fail", "best_grip", torque, best_grip)
    return lacks_input("hub_grip")


def rests_on_grip(part: Part) -> bool:
    """Whether this is a line shaft whose only published torque is the grip of its hubs."""
    is_unrated_shaft = part.rated_torque is None and part.series.family == "line_shaft"
    return is_unrated_shaft and bool(part.grip_by_bore)


def gaps_at_shafts(part: Part, method: Method) -> int | None:
    """How many of `bore` and `hub_grip` lack a figure; None where either rules the part out.

    Most parts lose here, so this reaches their verdict without building a result.
    """
    duty = method.duty
    held = shafts_held(part, duty)
    lacks_bore = lacks_grip = False
    for side, shaft in held:
        low, high = bore_range(part, duty, side)
        if (high and not is_within(shaft, high)) or (low and not is_within(low, shaft)):
            return None
        if high is None and _is_wider_than(part, shaft):
            return None
        lacks_bore |= low is None or high is None
    for side, shaft in held if _holds_by_friction(part, method) else ():
        outcome = at_most(method.hub_torque, _grip_on(part, side, shaft))
        if outcome == "fail":
            return None
        lacks_grip |= outcome == "no_data"
    return None if lacks_grip and rests_on_grip(part) else lacks_bore + lacks_grip


def _is_wider_than(part: Part, shaft: float) -> bool:
    return part.outer_diameter is not None and shaft >= part.outer_diameter


def _holds_by_friction(part: Part, method: Method) -> bool:
    is_keyed = part.hub_kind == "keyed" or takes_keyway(part, method.duty)
    return not is_keyed and not isinstance(method, Encoder)


def _grip_on(part: Part, side: str, shaft: float) -> float | None:
    # A two-shaft limiter's table is for its coupling side.
    is_limiter_side = side == "drive_shaft" and part.load_bore_max is not None
    return None if is_limiter_side else grip_at(part, shaft)
