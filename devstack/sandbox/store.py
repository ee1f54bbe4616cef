"""All lasting state, in SQLite: objects, idempotency keys, undelivered events and the clock."""

import json
import secrets
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from devstack.sandbox.upgrades import ADDED_FIELDS, FORMAT

Obj = dict[str, Any]

SCHEMA = """
CREATE TABLE IF NOT EXISTS objects (
    seq INTEGER PRIMARY KEY AUTOINCREMENT, account TEXT, kind TEXT, id TEXT, body TEXT,
    UNIQUE (account, kind, id));
CREATE TABLE IF NOT EXISTS tags (
    account TEXT, kind TEXT, tag TEXT, seq INTEGER,
    PRIMARY KEY (account, kind, tag, seq)) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS tags_by_object ON tags (seq);
CREATE TABLE IF NOT EXISTS keys (
    account TEXT, key TEXT, fingerprint TEXT, status INTEGER, body BLOB, created REAL,
    PRIMARY KEY (account, key));
CREATE INDEX IF NOT EXISTS keys_by_age ON keys (created);
CREATE TABLE IF NOT EXISTS events (
    seq INTEGER PRIMARY KEY AUTOINCREMENT, account TEXT, body BLOB,
    attempts INTEGER DEFAULT 0, due REAL);
CREATE INDEX IF NOT EXISTS events_by_due ON events (due);
CREATE INDEX IF NOT EXISTS events_by_account ON events (account);
CREATE TABLE IF NOT EXISTS settings (name TEXT PRIMARY KEY, value);
"""

# Tags are the secondary indexes: a filtered list walks one tag instead of the whole account.
TAGGED_FIELDS = {
    "product": ["active"],
    "price": ["active", "product", "lookup_key"],
    "payment_link": ["_prices", "_products"],
    "meter": ["status", "event_name"],
    "customer": ["email", "test_clock"],
    "subscription": ["status", "customer", "_prices"],
    "invoice": ["status", "customer", "_subscription"],
    "checkout_session": ["status", "customer", "payment_intent", "subscription"],
    "payment_intent": ["customer"],
    "invoice_payment": ["invoice", "_intent"],
    "charge": ["customer", "payment_intent"],
    "refund": ["charge", "payment_intent"],
    "dispute": ["charge", "payment_intent"],
    "coupon": ["valid"],
    "promotion_code": ["active", "_folded"],
    "meter_event": ["identifier", "_series"],
}
EVERYTHING = ""

Tag = tuple[str, object]


def new_id(prefix: str) -> str:
    return f"{prefix}_{secrets.token_hex(10)}"


def _tags(kind: str, obj: Obj) -> set[str]:
    tags = {EVERYTHING}
    for field in TAGGED_FIELDS.get(kind, ()):
        values = obj[field] if isinstance(obj[field], list) else [obj[field]]
        tags.update(f"{field}={value}" for value in values if value is not None)
    return tags


