"""coupling-sizer tools"""

import click

from coupling_sizer.tools.definition import Tool
from coupling_sizer.tools.reference import argument_rows
from coupling_sizer.tools.registry import TOOLS, tool_named


@click.command()
@click.argument("names", nargs=-1, metavar="[TOOL]...")
def tools(names: tuple[str, ...]) -> None:
    """List the tools, or the arguments of those named."""
    for tool in map(tool_named, names or TOOLS):
        _describe(tool, with_arguments=bool(names))


def _describe(tool: Tool, with_arguments: bool) -> None:
    page = click.HelpFormatter()
    with page.section(tool.name):
        page.write_text(tool.description)
        if with_arguments:
            page.write_paragraph()
            page.write_dl(
                [(name, f"{label}: {takes}") for name, label, takes in argument_rows(tool)]
            )
    click.echo(page.getvalue())
