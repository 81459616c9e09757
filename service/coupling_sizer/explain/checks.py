"""Checks as sentences: why a figure is needed, what fails, and what was not checked."""

from typing import Any

from coupling_sizer.explain.voice import Keys
from coupling_sizer.sizing.findings import NO_FACTOR, Check, Note, limit_used, note


def terms_of(check: Check) -> dict[str, Any]:
    """A check's figures, under the names that the wording uses."""
    terms = {"required": check.required, "available": check.available, **check.terms}
    if "side" in terms:
        terms["side"] = Note("term." + terms["side"])
    if "shares" in terms:
        terms["shares"] = [
            note("working.share_" + direction, offset=offset, limit=limit)
            for direction, offset, limit in terms["shares"]
        ]
    return terms


def working(check: Check) -> Note | None:
    """The check's formula with its numbers. For a limiter, that of the rule behind the setting."""
    if setting := check.terms.get("setting"):
        return Note("working." + setting.rule, setting.terms)
    if (check.outcome == "no_data" and "low" in check.terms) or check.terms.get("shares") == []:
        return None
    return Note("working." + check.rule, terms_of(check))


def reasoning(check: Check, temperature: float) -> list[Note]:
    """How a torque rule arrives at its demand. A factor of 1 goes unmentioned."""
    terms = terms_of(check)
    factors = [
        note("factor." + name, factor=terms[name], temperature=temperature)
        for name in ("share", "shock", "start", "heat", "operating")
        if terms.get(name, 1) != 1
    ]
    sentences = [Note("why." + check.rule, terms)]
    if factors:
        ending = "why.factors_and_load" if terms.get("load") else "why.factors"
        sentences.append(Note(ending, terms | {"factors": factors}))
    elif terms.get("load"):
        sentences.append(Note("why.load", terms))
    if check.rule == "elastomer_max" and check.available:
        sentences.append(Note("why.peak_allowed", terms))
    return sentences


def failure(check: Check) -> Note:
    """A clause that says what fails, with both figures."""
    terms = terms_of(check)
    if check.id in ("rated_torque", "acceleration_torque", "max_torque"):
        used = limit_used(check) or 1
        if used < 1 + 1e-9:
            return Note("fail.no_reserve", terms)
        key = "fail.max_torque" if check.id == "max_torque" else "fail.rated_torque"
        # Three digits could show the two figures as equal.
        return Note(key + "_narrowly" if used < 1.01 else key, terms | {"excess": used - 1})
    return Note("fail." + check.rule, terms)


def unchecked(checks: list[Check], gaps_key: str = "unchecked.no_data") -> list[Note]:
    """Name every check that did not run, and why."""
    sentences = []
    if any(check.rule == NO_FACTOR for check in checks):
        sentences.append(Note("unchecked.no_factor"))
        checks = [check for check in checks if check.rule != NO_FACTOR]
    for outcome, key in (("no_data", gaps_key), ("no_input", "unchecked.no_input")):
        topics = Keys(["topic." + check.id for check in checks if check.outcome == outcome])
        if topics:
            sentences.append(note(key, topics=topics))
    return sentences
