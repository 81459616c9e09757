"""The app factory."""

from flask import Flask, Response

from coupling_sizer.catalog.loader import default_catalog
from coupling_sizer.json_text import LARGEST_BODY
from coupling_sizer.settings import Settings, read_settings
from coupling_sizer.web.access import Access
from coupling_sizer.web.errors import handle_errors
from coupling_sizer.web.gate import Gate
from coupling_sizer.web.mcp_routes import mcp_routes
from coupling_sizer.web.openapi import openapi_document
from coupling_sizer.web.responses import cacheable, json_response
from coupling_sizer.web.tool_routes import tool_routes


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or read_settings()
    catalog = default_catalog()
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_BODY
    # Some MCP clients add a slash, and do not follow the redirect.
    app.url_map.strict_slashes = False
    app.url_map.merge_slashes = False
    handle_errors(app)
    app.register_blueprint(tool_routes(catalog))
    app.register_blueprint(mcp_routes(catalog))

    @app.get("/openapi.json")
    def openapi() -> Response:
        return cacheable(json_response(openapi_document()))

    @app.get("/healthz")
    def health() -> Response:
        return json_response({"status": "ok"})

    app.wsgi_app = Gate(app.wsgi_app, settings, Access(settings))  # type: ignore[method-assign]
    return app
