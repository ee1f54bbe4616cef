"""A job, as it is stored."""

from datetime import datetime
from typing import Any, Literal, NamedTuple
from uuid import UUID

from pydantic import BaseModel

Outcome = Literal["cancelled", "skipped"]


class Job(BaseModel, frozen=True):
    id: UUID
    creator_id: UUID
    kind: str
    author: str
    params: dict[str, Any]
    state: Literal["queued", "running", "done"]
    outcome: Outcome | None
    cursor: dict[str, Any]
    total: int
    succeeded: int
    failed: int
    created_at: datetime
    starts_at: datetime | None
    finished_at: datetime | None
    undoable: bool
    undo_of: UUID | None
    # The job that undoes this one, unless that was cancelled, and its `starts_at`.
    undo_id: UUID | None
    ends_at: datetime | None
    undo_finished_at: datetime | None  # Of its last undo, even a cancelled one.
    # Its undo left some products, and what stood in the way may have been undone since.
    undo_may_do_more: bool
    # Whether it has got anywhere. A product that it changed only in part counts as failed.
    has_effect: bool

    @property
    def due_at(self) -> datetime:
        return self.starts_at or self.created_at


class Setback(NamedTuple):
    """Why a job is not moving. It is tried again until its step succeeds."""

    error: str
    next_try_at: datetime | None  # None while it is being tried.
