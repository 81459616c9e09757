"""Turns a table's text into figures in SI units."""

import math
from typing import NamedTuple

from coupling_sizer import units
from coupling_sizer.catalog.columns import MAY_BE_ZERO, Column, read_header
from coupling_sizer.catalog.problems import Problem
from coupling_sizer.catalog.tables import Table

_ABSOLUTE_ZERO = -273.15


class Record(NamedTuple):
    row: int
    texts: dict[str, str]
    figures: dict[str, float]
    extra: dict[str, str]


def read_records(table: Table, is_grip_table: bool, problems: list[Problem]) -> list[Record]:
    """Read every row, adding to `problems` whatever cannot be understood."""
    columns = _columns(table, is_grip_table, problems)
    records = []
    for number, cells in table.rows:
        if len(cells) != len(columns):
            cause = f"has {len(cells)} cells, but the header has {len(columns)}"
            problems.append(Problem(table.path, cause, number))
            continue
        record = Record(number, {}, {}, {})
        for column, cell in zip(columns, cells, strict=True):
            if not cell:
                continue
            if column.name is None:
                record.extra[column.header] = cell
            elif column.dimension is None:
                record.texts[column.name] = cell
            else:
                try:
                    record.figures[column.name] = figure_in_si(column, float(cell))
                except ValueError as error:
                    problems.append(Problem(table.path, str(error), number, column.header))
        records.append(record)
    return records


def figure_in_si(column: Column, number: float) -> float:
    dimension = column.dimension
    assert dimension is not None
    value = dimension.convert(number, column.unit)
    floor = _ABSOLUTE_ZERO if dimension is units.TEMPERATURE else 0
    if (
        not math.isfinite(value)
        or value < floor
        or (value == floor and column.name not in MAY_BE_ZERO)
    ):
        raise ValueError(f"{number:g} is impossible here; leave an unpublished figure empty")
    return value * dimension.si_per_unit


def _columns(table: Table, is_grip_table: bool, problems: list[Problem]) -> list[Column]:
    columns: list[Column] = []
    for header in table.header.cells:
        try:
            column = read_header(header, is_grip_table)
            if any((other.name or other.header) == (column.name or header) for other in columns):
                raise ValueError("another column holds the same thing; keep one of them")
        except ValueError as error:
            problems.append(Problem(table.path, str(error), table.header.number, header))
            column = Column(header)
        columns.append(column)
    return columns
