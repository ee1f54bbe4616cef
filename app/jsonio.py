"""JSON in which a number with a fraction is a `Decimal`, never a float."""

import json
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal, InvalidOperation
from typing import Any

import orjson
from pydantic import BaseModel

# Postgres cannot store NUL, and UTF-8 cannot hold half a surrogate pair.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_ESCAPED_UNSTORABLE = re.compile(r"\\u(0000|[dD][89a-fA-F])")
MAX_DEPTH = 20
_decoder = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal)


def _encode(value: object) -> object:
    if isinstance(value, Decimal):
        return orjson.Fragment(format(value, "f"))
    if isinstance(value, BaseModel):
        return value.model_dump(by_alias=True)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")


def encoded(value: object) -> bytes:
    """As UTF-8. As a string, one emoji would make every character take four bytes."""
    return orjson.dumps(value, default=_encode, option=orjson.OPT_UTC_Z | orjson.OPT_NON_STR_KEYS)


def array_of(items: Iterable[object]) -> orjson.Fragment:
    """An array for `encoded`. Its items are encoded one at a time, and so are never all held."""
    text = bytearray(b"[")
    for index, item in enumerate(items):
        text += b"," * bool(index) + encoded(item)
    return orjson.Fragment(bytes(text + b"]"))


def dumps(value: object) -> str:
    return encoded(value).decode()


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


class Unstorable(ValueError):
    """Valid JSON that we will not take. `where` is a dotted path, empty for the whole."""

    def __init__(self, path: tuple[object, ...], problem: str) -> None:
        self.where = UNSTORABLE.sub("?", ".".join(str(part)[:100] for part in path))
        self.problem = problem
        super().__init__(f"{self.where} {problem}".strip())


def _number(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:  # An exponent beyond even Decimal.
        return Decimal("Infinity")


_input_decoder = json.JSONDecoder(
    parse_float=_number,
    parse_constant=_number,
    parse_int=lambda text: int(text) if len(text) < 19 else _number(text),
)
_TOO_DEEP = f"is nested more than {MAX_DEPTH} deep"
_BAD_TEXT = "contains a NUL character or half of a surrogate pair"


def loads_input(text: str) -> Any:
    """Parse what a user sent. Raises `Unstorable`, or `JSONDecodeError` if it is not JSON."""
    try:
        value = _input_decoder.decode(text)
    except RecursionError:
        raise Unstorable((), _TOO_DEEP) from None
    check(value)
    return value


def check(value: object, path: tuple[object, ...] = ()) -> None:
    if isinstance(value, str) and UNSTORABLE.search(value):
        raise Unstorable(path, _BAD_TEXT)
    if isinstance(value, Decimal):
        sane = value.is_finite() and -40 < value.adjusted() < 18
        if not sane or len(value.as_tuple().digits) > 60:
            raise Unstorable(path, "must be a finite number below 10^18, of at most 60 digits")
    elif isinstance(value, dict | list):
        if len(path) >= MAX_DEPTH:
            raise Unstorable(path[:1], _TOO_DEEP)
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(key, str) and UNSTORABLE.search(key):
                raise Unstorable((*path, key), f"has a name that {_BAD_TEXT}")
            check(item, (*path, key))
