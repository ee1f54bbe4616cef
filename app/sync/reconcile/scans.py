"""A walk through an account's lists, a page at a time, that survives any interruption."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from app.catalog.model import Value
from app.db import Tx
from app.gateway.connected import Reader
from app.gateway.failures import Rejected
from app.sync.wire import Json


class Scan(Value):
    id: UUID
    phase: str
    after: str | None
    began_at: datetime

    def moved(self, after: str | None, phases: Sequence[str]) -> "Scan | None":
        """At the next page, or else the next phase. None after the last."""
        if after:
            return self.but(after=after)
        rest = phases[phases.index(self.phase) + 1 :] if self.phase in phases else phases
        return self.but(phase=rest[0], after=None) if rest else None


def resume(tx: Tx, name: str, first_phase: str) -> Scan:
    """The scan of this name, from where it stopped, or a new one."""
    row = tx.first(
        """INSERT INTO scans (id, name, phase) VALUES (:id, :name, :phase)
           ON CONFLICT (name) DO UPDATE SET name = :name RETURNING *""",
        id=uuid4(),
        name=name,
        phase=first_phase,
    )
    return Scan.model_validate(row)


def page(reader: Reader, scan: Scan, kind: str, **params: Any) -> tuple[list[Json], str | None]:
    try:
        return reader.page(kind, scan.after, **params)
    except Rejected as refusal:
        if scan.after is None or refusal.code != "resource_missing":
            raise
        # The object that marked our place has been deleted, so this list starts again.
        return reader.page(kind, None, **params)


def meet(tx: Tx, scan: Scan, ids: Sequence[str]) -> int:
    """Note the objects on a page. Return how many this scan had not met before."""
    return tx.run(
        """INSERT INTO scanned
           SELECT scans.id, :kind, met FROM scans, unnest(CAST(:ids AS text[])) met
           WHERE scans.id = :id FOR KEY SHARE OF scans ON CONFLICT DO NOTHING""",
        id=scan.id,
        kind=scan.phase,
        ids=list(ids),
    )


def save(tx: Tx, scan: Scan, moved: Scan | None) -> None:
    if moved is None:
        tx.run("DELETE FROM scans WHERE id = :id", id=scan.id)
    else:
        sql = "UPDATE scans SET phase = :phase, after = :after WHERE id = :id"
        tx.run(sql, id=scan.id, phase=moved.phase, after=moved.after)


def discard(tx: Tx, name: str) -> None:
    tx.run("DELETE FROM scans WHERE name = :name", name=name)
