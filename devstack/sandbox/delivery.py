"""Sends queued events to the webhook endpoint, and misbehaves in the ways a test asks for."""

import json
import random
import sqlite3
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from devstack.sandbox.errors import invalid
from devstack.sandbox.signing import sign
from devstack.sandbox.store import Obj, Store

SENDERS = 4
TIMEOUT_SECONDS = 10
FIRST_RETRY_SECONDS = 0.25
LAST_RETRY_SECONDS = 10
SHUFFLE_WINDOW = 100
LOOPBACK = ("127.0.0.1", "localhost", "::1")


@dataclass(frozen=True)
class Mode:
    paused: bool = False
    drop: float = 0.0
    repeat: float = 0.0
    shuffle: bool = False
    seed: int = 0


@dataclass(frozen=True)
class Parcel:
    seq: int
    body: bytes
    attempts: int
    copies: int  # 0 for a dropped event, 2 for a repeated one.
    url: str
    secret: str


class Delivery:
    """An event stays in the store until the endpoint answers 2xx, so a crash only repeats it."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._endpoint: tuple[str, str] | None = None
        self._mode = Mode()
        self._random = random.Random(0)
        self._sending: set[int] = set()
        self._wake = threading.Event()
        self._stopped = False
        self._threads = [threading.Thread(target=self._run, daemon=True) for _ in range(SENDERS)]
        store.on_event = self._nudge

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        with self._store.transaction():
            self._stopped = True
            self._wake.set()

    def set_endpoint(self, url: str | None, secret: str) -> None:
        if url and (urlsplit(url).scheme != "http" or urlsplit(url).hostname not in LOOPBACK):
            raise invalid("The webhook URL must be plain http on loopback.", "url")
        with self._store.transaction():
            self._endpoint = (url, secret) if url else None
            self._store.db.execute("UPDATE events SET due = 0 WHERE attempts > 0")
            self._nudge()

    def set_mode(self, mode: Mode) -> None:
        with self._store.transaction():
            self._mode, self._random = mode, random.Random(mode.seed)
            self._nudge()

    def pending(self) -> int:
        with self._store.transaction():
            return int(self._store.db.execute("SELECT count(*) FROM events").fetchone()[0])

    def take(self, account: str | None) -> list[Obj]:
        where, values = ("WHERE account = ?", [account]) if account else ("", [])
        with self._store.transaction():
            query = f"DELETE FROM events {where} RETURNING seq, body"
            rows = self._store.db.execute(query, values).fetchall()
        return [json.loads(body) for _, body in sorted(rows)]

    def _nudge(self) -> None:
        if self._endpoint and not self._mode.paused:
            self._wake.set()

    def _run(self) -> None:
        connections: dict[str, HTTPConnection] = {}
        # The store may close under a sender that was waiting on a slow endpoint.
        with suppress(sqlite3.ProgrammingError):
            while not self._stopped:
                if parcel := self._claim():
                    sent = all(_post(connections, parcel) for _ in range(parcel.copies))
                    self._settle(parcel, sent)
                    if not sent:  # A backlog must not spin against an endpoint that is down.
                        time.sleep(0.02)
                else:
                    self._wake.wait(FIRST_RETRY_SECONDS)
        for connection in connections.values():
            connection.close()

    def _claim(self) -> Parcel | None:
        with self._store.transaction():
            if self._stopped:
                return None
            self._wake.clear()
            mode = self._mode
            if self._endpoint is None or mode.paused:
                return None
            due = self._store.db.execute(
                "SELECT seq, body, attempts FROM events WHERE due <= ? ORDER BY due LIMIT ?",
                (time.time(), SHUFFLE_WINDOW if mode.shuffle else SENDERS),
            ).fetchall()
            free = [row for row in due if row[0] not in self._sending]
            if not free:
                return None
            seq, body, attempts = self._random.choice(free) if mode.shuffle else free[0]
            self._sending.add(seq)
            dropped = attempts == 0 and self._random.random() < mode.drop
            copies = 0 if dropped else 1 + (self._random.random() < mode.repeat)
            return Parcel(seq, body, attempts, copies, *self._endpoint)

    def _settle(self, parcel: Parcel, sent: bool) -> None:
        with self._store.transaction():
            self._sending.remove(parcel.seq)
            if sent:
                self._store.db.execute("DELETE FROM events WHERE seq = ?", (parcel.seq,))
                return
            pause = min(FIRST_RETRY_SECONDS * 2 ** min(parcel.attempts, 10), LAST_RETRY_SECONDS)
            self._store.db.execute(
                "UPDATE events SET attempts = attempts + 1, due = ? WHERE seq = ?",
                (time.time() + pause, parcel.seq),
            )


def _post(connections: dict[str, HTTPConnection], parcel: Parcel) -> bool:
    url = urlsplit(parcel.url)
    if url.netloc not in connections:
        connections[url.netloc] = HTTPConnection(url.netloc, timeout=TIMEOUT_SECONDS)
    connection = connections[url.netloc]
    headers = {
        "Content-Type": "application/json; charset=utf-8",
        "Stripe-Signature": sign(parcel.body, parcel.secret),
    }
    target = (url.path or "/") + (f"?{url.query}" if url.query else "")
    reused = connection.sock is not None
    try:
        connection.request("POST", target, parcel.body, headers)
        response = connection.getresponse()
        response.read()
    except (OSError, HTTPException) as error:
        connection.close()
        # The endpoint may only have closed an idle connection, which deserves no backoff.
        return reused and isinstance(error, ConnectionError) and _post(connections, parcel)
    return 200 <= response.status < 300
