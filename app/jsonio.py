"""JSON in which a number with a fraction is a `Decimal`, never a float."""

import json
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import orjson
from pydantic import BaseModel

# Postgres cannot store NUL, and UTF-8 cannot hold half a surrogate pair.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_ESCAPED_UNSTORABLE = re.compile(r"\\u(0000|[dD][89a-fA-F])")
_decoder = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal)


def _encode(value: object) -> object:
    if isinstance(value, Decimal):
        return orjson.Fragment(format(value, "f"))
    if isinstance(value, BaseModel):
        return value.model_dump(by_alias=True)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")


def dumps(value: object) -> str:
    options = orjson.OPT_UTC_Z | orjson.OPT_NON_STR_KEYS
    return orjson.dumps(value, default=_encode, option=options).decode()


def loads(text: str | bytes) -> Any:
    return _decoder.decode(text if isinstance(text, str) else text.decode())


def loads_foreign(text: str) -> Any:
    """Parse what Stripe sent. We cannot refuse it, so unstorable characters are replaced."""
    value = loads(text)
    return _scrub(value) if _ESCAPED_UNSTORABLE.search(text) else value


def _scrub(value: Any) -> Any:
    if isinstance(value, str):
        return UNSTORABLE.sub("\ufffd", value)
    if isinstance(value, list):
        return [_scrub(item) for item in value]
    if isinstance(value, dict):
        return {_scrub(key): _scrub(item) for key, item in value.items()}
    return value
