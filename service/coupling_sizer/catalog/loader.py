"""Loads catalogue folders: all of them, or none."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from coupling_sizer.catalog.catalog import Catalog
from coupling_sizer.catalog.problems import CatalogError, Problem
from coupling_sizer.catalog.series import SeriesFiles, load_series

_PACKAGED = Path(__file__).with_name("builtin")
BUILTIN_FOLDER = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3] / "catalog"


@cache
def default_catalog() -> Catalog:
    return load_catalog([BUILTIN_FOLDER])


def load_catalog(folders: Iterable[Path]) -> Catalog:
    lineups, problems, digest = [], list[Problem](), hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.glob("*.toml")):
            grip = path.with_name(path.stem + "_torque_by_bore.csv")
            files = SeriesFiles(path, path.with_suffix(".csv"), grip if grip.exists() else None)
            try:
                lineups.append(load_series(files))
            except CatalogError as error:
                problems += error.problems
                continue
            for file in filter(None, files):
                digest.update(file.read_bytes())
    if problems:
        raise CatalogError(problems)
    return Catalog(lineups, digest.hexdigest()[:12])
