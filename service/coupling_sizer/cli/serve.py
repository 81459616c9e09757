"""coupling-sizer serve"""

import click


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
def serve(host: str, port: int, workers: int) -> None:
    """Serve the HTTP API with gunicorn."""
    from coupling_sizer.web.app import create_app
    from coupling_sizer.web.server import Server

    Server(create_app(), host, port, workers).run()
