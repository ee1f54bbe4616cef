"""Reading a request. Whatever is wrong with it is a 4xx that names the field."""

import json
import re
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any, TypeVar

from flask import request
from pydantic import BaseModel, Field, ValidationError, WithJsonSchema
from werkzeug.exceptions import RequestEntityTooLarge

from app import jsonio
from app.errors import Invalid, NotFound, TooLarge, from_validation, invalid

MAX_BODY_BYTES = 2**20
MAX_DEPTH = 20
_UNSTORABLE = "contains a NUL character or half of a surrogate pair"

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


def _number(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:  # An exponent beyond even Decimal.
        return Decimal("Infinity")


_decoder = json.JSONDecoder(
    parse_float=_number,
    parse_constant=_number,
    parse_int=lambda text: int(text) if len(text) < 19 else _number(text),
)


def json_body(body: bytes) -> dict[str, Any]:
    """No body counts as `{}`. The Content-Type is not checked: `curl -d` sets a wrong one."""
    try:
        value = _decoder.decode(body.decode("utf-8-sig")) if body.strip() else {}
    except RecursionError:
        raise invalid("body", f"is nested more than {MAX_DEPTH} deep") from None
    except ValueError as error:
        problem = f"is not valid UTF-8 JSON: {error}"
        raise Invalid(
            f"The body {problem}", code="INVALID_JSON", fields={"body": problem}
        ) from None
    if not isinstance(value, dict):
        raise invalid("body", "must be a JSON object")
    _check(value, ())
    return value


def _check(value: object, path: tuple[object, ...]) -> None:
    problem = None
    if isinstance(value, str):
        problem = _UNSTORABLE if jsonio.UNSTORABLE.search(value) else None
    elif isinstance(value, Decimal):
        sane = (
            value.is_finite() and -40 < value.adjusted() < 18 and len(value.as_tuple().digits) < 60
        )
        problem = None if sane else "must be a finite number below 10^18, of at most 60 digits"
    elif isinstance(value, dict | list):
        if len(path) >= MAX_DEPTH:
            raise invalid(_name(path[:1]), f"is nested more than {MAX_DEPTH} deep")
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(key, str) and jsonio.UNSTORABLE.search(key):
                raise invalid(_name((*path, key)), f"has a name that {_UNSTORABLE}")
            _check(item, (*path, key))
    if problem:
        raise invalid(_name(path), problem)


def _name(path: tuple[object, ...]) -> str:
    return jsonio.UNSTORABLE.sub("?", ".".join(str(part)[:100] for part in path))


def validated(model: type[M], values: object) -> M:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise from_validation(error) from None


def query_of(model: type[M]) -> M:
    """An empty parameter is one that a form left blank."""
    values = {name: value for name, value in request.args.items() if value != ""}
    _check(values, ())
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
