"""JSON answers, and the one shape that every error has."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any

import structlog
from flask import Response
from pydantic import BaseModel, WithJsonSchema
from werkzeug.exceptions import HTTPException

from app import jsonio, logs
from app.db import UNAVAILABLE, timed_out
from app.errors import AppError, TooFast, Unavailable
from app.gateway.failures import FAILURES, Disconnected, Rejected

log = structlog.get_logger()

# Written as a JSON number, digit for digit.
Number = Annotated[int | Decimal, WithJsonSchema({"type": "number"})]
_FIELDS = {
    "type": "object",
    "additionalProperties": {"type": "string"},
    "description": "Each bad field, and its problem.",
}
_DETAILS = {"type": "object", "properties": {"fields": _FIELDS}, "additionalProperties": True}


class ErrorDetail(BaseModel):
    code: str
    message: str
    details: Annotated[dict[str, Any], WithJsonSchema(_DETAILS)]


class ErrorView(BaseModel):
    error: ErrorDetail
    statusCode: int
    message: str
    request_id: str


def reply(body: object, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    # Passed through, the body reaches the server as a list, which it sends whole, not as a stream.
    return Response(
        jsonio.encoded(body), status, headers, "application/json", direct_passthrough=True
    )


def as_app_error(error: Exception) -> AppError:
    """What the caller is told. An unexpected error is logged, and says nothing of its cause."""
    if isinstance(error, AppError):
        return error
    if isinstance(error, HTTPException):
        code = "TOO_LARGE" if error.code == 413 else error.name.upper().replace(" ", "_")
        return _with_status(AppError(error.description or error.name, code=code), error.code or 500)
    if isinstance(error, Disconnected):
        return _with_status(
            AppError("Stripe account not connected", code="STRIPE_NOT_CONNECTED"), 409
        )
    if isinstance(error, Rejected):
        return _with_status(AppError(error.explanation, code=error.error_code), 409)
    if isinstance(error, FAILURES):
        log.warning("stripe_unavailable", error=str(error))
        return Unavailable("Stripe is not answering. Try again shortly.", code="STRIPE_UNAVAILABLE")
    if isinstance(error, UNAVAILABLE):
        log.warning("database_unavailable", error=str(getattr(error, "orig", error)))
        if timed_out(error):
            return Unavailable("This took too long, or other work is in its way. Try again.")
        return Unavailable("The database is unavailable. Try again shortly.")
    log.error("unhandled_error", exc_info=error)
    return AppError("Something went wrong on our side. Quote the request id to report it.")


def _with_status(error: AppError, status: int) -> AppError:
    error.status = status
    return error


def error_headers(error: AppError) -> dict[str, str]:
    if isinstance(error, TooFast | Unavailable):
        return {"Retry-After": str(error.details.get("retry_after_seconds", 1))}
    return {}


def error_reply(cause: Exception) -> Response:
    error = as_app_error(cause)
    view = ErrorView(
        error=ErrorDetail(code=error.code, message=error.message, details=error.details),
        statusCode=error.status,
        message=error.message,
        request_id=logs.request_id.get() or "",
    )
    response = reply(view, error.status, error_headers(error))
    if error.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if methods := getattr(cause, "valid_methods", None):
        response.headers["Allow"] = ", ".join(methods)
    return response
