"""A job, as it is stored."""

from datetime import datetime
from typing import Any, Literal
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
