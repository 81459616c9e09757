"""coupling-sizer serve"""

from dataclasses import replace

import click

from coupling_sizer.settings import PREFIX, read_settings


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))
@click.option(
    "--workers",
    default=2,
    show_default=True,
    type=click.IntRange(1, 256),
    help="Processes; one for each core is enough.",
)
@click.option("--public", is_flag=True, help="Answer other machines even without API keys.")
def serve(host: str, port: int, workers: int, public: bool) -> None:
    """Serve the HTTP API and MCP with gunicorn.

    Without COUPLING_SIZER_API_KEYS it serves only this machine.
    """
    from coupling_sizer.web.access import is_loopback
    from coupling_sizer.web.app import create_app
    from coupling_sizer.web.server import Server

    settings = read_settings()
    settings = replace(settings, public=public or settings.public)
    if settings.is_local_only and not is_loopback(host):
        raise click.ClickException(
            f"On {host} anyone who can reach this machine could use the service. Set "
            f"{PREFIX}API_KEYS, or pass --public if that is what you want."
        )
    Server(create_app(settings), host, port, workers).run()
