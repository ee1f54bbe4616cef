"""Query parameters that would do harm if they were ignored. Any other unknown one is ignored."""

import re
from collections.abc import Collection
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from typing import Any

from flask import request
from pydantic import AliasChoices, BaseModel

from app.errors import Invalid, invalid
from app.web import parsing

Model = type[BaseModel] | None

DRY_RUN = "dry_run"
_NO_DRY_RUN = "is not offered by this route, so nothing was done"
_DRY_RUN_AS_A_FORM_FIELD = re.compile(rb'(?:^|&|name=")dry[-_]?run\b', re.IGNORECASE)


@cache
def _names(model: Model) -> frozenset[str]:
    """As a client writes them."""
    names: set[str] = set()
    for name, field in model.model_fields.items() if model else ():
        alias = field.validation_alias or name
        choices = alias.choices if isinstance(alias, AliasChoices) else [alias]
        names.update(choice for choice in choices if isinstance(choice, str))
    return frozenset(names)


def _likely(name: str, known: Collection[str]) -> str | None:
    """The known name that this one is a slip for."""
    by_letters = {_letters(each): each for each in known}
    close = get_close_matches(_letters(name), by_letters, n=1, cutoff=0.8)
    return by_letters[close[0]] if close else None


def _letters(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name[:100].lower())


def check(query: Model, body: Model, *, reading: bool) -> None:
    """Refuse a parameter that the caller plainly expects to have an effect, and that has none."""
    if not request.query_string:
        return
    in_query, in_body = _names(query), _names(body)
    has_dry_run = DRY_RUN in in_query | in_body
    for name in request.args:
        if name in in_query or (name == DRY_RUN and has_dry_run):
            continue
        if _likely(name, [DRY_RUN]):
            raise _slip(name, DRY_RUN) if has_dry_run else invalid(name[:100], _NO_DRY_RUN)
        if name in in_body:
            raise invalid(name, "belongs in the JSON body, not in the query")
        if reading and (meant := _likely(name, in_query)):
            raise _slip(name, meant)


def _slip(name: str, meant: str) -> Invalid:
    return invalid(name[:100], f"is not a known parameter: did you mean {meant}?")


def with_dry_run(body: Model, values: dict[str, Any]) -> dict[str, Any]:
    """The body's values, with the query's `dry_run` among them if the route has a dry run."""
    if DRY_RUN not in _names(body):
        if DRY_RUN in values:
            raise invalid(DRY_RUN, _NO_DRY_RUN)
        return values
    for text in request.args.getlist(DRY_RUN):
        asked = parsing.validated(_DryRun, {DRY_RUN: text}).dry_run
        if values.setdefault(DRY_RUN, asked) != asked:
            raise invalid(DRY_RUN, "is given twice, with different values")
    return values


class _DryRun(BaseModel):
    dry_run: bool


def check_unused_body(raw: bytes) -> None:
    """A route that takes no body ignores one, unless it asks for a dry run."""
    asked = bool(_DRY_RUN_AS_A_FORM_FIELD.search(raw))
    with suppress(Invalid):
        asked = any(_letters(name) == "dryrun" for name in parsing.json_body(raw))
    if asked:
        raise invalid(DRY_RUN, _NO_DRY_RUN)
