"""JSON in and out, and RFC 9457 problem documents."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

import orjson
from flask import Response, request
from werkzeug.exceptions import BadRequest

PROBLEM_TYPE = "application/problem+json"


def json_response(document: object, status: int = 200) -> Response:
    return Response(orjson.dumps(document), status, content_type="application/json")


def problem(
    status: int, detail: str, headers: Mapping[str, str] | None = None, **members: Any
) -> Response:
    title = HTTPStatus(status).phrase
    document = {"type": "about:blank", "title": title, "status": status, "detail": detail}
    return Response(orjson.dumps(document | members), status, headers, content_type=PROBLEM_TYPE)


def json_body() -> Any:
    """The request's JSON, whatever content type it claims. No body is an empty object."""
    body = request.get_data().removeprefix(b"\xef\xbb\xbf")
    try:
        return orjson.loads(body) if body.strip() else {}
    except orjson.JSONDecodeError as error:
        raise BadRequest(f"The body is not valid JSON in UTF-8: {error}.") from error
