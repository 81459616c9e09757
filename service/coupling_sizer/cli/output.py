"""Printing results."""

from typing import Any

import click
import orjson

json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print the whole result as JSON."
)


def print_json(document: object) -> None:
    click.echo(orjson.dumps(document, option=orjson.OPT_INDENT_2))


def print_result(result: dict[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(result)
    else:
        click.echo(result["explanation"])
