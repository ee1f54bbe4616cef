"""Revoking an API key, which may have scheduled changes that have yet to run."""

from contextlib import suppress
from datetime import datetime
from uuid import UUID

from pydantic import BaseModel, Field

from app.bulk import service
from app.creators import keys
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx
from app.errors import Conflict
from app.jobs import store as jobs
from app.jobs.model import Outcome


class WaitingJob(BaseModel):
    id: UUID
    action: str
    state: str
    outcome: Outcome | None
    starts_at: datetime | None
    ends_at: datetime | None


class RevokedKey(keys.ApiKey):
    waiting_jobs: list[WaitingJob] = Field(
        description="The key's bulk changes and imports that had not finished, soonest first."
        " Unless they are cancelled, they still run."
    )


def revoke(tx: Tx, creator_id: UUID, key_id: UUID, *, cancel_jobs: bool) -> RevokedKey:
    """Undos are left alone: a sale that is under way has to end, whoever started it."""
    admin, waiting = Actor(creators.get(tx, creator_id), "admin"), []
    for job in jobs.all_unfinished_by(tx, f"key:{key_id}", creator_id):
        if job.undo_of or not service.can_cancel(job):
            continue
        if cancel_jobs:
            with suppress(Conflict):  # It has just finished.
                job = service.cancel(tx, admin, job.id)
        waiting.append(WaitingJob(**vars(job), action=str(service.action_of(job))))
    return RevokedKey(**vars(keys.revoke(tx, creator_id, key_id)), waiting_jobs=waiting)
