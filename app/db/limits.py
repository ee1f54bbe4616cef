"""How long the work in hand may wait on Postgres, and when it may take a connection."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import NamedTuple


class Limits(NamedTuple):
    lock_seconds: float
    statement_seconds: float
    # Held for as long as a connection is.
    turn: Callable[[], AbstractContextManager[object]] = nullcontext
    # Whether psycopg may prepare what it runs often. Postgres then keeps one plan for all values,
    # which suits lookups by key, and would ruin a search.
    reuse_plans: bool = False


REQUEST = Limits(lock_seconds=5, statement_seconds=30)
BACKGROUND = Limits(lock_seconds=60, statement_seconds=600)
BY_KEY = BACKGROUND._replace(reuse_plans=True)

current: ContextVar[Limits] = ContextVar("database_limits", default=BACKGROUND)


@contextmanager
def within(limits: Limits) -> Iterator[None]:
    token = current.set(limits)
    try:
        yield
    finally:
        current.reset(token)
