"""Reading a request. Whatever is wrong with it is a 4xx that names the field."""

import re
from itertools import islice
from typing import Annotated, Any, TypeVar

from flask import request
from pydantic import BaseModel, Field, ValidationError, WithJsonSchema
from werkzeug.exceptions import RequestEntityTooLarge

from app import jsonio
from app.errors import Invalid, NotFound, TooLarge, from_validation, invalid

MAX_BODY_BYTES = 2**20

# A value of two bytes can take a hundred once parsed. This leaves room for 100,000 ids.
MAX_VALUES = 2**17
# Each validated value can become an error, which takes memory. The fields below give one error at
# most, so each counts as a single value.
MAX_VALIDATED = 10_000
_CHECKED_AS_ONE = ("metadata", "custom_attributes", "product_ids")
_VALUE = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[\[{]|[^\s,:\[\]{}"]++', re.DOTALL)

M = TypeVar("M", bound=BaseModel)


Limit = Annotated[int, Field(ge=1, le=100)]
Cursor = Annotated[int, Field(ge=0, lt=2**63), WithJsonSchema({"type": "string"})]


def raw_body(max_bytes: int = MAX_BODY_BYTES) -> bytes:
    # One more than allowed, because a chunked body is cut off at the limit without an error.
    request.max_content_length = max_bytes + 1
    try:
        body = request.get_data()
    except RequestEntityTooLarge:
        body = None
    if body is None or len(body) > max_bytes:
        problem = f"can be at most {max_bytes // 2**20} MB"
        raise TooLarge(f"The body {problem}", fields={"body": problem})
    return body


def json_body(
    body: bytes, max_bytes: int = MAX_BODY_BYTES, model: type[BaseModel] | None = None
) -> dict[str, Any]:
    """No body counts as `{}`. The Content-Type is not checked: `curl -d` sets a wrong one.

    A `model` that ignores part of its body says which part it validates, in `validated_part`.
    """
    if len(body) > MAX_VALUES and any(islice(_VALUE.finditer(body), MAX_VALUES, None)):
        problem = f"can hold at most {MAX_VALUES:,} JSON values"
        # On a bulk route that is too many items. Elsewhere no valid body comes near it.
        kind = TooLarge if max_bytes > MAX_BODY_BYTES else Invalid
        raise kind(f"The body {problem}", fields={"body": problem})
    try:
        value = jsonio.loads_input(body.decode("utf-8-sig")) if body.strip() else {}
    except jsonio.Unstorable as error:
        raise invalid(error.where or "body", error.problem) from None
    except ValueError as error:
        problem = f"is not valid UTF-8 JSON: {error}"
        raise Invalid(
            f"The body {problem}", code="INVALID_JSON", fields={"body": problem}
        ) from None
    if not isinstance(value, dict):
        raise invalid("body", "must be a JSON object")
    if len(body) > MAX_VALIDATED:
        _check_length(getattr(model, "validated_part", dict)(value))
    return value


def _check_length(body: dict[str, Any]) -> None:
    total = 0
    for name, value in body.items():
        total += 1 if name in _CHECKED_AS_ONE else _count(value)
        if total > MAX_VALIDATED:
            raise invalid(name[:100], f"takes the body past {MAX_VALIDATED:,} fields and items")


def _count(value: object) -> int:
    if isinstance(value, dict):
        value = [None if name in _CHECKED_AS_ONE else item for name, item in value.items()]
    return 1 + sum(map(_count, value)) if isinstance(value, list) else 1


def validated(model: type[M], values: object) -> M:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise from_validation(error) from None


def query_of(model: type[M]) -> M:
    """An empty parameter is one that a form left blank."""
    values = {name: value for name, value in request.args.items() if value != ""}
    try:
        jsonio.check(values)
    except jsonio.Unstorable as error:
        raise invalid(error.where, error.problem) from None
    return validated(model, values)


def path_of(model: type[M], values: dict[str, str]) -> M:
    """A malformed id gets the same answer as one that does not exist."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        field = str(error.errors()[0]["loc"][0])
        kind = field.removesuffix("_id")
        raise NotFound(
            f"{kind.replace('_', ' ').capitalize()} with ID {values[field][:100]}"
            " not found or access denied",
            code=f"{kind.upper()}_NOT_FOUND",
        ) from None


def if_match() -> int | None:
    """The version that the client last read, as 3, "3" or W/"3"."""
    header = request.headers.get("If-Match", "*").strip()
    if header == "*":
        return None
    if match := re.fullmatch(r'(?:W/)?("?)([0-9]{1,10})\1', header):
        return int(match[2])
    raise invalid("If-Match", 'must be the product\'s version, such as "3"')
