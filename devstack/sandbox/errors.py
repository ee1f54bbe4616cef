"""Stripe's error replies."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class ApiError(Exception):
    """An error reply. `stored` says whether an idempotency key remembers it."""

    def __init__(
        self,
        status: int,
        message: str,
        *,
        code: str | None = None,
        param: str | None = None,
        type: str = "invalid_request_error",
        stored: bool = False,
        headers: dict[str, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.status = status
        self.stored = stored
        self.headers = headers or {}
        fields = {"type": type, "message": message, "code": code, "param": param}
        self.body: dict[str, Any] = {"error": {k: v for k, v in fields.items() if v is not None}}


class OAuthError(ApiError):
    """The OAuth endpoints answer in that standard's shape, not the API's."""

    def __init__(self, code: str, description: str, status: int = 400) -> None:
        super().__init__(status, description)
        self.body = {"error": code, "error_description": description}


@contextmanager
def inside(parent: str) -> Iterator[None]:
    """Give errors the whole path of their parameter: `a[b]` becomes `parent[a][b]`."""
    try:
        yield
    except ApiError as error:
        if param := error.body["error"].get("param"):
            head, bracket, rest = param.partition("[")
            error.body["error"]["param"] = f"{parent}[{head}]{bracket}{rest}"
        raise


def invalid(message: str, param: str | None = None, code: str | None = None) -> ApiError:
    """A parameter that is wrong in itself. Execution never starts, so no key remembers it."""
    return ApiError(400, message, param=param, code=code)


def required(param: str) -> ApiError:
    return invalid(f"Missing required param: {param}.", param, "parameter_missing")


def refused(message: str, param: str | None = None, code: str | None = None) -> ApiError:
    """A request that clashes with current state. Its key replays the refusal."""
    return ApiError(400, message, param=param, code=code, stored=True)


def missing(kind: str, id: str, param: str | None = None) -> ApiError:
    """404 for an id in the path, 400 for one in a parameter."""
    return ApiError(
        400 if param else 404,
        f"No such {kind}: '{id}'",
        code="resource_missing",
        param=param or "id",
        stored=True,
    )


def no_access(account: str) -> ApiError:
    return ApiError(
        403,
        f"The provided key does not have access to account '{account}' (or that account does "
        "not exist). Application access may have been revoked.",
        code="account_invalid",
    )


def server_error() -> ApiError:
    return ApiError(500, "An unknown error occurred.", type="api_error", stored=True)
