"""A tool's arguments for people to read: in the terminal, on the pages and in the docs."""

from typing import NamedTuple

from coupling_sizer.explain.voice import wording
from coupling_sizer.tools.definition import Tool
from coupling_sizer.tools.fields import Argument, Choice, Count, Flag, Measure


class ArgumentRow(NamedTuple):
    name: str
    label: str
    takes: str


def argument_rows(tool: Tool) -> list[ArgumentRow]:
    labels = wording("en")
    return [
        ArgumentRow(name, labels["argument." + name], _takes(argument))
        for name, argument in tool.fields.items()
    ]


def _takes(argument: Argument) -> str:
    if isinstance(argument, Measure):
        unit, example = argument.scale.dimension.unit, argument.scale.example
        return f"a quantity such as {example} [{unit}]" if unit else f"a number such as {example}"
    if isinstance(argument, Choice):
        return ", ".join(argument.choices)
    if isinstance(argument, Count):
        return f"1 to {argument.most}"
    return "true or false" if isinstance(argument, Flag) else "text"
