"""Builds a series' parts from its three files."""

from pathlib import Path
from typing import Any, NamedTuple, get_args

from coupling_sizer.catalog.columns import standard_header
from coupling_sizer.catalog.names import insert_named, name_key
from coupling_sizer.catalog.problems import CatalogError, Problem
from coupling_sizer.catalog.records import Record, read_records
from coupling_sizer.catalog.series_file import SeriesFile, read_series_file
from coupling_sizer.catalog.tables import read_table
from coupling_sizer.sizing.parts import Connection, Element, HubKind, Lineup, Metal, Part

_RANGES = ("bore", "keyway_bore", "load_bore", "setting", "length", "temperature")
_CHOICES = {
    column: {name_key(choice): choice for choice in get_args(choices)}
    for column, choices in (
        ("element", Element), ("connection", Connection), ("hub_material", Metal),
        ("tube_material", Metal),
    )
}  # fmt: skip
_HUB_KINDS: dict[str, HubKind] = {name_key(kind): kind for kind in get_args(HubKind)}
_RATINGS = {"safety": ("setting_max",), "encoder": (), "line_shaft": ("tube_stiffness",)}

Grip = dict[tuple[str, str], dict[float, float]]  # (size, hub or "") -> bore -> torque


class SeriesFiles(NamedTuple):
    description: Path
    parts: Path
    grip: Path | None


class _CellError(ValueError):
    def __init__(self, column: str, cause: str) -> None:
        super().__init__(cause)
        self.column = column


def load_series(files: SeriesFiles) -> Lineup:
    """Load one series whole, or raise CatalogError with all that is wrong in it."""
    description = read_series_file(files.description)
    problems: list[Problem] = []
    records = read_records(read_table(files.parts), False, problems)
    grip = _read_grip(files.grip, records, problems) if files.grip else {}
    parts: list[Part] = []
    first_rows: dict[tuple[str, str], int] = {}
    for record in records:
        try:
            part = _build_part(description, record, grip)
        except _CellError as error:
            problems.append(Problem(files.parts, str(error), record.row, error.column))
            continue
        first = first_rows.setdefault((part.model.lower(), part.hub.lower()), record.row)
        if first != record.row:
            cause = (
                f"{part.model} is a duplicate of row {first}; remove one or add a variant or hub"
            )
            problems.append(Problem(files.parts, cause, record.row))
        parts.append(part)
    for rating in _RATINGS.get(description.series.family, ("rated_torque",)):
        if not problems and all(getattr(part, rating) is None for part in parts):
            cause = f"no part has a figure in a column {standard_header(rating)!r}"
            problems.append(Problem(files.parts, cause))
    if problems:
        raise CatalogError(problems)
    return Lineup.of(description.series, parts)


def _build_part(description: SeriesFile, record: Record, grip: Grip) -> Part:
    series, texts = description.series, record.texts
    if "size" not in texts:
        raise _CellError("size", "every part needs a size")
    size, variant, hub = texts["size"], texts.get("variant", ""), texts.get("hub", "")
    model = texts.get("model") or description.model.format(
        maker=series.maker, series=series.name, size=size, variant=variant, hub=hub
    )
    bores = grip.get((size.lower(), hub.lower())) or grip.get((size.lower(), ""), {})
    english_note = texts.get("note")
    return Part(
        series=series,
        model=" ".join(model.split()),
        size=size,
        variant=variant,
        design=texts.get("design", ""),
        hub=hub,
        hub_kind=_hub_kind(description, hub),
        grip_by_bore=tuple(sorted(bores.items())),
        notes={"en": english_note, "de": texts.get("note_de", english_note)}
        if english_note
        else {},
        extra=record.extra,
        **_build(description, texts),
        **_figures(description, record),
    )


def _figures(description: SeriesFile, record: Record) -> dict[str, Any]:
    figures = description.figures | record.figures
    if hub_inertia := figures.pop("hub_inertia", None):
        figures.setdefault("inertia", 2 * hub_inertia)
    if "axial_plus" in figures and "axial_minus" in figures:
        figures.setdefault("axial", min(figures["axial_plus"], figures["axial_minus"]))
    pairs = [(f"{name}_min", f"{name}_max") for name in _RANGES] + [("rated_torque", "max_torque")]
    for low, high in pairs:
        if low in figures and high in figures and figures[low] > figures[high]:
            cause = f"the minimum is above the maximum in {standard_header(high)!r}"
            raise _CellError(standard_header(low), cause)
    return figures


def _build(description: SeriesFile, texts: dict[str, str]) -> dict[str, Any]:
    """What the part is made of and how it connects."""
    family = description.series.family
    build: dict[str, Any] = {}
    for column, choices in _CHOICES.items():
        if column in texts:
            key = name_key(texts[column]).replace("aluminum", "aluminium")
            if key not in choices:
                raise _CellError(column, f"must be one of: {', '.join(choices.values())}")
            build[column] = choices[key]
    if family in ("safety", "encoder"):
        build.setdefault("element", description.element)
    elif family == "line_shaft":
        build["element"] = description.element or "bellows"
    else:
        build["element"] = family
    if (family == "safety") != ("connection" in build):
        raise _CellError("connection", "a torque limiter, and no other part, is flange or shafts")
    if build["element"] == "elastomer":
        column = "insert" if "insert" in texts else "variant"
        build["insert"] = insert_named(texts.get(column, ""))
        if build["insert"] is None:
            cause = "needs the insert here or in a column 'insert': 80A, 92A, 98A, 64D, 72D, hytrel"
            raise _CellError(column, cause + " or conductive")
    return build


def _hub_kind(description: SeriesFile, hub: str) -> HubKind | None:
    if not hub:
        return None
    for label, kind in description.hubs.items():
        if label.lower() == hub.lower():
            return kind
    if name_key(hub) not in _HUB_KINDS:
        known = ", ".join(description.hubs) or "none"
        raise _CellError("hub", f"{hub!r} is not under [hubs] in the TOML file (listed: {known})")
    return _HUB_KINDS[name_key(hub)]


def _read_grip(path: Path, parts: list[Record], problems: list[Problem]) -> Grip:
    known = {
        (part.texts.get("size", "").lower(), hub)
        for part in parts
        for hub in ("", part.texts.get("hub", "").lower())
    }
    grip: Grip = {}
    for row, texts, figures, _ in read_records(read_table(path), True, problems):
        key = (texts.get("size", "").lower(), texts.get("hub", "").lower())
        if "size" not in texts or "bore" not in figures:
            problems.append(Problem(path, "needs a 'size' and a 'bore_mm'", row))
        elif key not in known:
            problems.append(Problem(path, "no part has this size and hub", row, "size"))
        elif figures["bore"] in grip.get(key, ()):
            problems.append(Problem(path, "this bore is a duplicate", row, "bore_mm"))
        elif "torque" in figures:
            grip.setdefault(key, {})[figures["bore"]] = figures["torque"]
    if not grip and not problems:
        problems.append(Problem(path, "no row has a figure in a column 'torque_nm'"))
    return grip
