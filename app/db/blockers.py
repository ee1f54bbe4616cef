"""Naming whoever keeps a program waiting for a lock."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import text
from sqlalchemy.exc import SQLAlchemyError

from app.db import autocommit

LOOK_SECONDS = 0.5

_BLOCKERS = text("""
    SELECT blocker.pid, blocker.usename, blocker.application_name, blocker.xact_start
    FROM pg_stat_activity AS waiting
    JOIN pg_stat_activity AS blocker ON blocker.pid = ANY (pg_blocking_pids(waiting.pid))
    WHERE waiting.application_name = :program AND waiting.datname = current_database()""")


@contextmanager
def watching(program: str, say: Callable[[str], object]) -> Iterator[list[str]]:
    """Tell `say` of each transaction in the program's way, once. Yields all that it is told."""
    said: list[str] = []
    ended = threading.Event()

    def watch() -> None:
        while not ended.wait(LOOK_SECONDS):
            with suppress(SQLAlchemyError):  # The program itself will report that.
                for line in _describe(program):
                    if line not in said:
                        said.append(line)
                        say(line)

    watcher = threading.Thread(target=watch, name="blockers")
    watcher.start()
    try:
        yield said
    finally:
        ended.set()
        watcher.join()


def _describe(program: str) -> Iterator[str]:
    with autocommit() as tx:
        rows = tx.execute(_BLOCKERS, {"program": program}).all()
    for pid, role, name, began in rows:
        # Only privileged roles see when another role's transaction began.
        since = f", whose transaction began at {began:%H:%M:%S} UTC" if began else ""
        who = ", ".join(filter(None, (role, name)))
        yield f"Waiting for Postgres process {pid} ({who}){since}."
