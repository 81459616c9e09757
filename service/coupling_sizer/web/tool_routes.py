"""/v1/tools: list, describe and call the tools."""

from flask import Blueprint, Response

from coupling_sizer.catalog.catalog import Catalog
from coupling_sizer.tools.dispatch import call
from coupling_sizer.tools.registry import TOOLS, tool_named
from coupling_sizer.web.responses import json_body, json_response


def tool_routes(catalog: Catalog) -> Blueprint:
    routes = Blueprint("tools", __name__)

    @routes.get("/v1/tools")
    def list_tools() -> Response:
        return json_response({"tools": [tool.definition() for tool in TOOLS.values()]})

    @routes.get("/v1/tools/<name>")
    def describe_tool(name: str) -> Response:
        return json_response(tool_named(name).definition())

    @routes.post("/v1/tools/<name>")
    def call_tool(name: str) -> Response:
        return json_response(call(name, json_body(), catalog))

    return routes
