"""The OpenAPI 3.1 document, built from the tools' definitions."""

from typing import Any

from coupling_sizer.tools.definition import Tool
from coupling_sizer.tools.registry import TOOLS
from coupling_sizer.version import VERSION
from coupling_sizer.web.responses import PROBLEM_TYPE

Json = dict[str, Any]

_TEXT = {"type": "string"}
_OBJECT = {"type": "object"}


def _object(**properties: Json) -> Json:
    return {"type": "object", "properties": properties, "required": list(properties)}


def _array(items: Json) -> Json:
    return {"type": "array", "items": items}


_PROBLEM = _object(type=_TEXT, title=_TEXT, status={"type": "integer"}, detail=_TEXT)
_PROBLEM["properties"]["errors"] = _array(_object(field=_TEXT, message=_TEXT))
_PROBLEMS = {
    "400": "The request cannot be read.",
    "404": "There is no such tool or route.",
    "413": "The body is larger than 1 MB.",
    "422": "Bad arguments. `errors` names each and says how to correct it.",
}


def openapi_document() -> Json:
    paths: Json = {
        "/v1/tools": {
            "get": _operation("list_tools", "List the tools.", _object(tools=_array(_OBJECT)))
        }
    }
    for tool in TOOLS.values():
        paths[f"/v1/tools/{tool.name}"] = _tool_path(tool)
    paths["/healthz"] = {"get": _operation("health", "Is the process up?", _object(status=_TEXT))}
    schemas: Json = {"Problem": _PROBLEM}
    for tool in TOOLS.values():
        schemas[f"{tool.name}_arguments"] = tool.input_schema
        schemas[f"{tool.name}_result"] = tool.output_schema
    problem = {PROBLEM_TYPE: {"schema": _schema("Problem")}}
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "coupling-sizer",
            "version": VERSION,
            "description": "Sizes precision shaft couplings and explains each answer.",
        },
        "paths": paths,
        "components": {
            "schemas": schemas,
            "responses": {
                status: {"description": meaning, "content": problem}
                for status, meaning in _PROBLEMS.items()
            },
        },
    }


def _tool_path(tool: Tool) -> Json:
    call = _operation(tool.name, tool.description, _schema(f"{tool.name}_result"), "400 413 422")
    examples = {f"example_{n}": {"value": example} for n, example in enumerate(tool.examples, 1)}
    call |= _body(_schema(f"{tool.name}_arguments"), examples=examples)
    describe = f"The definition of {tool.name}: input schema, output schema and examples."
    return {"post": call, "get": _operation(f"describe_{tool.name}", describe, _OBJECT)}


def _operation(name: str, description: str, answer: Json, problems: str = "") -> Json:
    responses: Json = {
        "200": {"description": "The answer.", "content": {"application/json": {"schema": answer}}}
    }
    for status in problems.split():
        responses[status] = {"$ref": f"#/components/responses/{status}"}
    return {"operationId": name, "description": description, "responses": responses}


def _body(schema: Json, **more: Json) -> Json:
    return {"requestBody": {"content": {"application/json": {"schema": schema, **more}}}}


def _schema(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}
