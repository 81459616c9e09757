"""Reads a series' TOML file."""

import string
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple, get_args

from marshmallow import Schema, ValidationError, fields, validate

from coupling_sizer.catalog.columns import read_header
from coupling_sizer.catalog.problems import CatalogError, Problem
from coupling_sizer.catalog.records import figure_in_si
from coupling_sizer.sizing.parts import Element, Family, HubKind, MethodName, Series
from coupling_sizer.validation import error_lines

FORMAT = 1
_MODEL_FIELDS = ("maker", "series", "size", "variant", "hub")


class SeriesFile(NamedTuple):
    series: Series
    model: str  # a template over _MODEL_FIELDS
    hubs: Mapping[str, HubKind]
    element: Element | None
    figures: dict[str, float]  # for every part whose own cell is empty


def _check_model(template: str) -> None:
    try:
        parsed = list(string.Formatter().parse(template))
    except ValueError as error:
        raise ValidationError(str(error)) from error
    for _, name, spec, conversion in parsed:
        if name is not None and (name not in _MODEL_FIELDS or spec or conversion):
            raise ValidationError(f"Only {{{'}, {'.join(_MODEL_FIELDS)}}} may stand in braces.")


def _text() -> fields.String:
    return fields.String(required=True, validate=validate.Regexp(r"\s*\S", error="Is empty."))


class _SeriesSchema(Schema):
    format = fields.Integer(
        required=True, validate=validate.Equal(FORMAT, error="This release reads format {other}.")
    )
    maker = _text()
    series = _text()
    source = _text()
    family = fields.String(required=True, validate=validate.OneOf(get_args(Family)))
    method = fields.String(required=True, validate=validate.OneOf(get_args(MethodName)))
    element = fields.String(load_default=None, validate=validate.OneOf(get_args(Element)))
    model = fields.String(load_default="{series} {size} {variant}", validate=_check_model)
    aliases = fields.List(_text(), load_default=())
    listed_in_part = fields.Boolean(load_default=False)
    caveats = fields.List(fields.String(), load_default=())
    caveats_de = fields.List(fields.String(), load_default=())
    hubs = fields.Dict(
        values=fields.String(validate=validate.OneOf(get_args(HubKind))), load_default=dict
    )


_SCHEMA = _SeriesSchema()


def read_series_file(path: Path) -> SeriesFile:
    document = _read_document(path)
    problems: list[Problem] = []
    figures = {}
    for key in [key for key in document if key not in _SCHEMA.fields]:
        try:
            name, value = _series_wide_figure(key, document.pop(key))
            figures[name] = value
        except ValueError as error:
            problems.append(Problem(path, f"{key}: {error}"))
    try:
        data = _SCHEMA.load(document)
    except ValidationError as error:
        problems += [Problem(path, cause) for cause in error_lines(error.messages)]
    if problems:
        raise CatalogError(problems)
    caveats = {"en": tuple(data["caveats"]), "de": tuple(data["caveats_de"] or data["caveats"])}
    series = Series(
        data["maker"], data["series"], data["family"], data["method"], data["source"],
        tuple(data["aliases"]), data["listed_in_part"], caveats,
    )  # fmt: skip
    return SeriesFile(series, data["model"], data["hubs"], data["element"], figures)


def _read_document(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        raise CatalogError([Problem(path, f"cannot be read: {error}")]) from error


def _series_wide_figure(key: str, value: object) -> tuple[str, float]:
    column = read_header(key)
    if column.name is None or column.dimension is None:
        known = ", ".join(_SCHEMA.fields)
        raise ValueError(f"unknown key; expected {known}, or a figure like temperature_max_c")
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(f"{value!r} is not a number")
    return column.name, figure_in_si(column, value)
