"""Bulk archive and delete: at once for a few ids, as a job for many."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from uuid import UUID

from app.catalog import removal
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx, transaction
from app.errors import TooLarge
from app.outbox import jobs
from app.outbox import store as outbox
from app.outbox.model import Claim

KIND = "bulk_action"
MAX_AT_ONCE = 1000
MAX_IDS = 100_000


class Result(NamedTuple):
    succeeded: int
    errors: list[dict[str, str]]


def _apply(
    tx: Tx, actor: Actor, action: removal.Action, ids: Sequence[str], reason: str | None
) -> Result:
    outcome = removal.apply(tx, actor, action, ids, reason)
    errors = [
        {"id": key, "code": e.code, "message": e.message} for key, e in outcome.errors.items()
    ]
    return Result(outcome.succeeded, errors)


def submit(
    tx: Tx, actor: Actor, action: removal.Action, ids: Sequence[str], reason: str | None
) -> Result | UUID:
    """The result, or the id of the job that will have it."""
    if len(ids) <= MAX_AT_ONCE:
        actor.creator.require_account()
        return _apply(tx, actor, action, ids, reason)
    return start_job(tx, actor, action, ids, reason)


def start_job(
    tx: Tx, actor: Actor, action: removal.Action, ids: Sequence[str], reason: str | None
) -> UUID:
    actor.creator.require_account()
    if len(ids) > MAX_IDS:
        problem = f"can hold at most {MAX_IDS:,} ids"
        raise TooLarge(f"product_ids {problem}", fields={"product_ids": problem})
    ids = list(removal.distinct(ids))
    chunks = (ids[start : start + MAX_AT_ONCE] for start in range(0, len(ids), MAX_AT_ONCE))
    params = {"action": action, "reason": reason}
    return jobs.start(tx, KIND, actor.creator.id, actor.name, params, chunks)


def next_chunk(tx: Tx, claim: Claim) -> tuple[jobs.Job, Actor, list[Any], bool]:
    """A claimed job, its author, its next chunk and whether that is the last."""
    creators.share(tx, claim.creator_id)
    # This also locks the claim. A chunk that outlasts the lease would otherwise be taken over,
    # and thrown away, every time.
    outbox.renew_lease(tx, claim)
    job = jobs.claimed(tx, claim)
    return job, Actor(creators.get(tx, job.creator_id), job.author), *jobs.take_chunk(tx, job)


def run(claim: Claim) -> None:
    """One chunk, counted in the transaction that applies it."""
    with transaction() as tx:
        job, actor, ids, last = next_chunk(tx, claim)
        result = _apply(tx, actor, job.params["action"], ids, job.params["reason"])
        jobs.advance(tx, claim, done=last, succeeded=result.succeeded, errors=result.errors)
