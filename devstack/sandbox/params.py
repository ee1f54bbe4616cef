"""Form decoding, checked and typed by the SDK's own `stripe.params` TypedDicts."""

import json
import re
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from types import UnionType
from typing import Any, Literal, NotRequired, Union, get_args, get_origin
from urllib.parse import parse_qsl

from stripe import RequestOptions
from typing_extensions import get_type_hints, is_typeddict

from devstack.sandbox.errors import invalid, required

Params = dict[str, Any]

# The SDK's types leave out that "" clears these on update.
UNDECLARED_CLEARABLE = {
    "ProductUpdateParams": {"default_price", "statement_descriptor"},
    "PriceUpdateParams": {"lookup_key", "nickname"},
}

_NAME = re.compile(r"[^\[\]]+(\[[^\[\]]*\]){0,10}")
_INTEGER = re.compile(r"-?[0-9]{1,18}")
_NUMBER = re.compile(r"-?[0-9]{1,18}(\.[0-9]{1,30})?")


def decode(form: bytes) -> Params:
    """Nest `a[b][0]=c` into dicts. Only the types can tell a list from a map with digit keys."""
    try:
        pairs = parse_qsl(form.decode(), keep_blank_values=True, errors="strict")
    except ValueError:
        raise invalid("Invalid request: the parameters are not UTF-8.") from None
    root: Params = {}
    for name, value in pairs:
        if not _NAME.fullmatch(name):
            raise invalid(f"Invalid parameter name: {name}", name)
        *parents, leaf = name.replace("]", "").split("[")
        node = root
        for parent in parents:
            node = node.setdefault(parent, {})
            if not isinstance(node, dict):
                raise invalid(f"Invalid hash: {name}", name)
        node[leaf or str(len(node))] = value
    return root


def decode_json(body: bytes) -> Params:
    """The body of a v2 request, in the form that `decode` gives."""
    try:
        given = json.loads(body or b"{}")
        if isinstance(given, dict):
            return as_form(given)
    except (ValueError, RecursionError):
        pass
    raise invalid("Invalid request: the body must be a JSON object.")


def as_form(given: Params) -> Params:
    form: Params = {}
    for name, value in given.items():
        if isinstance(value, list):
            value = {str(index): entry for index, entry in enumerate(value)}
        if isinstance(value, dict):
            form[name] = as_form(value)
        elif value is not None:
            form[name] = value if isinstance(value, str) else json.dumps(value)
    return form


def coerce(shape: Any, raw: Params, path: str = "") -> Params:
    """Return `raw` as the TypedDict `shape`. Decimals stay text, which keeps them exact in JSON."""
    fields, mandatory = _fields(shape)
    typed: Params = {}
    for name, value in raw.items():
        if name not in fields:
            param = _join(path, name)
            raise invalid(f"Received unknown parameter: {param}", param, "parameter_unknown")
        typed[name] = _value(fields[name], value, _join(path, name))
    for name in mandatory:
        if name not in raw:
            raise required(_join(path, name))
    return typed


def check_modelled(params: Params, modelled: str) -> None:
    """Ignoring a parameter would let a test pass for the wrong reason, so it is refused."""
    for name in sorted(params.keys() - modelled.split()):
        raise invalid(f"Stripe takes `{name}` here, but the sandbox does not model it.", name)


def _join(path: str, name: str) -> str:
    return f"{path}[{name}]" if path else name


@cache
def _fields(shape: Any) -> tuple[dict[str, Any], list[str]]:
    # The two extra names belong to RequestOptions, whose keys are headers and not parameters.
    names = {"StripeContext": str, "Mapping": Mapping}
    fields, mandatory = {}, []
    for name, hint in get_type_hints(shape, localns=names, include_extras=True).items():
        if name in RequestOptions.__annotations__:
            continue
        wrapper: object = get_origin(hint)
        if wrapper is NotRequired:
            hint = get_args(hint)[0]
        else:
            mandatory.append(name)
        if name in UNDECLARED_CLEARABLE.get(shape.__name__, ()):
            hint = Literal[""] | hint
        fields[name] = hint
    return fields, mandatory


@cache
def _choices(hint: Any) -> tuple[frozenset[str], tuple[Any, ...]]:
    """Split a hint into the literal words and the other types that it allows."""
    members = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    words = frozenset(word for m in members if get_origin(m) is Literal for word in get_args(m))
    types = [m for m in members if get_origin(m) is not Literal]
    if words - {""} and str in types:
        types.remove(str)  # The SDK leaves enums open for future values; the server does not.
    return words, tuple(types)


def _value(hint: Any, value: str | Params, path: str) -> Any:
    words, types = _choices(hint)
    if isinstance(value, dict):
        return _nested(types, value, path)
    if value in words:
        return value
    if value == "":
        raise invalid(
            f"You passed an empty string for '{path}', which cannot be unset.",
            path,
            "parameter_invalid_empty",
        )
    if str in types:
        return value
    if bool in types and value in ("true", "false"):
        return value == "true"
    if int in types and _INTEGER.fullmatch(value):
        return int(value)
    if float in types and _NUMBER.fullmatch(value):
        return float(value)
    if Decimal in types and _NUMBER.fullmatch(value):
        return value
    if int in types:
        raise invalid(f"Invalid integer: {value}", path, "parameter_invalid_integer")
    options = ", ".join(sorted(words - {""}))
    raise invalid(f"Invalid {path}: {f'must be one of {options}' if options else value}", path)


def _nested(types: tuple[Any, ...], value: Params, path: str) -> Any:
    for hint in types:
        if is_typeddict(hint):
            return coerce(hint, value, path)
        if get_origin(hint) is list and all(_INTEGER.fullmatch(index) for index in value):
            item = get_args(hint)[0]
            return [_value(item, value[i], _join(path, i)) for i in sorted(value, key=int)]
        if get_origin(hint) is dict:
            item = get_args(hint)[1]
            if item is str:
                item = Literal[""] | item  # An empty value drops that key.
            return {key: _value(item, entry, _join(path, key)) for key, entry in value.items()}
    raise invalid(f"Invalid {path}: it cannot be given in this shape.", path)
