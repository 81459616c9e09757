"""coupling-sizer mcp"""

import sys

import click

from coupling_sizer.chatbots.mcp_server import McpServer
from coupling_sizer.tools.dispatch import default_dispatcher
from coupling_sizer.tools.registry import tools_named


@click.command()
@click.option("--tools", "names", metavar="A,B", help="Offer only these tools.")
def mcp(names: str | None) -> None:
    """Serve the Model Context Protocol on standard input and output.

    An MCP client starts this command itself. Over HTTP, `serve` has the same at /mcp.
    """
    McpServer(tools_named(names), default_dispatcher()).serve_stdio(
        sys.stdin.buffer, sys.stdout.buffer
    )
