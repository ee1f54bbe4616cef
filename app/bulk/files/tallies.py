"""What became of an import's rows."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Self

from app.bulk.files import records
from app.jobs.model import Job
from app.outbox.kinds import Kind

Action = Literal["create", "update", "unchanged"]

HALF_REPRICED = "the price changed, but not in its other currencies"
STILL_ARCHIVED = (
    "the product was archived when its import was undone, and stays so until you restore it"
)
NAME_IN_USE = "this makes a new product, though you already have one of that name"
RENAMED = "the product has been renamed here, and keeps its new name"
LINK = "Payment Link "  # How each note that names some begins.
_MOST_LINK_NOTES = 50
_MORE_LINKS = "this affects further Payment Links, which each product lists"


@dataclass
class Tally:
    """It holds no product, so it stays small."""

    actions: Counter[Action] = field(default_factory=Counter)
    errors: list[dict[str, Any]] = field(default_factory=list)
    notes: records.Notes = field(default_factory=records.Notes)

    def add(self, other: "Tally") -> None:
        self.actions += other.actions
        self.errors = sorted(self.errors + other.errors, key=lambda error: error["row"])
        self.notes.update(other.notes)
        for note in [n for n in self.notes.rows if n.startswith(LINK)][_MOST_LINK_NOTES:]:
            count, rows = self.notes.counts.pop(note), self.notes.rows.pop(note)
            self.notes.update(records.Notes(Counter({_MORE_LINKS: count}), {_MORE_LINKS: rows}))

    @property
    def warnings(self) -> list[str]:
        return self.notes.warnings()

    def as_cursor(self) -> dict[str, Any]:
        """For its job to keep, which has the errors already."""
        return {"actions": self.actions, "notes": self.notes.counts, "rows": self.notes.rows}

    @classmethod
    def from_cursor(cls, cursor: Mapping[str, Any]) -> Self:
        notes = records.Notes(Counter(cursor.get("notes")), dict(cursor.get("rows", {})))
        return cls(Counter(cursor.get("actions")), [], notes)


def of_job(job: Job) -> Tally | None:
    """None for another kind of job, and for an import that an earlier release worked on."""
    if job.kind != Kind.FILE_IMPORT:
        return None
    tally = Tally.from_cursor(job.cursor)
    return tally if tally.actions.total() == job.succeeded else None
