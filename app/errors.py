"""Named domain errors. One handler in the web layer turns them into responses."""

from typing import Any

from pydantic import ValidationError


class AppError(Exception):
    status = 500
    code = "INTERNAL_ERROR"

    def __init__(self, message: str, *, code: str | None = None, **details: Any) -> None:
        super().__init__(message)
        self.message = message
        self.code = code or self.code
        self.details = details

    @property
    def fields(self) -> dict[str, str]:
        """Each bad field and its problem."""
        return dict(self.details.get("fields", {}))


class Invalid(AppError):
    status = 400
    code = "VALIDATION_ERROR"


class Unauthenticated(AppError):
    status = 401
    code = "UNAUTHENTICATED"


class Forbidden(AppError):
    status = 403
    code = "FORBIDDEN"


class NotFound(AppError):
    status = 404
    code = "NOT_FOUND"


class TooSlow(AppError):
    status = 408
    code = "REQUEST_TIMEOUT"


class Conflict(AppError):
    status = 409
    code = "CONFLICT"


class WatchOnly(Conflict):
    code = "WATCH_ONLY"
    reason = "This Stripe account is only being watched, so nothing in it can be changed from here"


class Gone(AppError):
    status = 410
    code = "GONE"


class StaleVersion(AppError):
    status = 412
    code = "VERSION_MISMATCH"


class TooLarge(AppError):
    status = 413
    code = "TOO_LARGE"


class TooFast(AppError):
    status = 429
    code = "RATE_LIMITED"


class Unavailable(AppError):
    status = 503
    code = "UNAVAILABLE"


def invalid(field: str, problem: str) -> Invalid:
    return invalid_fields({field: problem})


def invalid_fields(fields: dict[str, str]) -> Invalid:
    message = "; ".join(f"{field}: {problem}" for field, problem in list(fields.items())[:5])
    return Invalid(message, fields=fields)


def from_validation(error: ValidationError) -> Invalid:
    fields: dict[str, str] = {}
    for item in error.errors(include_url=False, include_input=False)[:100]:
        field = ".".join(str(part) for part in item["loc"]) or "body"
        known = {"missing": "is required", "extra_forbidden": "is not a known field"}
        fields.setdefault(field, known.get(item["type"], item["msg"].removeprefix("Value error, ")))
    return invalid_fields(fields)
