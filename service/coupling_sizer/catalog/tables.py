"""Reads a table file into rows of text."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

from coupling_sizer.catalog.problems import CatalogError, Problem


class Row(NamedTuple):
    number: int
    cells: list[str]


class Table(NamedTuple):
    path: Path
    header: Row
    rows: list[Row]


def read_table(path: Path) -> Table:
    try:
        reader = csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig")), strict=True)
        rows = [Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except (OSError, UnicodeError, csv.Error) as error:
        raise CatalogError([Problem(path, f"cannot be read: {error}")]) from error
    rows = [row for row in rows if any(row.cells)]
    if len(rows) < 2:
        raise CatalogError([Problem(path, "needs a header and at least one row")])
    return Table(path, rows[0], rows[1:])
