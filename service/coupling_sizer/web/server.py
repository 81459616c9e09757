"""Runs the app under gunicorn."""

from flask import Flask
from gunicorn.app.base import BaseApplication

from coupling_sizer.settings import GRACE_SECONDS


class Server(BaseApplication):  # type: ignore[misc]
    """The app is built before the workers fork, so a fault stops start-up and memory is shared."""

    def __init__(self, app: Flask, host: str, port: int, workers: int) -> None:
        self._app = app
        self._options: dict[str, object] = {
            "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
            "workers": workers,
            "worker_class": "gthread",
            "threads": 4,
            "control_socket_disable": True,
        }
        if background := app.extensions["deliveries"]:
            self._options["post_worker_init"] = lambda _: background.start()
            self._options["worker_exit"] = lambda _, __: background.stop(GRACE_SECONDS)
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app
