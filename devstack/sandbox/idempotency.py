"""Idempotency keys: each account's first result for a key, kept for 24 hours."""

import hashlib
import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from devstack.sandbox.errors import ApiError
from devstack.sandbox.messages import Reply
from devstack.sandbox.params import Params
from devstack.sandbox.store import Store

KEPT_SECONDS = 24 * 3600


def fingerprint(path: str, params: Params) -> str:
    return hashlib.sha256(json.dumps([path, params], sort_keys=True).encode()).hexdigest()


class Keys:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._lock = threading.Lock()
        self._in_flight: set[tuple[str, str]] = set()

    @contextmanager
    def hold(self, account: str, key: str) -> Iterator[None]:
        with self._lock:
            if (account, key) in self._in_flight:
                raise ApiError(
                    409,
                    f"Another request with the idempotency key '{key}' is in progress.",
                    code="idempotency_key_in_use",
                )
            self._in_flight.add((account, key))
        try:
            yield
        finally:
            with self._lock:
                self._in_flight.remove((account, key))

    def recall(self, account: str, key: str, request: str) -> Reply | None:
        with self._store.transaction():
            row = self._store.db.execute(
                "SELECT fingerprint, status, body FROM keys "
                "WHERE account = ? AND key = ? AND created > ?",
                (account, key, self._store.now() - KEPT_SECONDS),
            ).fetchone()
        if row is None:
            return None
        if row[0] != request:
            raise ApiError(
                400,
                "Keys for idempotent requests can only be used with the same endpoint and "
                f"parameters they were first used with. Use a key other than '{key}'.",
                type="idempotency_error",
            )
        return Reply(row[1], row[2], {"Idempotent-Replayed": "true"})

    def remember(self, account: str, key: str, request: str, reply: Reply) -> None:
        """Call this in the transaction of the write, so that a crash keeps both or neither."""
        db, now = self._store.db, self._store.now()
        db.execute("DELETE FROM keys WHERE created <= ?", (now - KEPT_SECONDS,))
        db.execute(
            "INSERT OR REPLACE INTO keys VALUES (?, ?, ?, ?, ?, ?)",
            (account, key, request, reply.status, reply.body, now),
        )

    def forget(self) -> None:
        with self._store.transaction():
            self._store.db.execute("DELETE FROM keys")
