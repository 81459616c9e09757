"""/healthz, /readyz and /metrics."""

from typing import TYPE_CHECKING

from flask import Blueprint, Response

from coupling_sizer.web.metrics import exposition
from coupling_sizer.web.responses import json_response, problem

if TYPE_CHECKING:
    from coupling_sizer.helpdesks.desk import Desk


def operation_routes(desk: "Desk | None") -> Blueprint:
    routes = Blueprint("operation", __name__)

    @routes.get("/healthz")
    def health() -> Response:
        return json_response({"status": "ok"})

    @routes.get("/readyz")
    def readiness() -> Response:
        if desk and desk.backlog() is None:
            return problem(503, "The delivery database does not answer.", {"Retry-After": "5"})
        return json_response({"status": "ok"})

    @routes.get("/metrics")
    def metrics() -> Response:
        return Response(exposition(desk), content_type="text/plain; version=0.0.4; charset=utf-8")

    return routes
