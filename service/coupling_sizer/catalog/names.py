"""Finding series and parts by names as people type them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from coupling_sizer.sizing.parts import INSERT_SPELLINGS, Insert, Lineup, Part, Series

_NOT_ALPHANUMERIC = re.compile(r"[^a-z0-9]+")
ORDER_DIGIT = "_"
_BEGINNING = 4


@lru_cache(maxsize=2048)
def name_key(name: str) -> str:
    """Drop case, accents, spaces and punctuation: ``"EK2/150/A"`` gives ``"ek2150a"``."""
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKD", name).lower())


def insert_named(name: str) -> Insert | None:
    return INSERT_SPELLINGS.get(name_key(name))


def series_keys(series: Series) -> list[str]:
    return [name_key(name) for name in (series.name, *series.aliases)]


def index_series(lineups: Sequence[Lineup]) -> dict[str, list[Lineup]]:
    """Map each name to the series it means: its own, else all of that maker or first word."""
    groups: dict[str, list[Lineup]] = {}
    exact: dict[str, list[Lineup]] = {}
    for lineup in lineups:
        series, maker = lineup.series, name_key(lineup.series.maker)
        brand = name_key(series.name.split()[0])
        for key in {maker, brand, maker + brand, name_key(series.maker.split()[0])}:
            groups.setdefault(key, []).append(lineup)
        for key in {prefix + key for key in series_keys(series) for prefix in ("", maker)}:
            exact.setdefault(key, []).append(lineup)
    return groups | exact


def nearest(name: str, choices: Iterable[str], most: int = 3, cutoff: float = 0.5) -> list[str]:
    """The choices that look most like `name`."""
    by_key = {name_key(choice): choice for choice in choices}
    close = difflib.get_close_matches(name_key(name), by_key, most, cutoff)
    return [by_key[key] for key in close]


class ModelIndex:
    """Every way to write a part's name. A name that leaves the variant open finds them all."""

    def __init__(self, lineups: Sequence[Lineup]) -> None:
        self._parts: dict[str, list[Part]] = {}
        self._makers = {name_key(lineup.series.maker) for lineup in lineups} | {""}
        self._open_digits: dict[str, list[Part]] = {}
        for lineup in lineups:
            sizes = {part.size for part in lineup.parts}
            for part in lineup.parts:
                for key in _keys(part, sizes):
                    self._parts.setdefault(key, []).append(part)
                if ORDER_DIGIT in part.variant:
                    self._open_digits.setdefault(_order_pattern(part), []).append(part)

    def find(self, name: str) -> list[Part]:
        """The parts that `name` can mean, with or without its maker in front."""
        key = name_key(name)
        bare = [key.removeprefix(maker) for maker in sorted(self._makers) if key.startswith(maker)]
        for candidate in bare:
            if found := self._parts.get(candidate):
                return found
        ordered = [
            parts
            for pattern, parts in self._open_digits.items()
            if any(re.fullmatch(pattern, candidate) for candidate in bare)
        ]
        return min(ordered, key=lambda parts: parts[0].variant.count(ORDER_DIGIT), default=[])

    def may_begin(self, key: str) -> bool:
        """Whether a name could start like this: a quick test for a search through running text."""
        return key[:_BEGINNING] in self._beginnings

    @cached_property
    def _beginnings(self) -> set[str]:
        return {key[:length] for key in self._parts for length in range(1, _BEGINNING + 1)}

    def nearest(self, name: str, most: int = 3) -> list[str]:
        close = difflib.get_close_matches(name_key(name), self._parts, 20 * most, 0.6)
        models = (part.model for key in close for part in self._parts[key])
        return list(dict.fromkeys(models))[:most]


def _keys(part: Part, sizes: set[str]) -> set[str]:
    short_size = part.size.lstrip("0")
    written_sizes = [part.size] + ([short_size] if short_size and short_size not in sizes else [])
    variants = {"", name_key(part.variant)}
    if part.insert and insert_named(part.variant):
        variants |= {key for key, insert in INSERT_SPELLINGS.items() if insert == part.insert}
    models = {name_key(part.model)}
    # Makers' own part numbers stand alone: SFS-09G-C, 8.0000.1102.
    _, _, number = part.model.partition(" ")
    if " " not in number and len(name_key(number)) >= 6:
        models.add(name_key(number))
    models |= {
        series + name_key(size) + variant
        for series in series_keys(part.series)
        for size in written_sizes
        for variant in variants
    }
    # Only after a variant can a hub's number not be mistaken for part of the size.
    with_variant = [model for model in models if model.endswith(tuple(variants - {""}))]
    return models | {model + name_key(part.hub) for model in with_variant}


def _order_pattern(part: Part) -> str:
    """A pattern for the part's name with its open order digits filled in."""
    variant = "[0-9]".join(map(name_key, part.variant.split(ORDER_DIGIT)))
    return f"(?:{'|'.join(series_keys(part.series))}){name_key(part.size)}{variant}"
