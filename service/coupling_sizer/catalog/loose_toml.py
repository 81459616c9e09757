"""Reads TOML as it comes out of Notepad or a word processor."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from coupling_sizer.catalog.problems import CatalogError, Problem
from coupling_sizer.catalog.text_files import read_text

_ENTRY = re.compile(r"\s*(?P<key>[^=#]+?)\s*=\s*(?P<value>.*?)\s*")
_QUOTES = "\"'“”„‘’"
_QUOTED = re.compile(rf"[{_QUOTES}](?P<text>.*)[{_QUOTES}]\s*(?:#.*)?")


def read_toml(path: Path) -> dict[str, Any]:
    """Valid TOML is taken as it is. Otherwise each line that is not valid is read as text."""
    try:
        text = read_text(path)[0].replace("\u00a0", " ").replace("\x1a", "")
        lines = text.splitlines()
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError:
            return tomllib.loads("\n".join(_mended(lines)))
    except OSError as error:
        raise CatalogError([Problem(path, f"cannot be read: {error.strerror}")]) from error
    except tomllib.TOMLDecodeError as error:
        raise CatalogError([Problem(path, f"is not valid TOML: {error}")]) from error


def _mended(lines: list[str]) -> list[str]:
    first = next(
        (n for n, line in enumerate(lines) if "=" in line or line.lstrip().startswith("[")), 0
    )
    return [""] * first + list(map(_mended_line, lines[first:]))  # what stands above is a title


def _mended_line(line: str) -> str:
    entry = _ENTRY.fullmatch(line)
    if entry is None or entry["value"].startswith(("[", '"""')):
        return line
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        quoted = _QUOTED.fullmatch(entry["value"])
        value = quoted["text"] if quoted else entry["value"].partition(" #")[0]
        return " = ".join(
            json.dumps(text, ensure_ascii=False) for text in (entry["key"].strip(_QUOTES), value)
        )
    return line
