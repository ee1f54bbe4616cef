"""Calls on a creator's connected account."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import uuid4

from sqlalchemy import bindparam, func, select
from sqlalchemy.dialects.postgresql import insert

from app.db import autocommit
from app.gateway import background, permissions, platform
from app.gateway.failures import Rejected, Watched
from app.gateway.transport import Json, request
from app.tables.creators import AccountRow, CreatorRow
from app.tables.gateway import ReadCountRow

PAGE_SIZE = 100
KEY_PREFIX = "shelfsync:"  # Of our idempotency keys, which Stripe repeats in events.

_COUNT_READ = (
    insert(ReadCountRow)
    .values(day=func.current_date(), reads=1)
    .on_conflict_do_update(
        index_elements=[ReadCountRow.day, ReadCountRow.account_id, ReadCountRow.purpose],
        set_={"reads": ReadCountRow.reads + 1, "last_read_at": func.now()},
    )
)
_IS_WATCHED = (
    select(CreatorRow.watch_only)
    .join(AccountRow, AccountRow.creator_id == CreatorRow.id)
    .where(AccountRow.id == bindparam("account_id"))
)


def new_key(account_id: str) -> str:
    """Random, so that a later return to an earlier state is never taken for a replay."""
    return f"{KEY_PREFIX}{account_id}:{uuid4().hex}"


def _guard(account_id: str) -> None:
    # Without an account id the SDK sends no header, and the call lands on the platform.
    if not re.fullmatch(r"acct_\w+", account_id or "") or account_id == platform.own_account_id():
        raise Rejected(f"{account_id!r} is not a connected account: connect the creator's own")


def _refuse_if_watched(account_id: str) -> None:
    with autocommit() as tx:
        if tx.scalar(_IS_WATCHED, {"account_id": account_id}):
            raise Watched


def write(
    account_id: str, op: str, target: str | None, params: Mapping[str, Any], idempotency_key: str
) -> Json:
    _guard(account_id)
    is_post = not op.endswith((".delete", ".cancel"))  # Stripe takes keys on POST only.
    # At the last moment, because a call can wait for its turn while the watching begins.
    last_check = partial(_refuse_if_watched, account_id)
    with permissions.needed(op, "write"):
        key = idempotency_key if is_post else None
        return request(account_id, op, target, params, key, before_sending=last_check)


@dataclass(frozen=True)
class Reader:
    """Reads from one account, each counted against the quota that all creators share."""

    account_id: str
    purpose: str
    # Runs before each read. Workers renew their lease here.
    before_read: Callable[[], None] = lambda: None

    def get(self, kind: str, target: str, **params: Any) -> Json | None:
        """One object by id, or None if Stripe says that it does not exist."""
        try:
            found = self._read(f"{kind}.retrieve", target, params)
        except Rejected as error:
            if error.status == 404:
                return None
            raise
        return None if found.get("deleted") else found

    def page(
        self, kind: str, after: str | None = None, target: str | None = None, **params: Any
    ) -> tuple[list[Json], str | None]:
        """One page, and the cursor of the next if there is one."""
        params = {"limit": PAGE_SIZE, **params, **({"starting_after": after} if after else {})}
        found = self._read(f"{kind}.list", target, params)
        items: list[Json] = found["data"]
        return items, items[-1]["id"] if found["has_more"] and items else None

    def all(self, kind: str, **params: Any) -> Iterator[Json]:
        items, after = self.page(kind, **params)
        yield from items
        while after:
            items, after = self.page(kind, after, **params)
            yield from items

    def _read(self, op: str, target: str | None, params: Mapping[str, Any]) -> Json:
        _guard(self.account_id)
        self.before_read()
        with permissions.needed(op, "read"):
            return request(self.account_id, op, target, params, before_sending=self._count)

    def _count(self) -> None:
        background.note_read()
        with autocommit() as tx:
            tx.execute(_COUNT_READ, {"account_id": self.account_id, "purpose": self.purpose})
