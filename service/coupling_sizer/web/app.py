"""The app factory."""

from flask import Flask, Response

from coupling_sizer.catalog.loader import default_catalog
from coupling_sizer.web.errors import handle_errors
from coupling_sizer.web.openapi import openapi_document
from coupling_sizer.web.responses import json_response
from coupling_sizer.web.tool_routes import tool_routes


def create_app() -> Flask:
    catalog = default_catalog()
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 1024 * 1024
    app.url_map.strict_slashes = False
    handle_errors(app)
    app.register_blueprint(tool_routes(catalog))

    @app.get("/openapi.json")
    def openapi() -> Response:
        return json_response(openapi_document())

    @app.get("/healthz")
    def health() -> Response:
        return json_response({"status": "ok"})

    return app
