"""Finds the files of each series in a folder, and loads them."""

from pathlib import Path

from coupling_sizer.catalog.problems import CatalogError, Problem
from coupling_sizer.catalog.series import LoadedSeries, SeriesFiles, load_series
from coupling_sizer.catalog.tables import TEXT_SUFFIXES

_TABLE_SUFFIXES = (*TEXT_SUFFIXES, ".xlsx")
_OTHER_TABLES = (".xls", ".xlsm", ".ods", ".numbers")
_GRIP = "_torque_by_bore"


def load_folder(folder: Path, problems: list[Problem]) -> list[LoadedSeries]:
    """Load what can be loaded, adding to `problems` all that cannot."""
    loaded = []
    for files in _series_files(folder, problems):
        try:
            loaded.append(load_series(files))
        except CatalogError as error:
            problems += error.problems
    return loaded


def _series_files(folder: Path, problems: list[Problem]) -> list[SeriesFiles]:
    try:
        # Editors leave hidden files and lock files (~$NAME.xlsx) beside the real ones.
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))
    except OSError as error:
        problems.append(Problem(folder, f"is not a folder that can be read: {error.strerror}"))
        return []
    descriptions = [path for path in paths if path.suffix.lower() == ".toml"]
    tables: dict[str, Path] = {}
    for path in paths:
        if path.suffix.lower() in _TABLE_SUFFIXES and tables.setdefault(_stem(path), path) != path:
            problems.append(
                Problem(path, f"{tables[_stem(path)].name} has the same name; keep one of them")
            )
    found = []
    for description in descriptions:
        grip = tables.pop(_stem(description) + _GRIP, None)
        if parts := tables.pop(_stem(description), None):
            found.append(SeriesFiles(description, parts, grip))
        else:
            problems.append(
                Problem(description, f"its table {description.stem}.csv or .xlsx is missing")
            )
    problems += [
        Problem(path, "it belongs to no TOML file, so its parts would be lost")
        for path in tables.values()
    ]
    read = {_stem(file) for files in found for file in files[1:] if file}
    for path in paths:
        if path.suffix.lower() in _OTHER_TABLES and _stem(path) not in read:
            problems.append(Problem(path, "this kind of file is not read; save it as .xlsx or CSV"))
        elif path.is_dir() and any(path.glob("*.toml")):
            problems.append(
                Problem(path, "a folder inside is not read; move its files up, or move it out")
            )
    if not descriptions and not tables:
        problems.append(
            Problem(folder, "holds no series; `coupling-sizer catalog template` starts one")
        )
    return found


def _stem(path: Path) -> str:
    return path.stem.lower().strip().replace(" ", "_")
