"""Small facts that processes leave for each other, such as heartbeats."""

from typing import NamedTuple

from app.db import Tx


class Note(NamedTuple):
    value: str
    age_seconds: float


def write(tx: Tx, name: str, value: str = "") -> None:
    tx.run(
        """INSERT INTO notes (name, value) VALUES (:name, :value)
           ON CONFLICT (name) DO UPDATE SET value = :value, written_at = now()""",
        name=name,
        value=value,
    )


def read(tx: Tx, name: str) -> Note | None:
    row = tx.first("SELECT value, now() - written_at AS age FROM notes WHERE name = :n", n=name)
    return Note(row["value"], row["age"].total_seconds()) if row else None


def erase(tx: Tx, name: str) -> None:
    tx.run("DELETE FROM notes WHERE name = :name", name=name)


def ages(tx: Tx, prefix: str) -> dict[str, float]:
    """Seconds since each note with this prefix was written, by the rest of its name."""
    rows = tx.all(
        "SELECT name, now() - written_at AS age FROM notes WHERE starts_with(name, :prefix)",
        prefix=prefix,
    )
    return {row["name"].removeprefix(prefix): row["age"].total_seconds() for row in rows}
