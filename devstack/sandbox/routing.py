"""What a resource module declares for each API route, and the list paging that they share."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from devstack.sandbox.errors import ApiError, invalid, missing
from devstack.sandbox.params import Params
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import TAGGED_FIELDS, Obj

PAGING = "limit starting_after ending_before"
COMPARISONS = {"gt": operator.gt, "gte": operator.ge, "lt": operator.lt, "lte": operator.le}


@dataclass(frozen=True)
class Page:
    data: list[Obj]
    has_more: bool = False


@dataclass(frozen=True)
class Route:
    """`handler` gets the scope, the typed parameters and the id in the path, if there is one.

    `models` names the parameters that the handler acts on. A handler that raises an error has
    its writes undone; one that returns the error keeps them.
    """

    op: str
    request: str
    shape: Any
    handler: Callable[..., Obj | Page | ApiError]
    models: str = ""

    @property
    def kind(self) -> str:
        return self.op.partition(".")[0]


def retrieve(kind: str) -> Callable[[Scope, Params, str], Obj]:
    return lambda scope, params, id: scope.get(kind, id)


def listing(kind: str, *filters: str) -> Callable[[Scope, Params], Page]:
    """A list whose filters are plain fields, the narrowest first."""
    return lambda scope, params: page(scope, kind, params, {f: params.get(f) for f in filters})


def page(
    scope: Scope,
    kind: str,
    params: Params,
    where: dict[str, Any],
    keep: Callable[[Obj], bool] = lambda obj: True,
) -> Page:
    """List newest first. Put the narrowest field of `where` first; None means any value."""
    where = {field: value for field, value in where.items() if value is not None}
    tag = next((pair for pair in where.items() if pair[0] in TAGGED_FIELDS.get(kind, ())), None)
    if "starting_after" in params and "ending_before" in params:
        raise invalid("You may only specify one of: ending_before, starting_after.")
    backwards = "ending_before" in params
    cursor = "ending_before" if backwards else "starting_after"
    past = None
    if cursor in params:
        past = scope.store.position(scope.account, kind, params[cursor])
        if past is None:
            raise missing(kind, params[cursor], cursor)

    def wanted(obj: Obj) -> bool:
        return (
            all(_holds(obj[field], value) for field, value in where.items())
            and _in_range(obj["created"], params.get("created", {}))
            and keep(obj)
        )

    rows = scope.store.scan(scope.account, kind, tag, past=past, newest_first=not backwards)
    found = first_page(filter(wanted, rows), params)
    return Page(found.data[::-1], found.has_more) if backwards else found


def first_page(objects: Iterable[Obj], params: Params) -> Page:
    limit = params.get("limit", 10)
    if not 1 <= limit <= 100:
        raise invalid("Invalid limit: must be between 1 and 100.", "limit")
    data = list(islice(objects, limit + 1))
    return Page(data[:limit], len(data) > limit)


def _holds(field: object, value: object) -> bool:
    return value in field if isinstance(field, list) else field == value


def _in_range(value: int, bounds: int | dict[str, int]) -> bool:
    if isinstance(bounds, int):
        return value == bounds
    return all(COMPARISONS[name](value, bound) for name, bound in bounds.items())
