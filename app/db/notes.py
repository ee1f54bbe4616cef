"""Small facts that processes leave for each other, such as heartbeats."""

from typing import NamedTuple, TypeVar

from sqlalchemy import SQLColumnExpression, delete, func, select
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.db.sql import seconds_since
from app.tables.notes import NoteRow

T = TypeVar("T")

_AGE = seconds_since(NoteRow.written_at)


class Note(NamedTuple):
    value: str
    age_seconds: float


def write(tx: Tx, name: str, value: str = "") -> None:
    tx.execute(
        insert(NoteRow)
        .values(name=name, value=value)
        .on_conflict_do_update(
            index_elements=[NoteRow.name], set_={"value": value, "written_at": func.now()}
        )
    )


def read(tx: Tx, name: str) -> Note | None:
    row = tx.execute(select(NoteRow.value, _AGE).where(NoteRow.name == name)).first()
    return Note(*row) if row else None


def erase(tx: Tx, name: str) -> None:
    tx.execute(delete(NoteRow).where(NoteRow.name == name))


def ages(tx: Tx, prefix: str) -> dict[str, float]:
    """Seconds since each note with this prefix was written, by the rest of its name."""
    return _with_prefix(tx, prefix, _AGE)


def values(tx: Tx, prefix: str) -> dict[str, str]:
    return _with_prefix(tx, prefix, NoteRow.value)


def _with_prefix(tx: Tx, prefix: str, column: SQLColumnExpression[T]) -> dict[str, T]:
    rows = tx.execute(select(NoteRow.name, column).where(func.starts_with(NoteRow.name, prefix)))
    return {name.removeprefix(prefix): value for name, value in rows}