class Store:
    """One connection behind one lock. Use it only inside `transaction()`."""

    def __init__(self, path: str | Path | None, livemode: bool) -> None:
        self.livemode = livemode
        self.on_event: Callable[[], None] = lambda: None
        self._lock = threading.RLock()
        self.db = sqlite3.connect(path or ":memory:", check_same_thread=False, isolation_level=None)
        # A commit reaches the operating system before the reply leaves, which survives kill -9.
        self.db.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL;" + SCHEMA)
        self.platform: str = self._setting("platform", new_id("acct"))
        self._clock_offset: float = self._setting("clock_offset", 0.0)
        if self._setting("format", 0) < FORMAT:
            self._upgrade()

    def _upgrade(self) -> None:
        with self.transaction():
            for kind, added in ADDED_FIELDS.items():
                query = "SELECT account, body FROM objects WHERE kind = ?"
                for account, body in self.db.execute(query, (kind,)).fetchall():
                    self.put(account, kind, added | json.loads(body))
            self.db.execute("UPDATE settings SET value = ? WHERE name = 'format'", (FORMAT,))

    def _setting(self, name: str, default: object) -> Any:
        self.db.execute("INSERT OR IGNORE INTO settings VALUES (?, ?)", (name, default))
        return self.db.execute("SELECT value FROM settings WHERE name = ?", (name,)).fetchone()[0]

    def close(self) -> None:
        with self._lock:
            self.db.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing. These nest, so a refusal can be undone and still be stored."""
        with self._lock:
            self.db.execute("SAVEPOINT step")
            try:
                yield
            except BaseException:
                self.db.execute("ROLLBACK TO step")
                raise
            finally:
                self.db.execute("RELEASE step")

    def now(self) -> float:
        return time.time() + self._clock_offset

    def advance_clock(self, seconds: float) -> None:
        self._clock_offset += seconds
        self.db.execute(
            "UPDATE settings SET value = ? WHERE name = 'clock_offset'", (self._clock_offset,)
        )

    def get(self, account: str, kind: str, id: str) -> Obj | None:
        row = self.db.execute(
            "SELECT body FROM objects WHERE account = ? AND kind = ? AND id = ?",
            (account, kind, id),
        ).fetchone()
        return json.loads(row[0]) if row else None

    def position(self, account: str, kind: str, id: str) -> int | None:
        row = self.db.execute(
            "SELECT seq FROM objects WHERE account = ? AND kind = ? AND id = ?", (account, kind, id)
        ).fetchone()
        return row[0] if row else None

    def put(self, account: str, kind: str, obj: Obj) -> None:
        (seq,) = self.db.execute(
            "INSERT INTO objects (account, kind, id, body) VALUES (?, ?, ?, ?) "
            "ON CONFLICT (account, kind, id) DO UPDATE SET body = excluded.body RETURNING seq",
            (account, kind, obj["id"], json.dumps(obj)),
        ).fetchone()
        self.db.execute("DELETE FROM tags WHERE seq = ?", (seq,))
        self.db.executemany(
            "INSERT INTO tags VALUES (?, ?, ?, ?)",
            [(account, kind, tag, seq) for tag in _tags(kind, obj)],
        )

    def delete(self, account: str, kind: str, id: str) -> None:
        seq = self.position(account, kind, id)
        self.db.execute("DELETE FROM tags WHERE seq = ?", (seq,))
        self.db.execute("DELETE FROM objects WHERE seq = ?", (seq,))

    def scan(
        self,
        account: str,
        kind: str,
        tag: Tag | None = None,
        *,
        past: int | None = None,
        newest_first: bool = False,
    ) -> Iterator[Obj]:
        """Yield objects in creation order or its reverse, starting past a position."""
        beyond, order, start = ("<", "DESC", 2**62) if newest_first else (">", "ASC", 0)
        past = past or start
        batch = 16  # Most scans stop after a few rows.
        while True:
            rows = self.db.execute(
                "SELECT t.seq, o.body FROM tags t JOIN objects o ON o.seq = t.seq "
                f"WHERE t.account = ? AND t.kind = ? AND t.tag = ? AND t.seq {beyond} ? "
                f"ORDER BY t.seq {order} LIMIT ?",
                (account, kind, f"{tag[0]}={tag[1]}" if tag else EVERYTHING, past, batch),
            ).fetchall()
            yield from (json.loads(body) for _, body in rows)
            if len(rows) < batch:
                return
            past, batch = rows[-1][0], 128

    def accounts_with(self, kind: str, tag: Tag) -> list[str]:
        query = "SELECT DISTINCT account FROM tags WHERE kind = ? AND tag = ? ORDER BY account"
        return [row[0] for row in self.db.execute(query, (kind, f"{tag[0]}={tag[1]}"))]

    def queue_event(self, account: str, event: Obj) -> None:
        self.db.execute(
            "INSERT INTO events (account, body, due) VALUES (?, ?, ?)",
            (account, json.dumps(event).encode(), time.time()),
        )
        self.on_event()
