"""Checks that several kinds of object share."""

import re
from urllib.parse import urlsplit

from devstack.sandbox.errors import invalid
from devstack.sandbox.params import Params

# What RFC 3986 allows after the host. Anything else must be percent-encoded.
_ENCODED = re.compile(r"([A-Za-z0-9._~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*")


def check_length(value: str | None, limit: int, param: str) -> None:
    if value and len(value) > limit:
        raise invalid(f"Invalid string: {param} must be at most {limit} characters.", param)


def check_range(value: float | None, low: float, high: float, param: str) -> None:
    if value is not None and not low <= value <= high:
        raise invalid(f"Invalid {param}: must be between {low} and {high}.", param)


def check_url(value: str, limit: int, param: str) -> None:
    check_length(value, limit, param)
    try:
        parts = urlsplit(value)
        valid = parts.scheme in ("http", "https") and bool(parts.hostname)
        encoded = all(_ENCODED.fullmatch(part) for part in parts[2:])
    except ValueError:
        valid = encoded = False
    if not valid or " " in value or not value.isprintable():
        raise invalid(f"Invalid URL: {param} must be an http or https URL.", param, "url_invalid")
    if not encoded or not value.isascii():
        message = f"Invalid URL: {param} has characters that must be percent-encoded."
        raise invalid(message, param, "url_invalid")


def at_most_one(params: Params, *names: str) -> None:
    given = [name for name in names if name in params]
    if len(given) > 1:
        raise invalid(f"You may only specify one of: {', '.join(given)}.", given[-1])


def merged_metadata(current: dict[str, str], params: Params) -> dict[str, str]:
    """Updates merge. An empty value drops its key, and an empty map drops them all."""
    given = params.get("metadata", {})
    if given == "":
        return {}
    for key, value in given.items():
        if len(key) > 40:
            raise invalid("Metadata keys can have up to 40 characters.", "metadata")
        if len(value) > 500:
            raise invalid("Metadata values can have up to 500 characters.", "metadata")
    merged = {key: value for key, value in (current | given).items() if value != ""}
    if len(merged) > 50:
        raise invalid("Metadata can have up to 50 keys.", "metadata")
    return merged
