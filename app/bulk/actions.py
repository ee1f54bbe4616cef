"""Running a bulk change: at once for a few products, and otherwise as a job, a chunk at a time."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from app.bulk import editing, lateness, schedule, undoing
from app.bulk import store as changed
from app.bulk.editing import Tally, Wanted
from app.bulk.model import Change, change_of
from app.catalog import kept_status, listing, removal, store
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx, transaction
from app.errors import TooLarge, invalid, invalid_fields
from app.jobs import store as jobs
from app.jobs.model import Job
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim

MAX_AT_ONCE = 1000
MAX_IDS = 100_000
MAX_YEARS_AHEAD = 5


class Result(NamedTuple):
    job_id: UUID
    succeeded: int
    errors: list[dict[str, Any]]
    warnings: list[str]


def check(tx: Tx, actor: Actor, change: Change) -> None:
    """What holds for a dry run too."""
    actor.require(change.permission)
    if change.filter is None and change.product_ids is None:
        raise invalid("product_ids", "is required, unless filter is given")
    if change.filter is not None and change.product_ids is not None:
        problem = "give either product_ids or filter, not both"
        raise invalid_fields(dict.fromkeys(("product_ids", "filter"), problem))
    if change.offset and not change.dry_run:
        raise invalid("offset", "applies to a dry run only")
    _check_times(tx, change)
    actor.creator.require_account(read_only=change.dry_run)
    if len(change.product_ids or ()) > MAX_IDS:
        problem = f"can hold at most {MAX_IDS:,} ids"
        raise TooLarge(f"product_ids {problem}", fields={"product_ids": problem})


def _check_times(tx: Tx, change: Change) -> None:
    for field, moment in (("at", change.at), ("until", change.until)):
        if moment and moment <= (now := tx.now()):
            raise invalid(field, "is in the past")
        if moment and moment > now + timedelta(days=366 * MAX_YEARS_AHEAD):
            raise invalid(field, f"can be at most {MAX_YEARS_AHEAD} years from now")
    if change.at and change.until and change.until <= change.at:
        raise invalid("until", "must be later than at")


def count_matches(tx: Tx, actor: Actor, filters: listing.Filters) -> int:
    if (total := listing.count(tx, actor.creator, filters)) > MAX_IDS:
        problem = f"matches more than {MAX_IDS:,} products"
        raise TooLarge(f"filter {problem}", fields={"filter": problem})
    return total


def submit(tx: Tx, actor: Actor, change: Change) -> Result | UUID:
    """The result, or the id of the job that will have it."""
    check(tx, actor, change)
    ids = change.product_ids or []
    if change.filter is not None:
        found = listing.matching_ids(tx, actor.creator, change.filter.filters(), MAX_AT_ONCE + 1)
        ids = [str(key) for key in found]
    if change.at or change.until or len(ids) > MAX_AT_ONCE:
        return start(tx, actor, change)
    wanted = removal.distinct(ids)
    if schedule.is_behind(tx, actor.creator.id, _fields_met(change)):
        if change.filter is not None or change.action not in ("archive", "delete"):
            return start(tx, actor, change)
        # Taking products off sale does not wait. The jobs that it overtakes leave them so.
        if change.action == "archive":
            own = store.lock_ids(tx, actor.creator.id, editing.uuids(wanted))
            kept_status.keep_status(tx, actor, own, "archived", out_of_turn=True)
    weights = _weights(tx, actor, change, wanted)
    if weights and sum(weights.values()) > editing.STEP_BYTES:
        return start(tx, actor, change)
    params, undoable = change.as_params(), change.action != "delete"
    job_id = jobs.create(
        tx, Kind.BULK_ACTION, actor.creator.id, actor.name, params, undoable=undoable
    )
    tally = _apply(tx, actor, job_id, change, wanted, weights)
    jobs.count(tx, job_id, done=True, succeeded=tally.succeeded, errors=tally.errors)
    return Result(job_id, tally.succeeded, tally.errors, list(tally.warnings))


def _fields_met(change: Change) -> set[str]:
    return change.fields | (change.filter.fields if change.filter else set())


def start(tx: Tx, actor: Actor, change: Change) -> UUID:
    """Make a job of it, however small it is. With `until`, its undo is a second job."""
    check(tx, actor, change)
    if change.filter is not None:
        count_matches(tx, actor, change.filter.filters())
    # In one spelling, by which a product finds the jobs that name it.
    ids = [str(key or text) for text, key in removal.distinct(change.product_ids or ()).items()]
    chunks = (ids[first : first + MAX_AT_ONCE] for first in range(0, len(ids), MAX_AT_ONCE))
    job_id = jobs.start(
        tx,
        Kind.BULK_ACTION,
        actor.creator.id,
        actor.name,
        change.as_params(),
        chunks,
        at=change.at,
        undoable=change.action != "delete",
    )
    if change.until:
        start_undo(tx, actor, job_id, change.action, change.fields, change.until)
    return job_id


def start_undo(
    tx: Tx,
    actor: Actor,
    job_id: UUID,
    action: str,
    fields: Iterable[str],
    at: datetime | None = None,
) -> UUID:
    params = {"undoes": action, "fields": sorted(fields)}
    return jobs.start(
        tx, Kind.BULK_ACTION, actor.creator.id, actor.name, params, at=at, undo_of=job_id
    )


def _weights(
    tx: Tx, actor: Actor, change: Change, wanted: Wanted, queued: Job | None = None
) -> dict[UUID, int] | None:
    """None if no product has to be loaded."""
    since: dict[UUID, int] = {}
    if queued and change.action != "delete":
        if change.action == "archive":  # So that nothing comes between this look and `remove`.
            store.lock_ids(tx, actor.creator.id, editing.uuids(wanted))
        since = lateness.weigh(tx, queued, editing.uuids(wanted))
    if not since and editing.only_removes(tx, actor.creator.id, change, wanted):
        return None
    weights = editing.weigh(tx, actor.creator.id, change, wanted)
    return {key: size + since.get(key, 0) for key, size in weights.items()}


def _apply(
    tx: Tx,
    actor: Actor,
    job_id: UUID,
    change: Change,
    wanted: Wanted,
    weights: dict[UUID, int] | None,
    queued: Job | None = None,
) -> Tally:
    if weights is None:
        return editing.remove(tx, actor, job_id, change, wanted)
    return editing.apply(tx, actor, job_id, change, wanted, weights, queued)


def claimed(tx: Tx, claim: Claim) -> tuple[Job, Actor]:
    """A claimed job and its author."""
    creators.share(tx, claim.creator_id)
    # This also locks the claim. A chunk that outlasts the lease would otherwise be taken over,
    # and thrown away, every time.
    outbox.renew_lease(tx, claim)
    job = jobs.claimed(tx, claim)
    return job, Actor(creators.get(tx, job.creator_id), job.author)


def run(claim: Claim) -> None:
    """One chunk, counted in the transaction that applies it."""
    with transaction() as tx:
        job, actor = claimed(tx, claim)
        if job.ends_at and job.ends_at <= tx.now():
            jobs.stop(tx, job, "skipped")
            return
        change = change_of(job)
        try:
            if job.state == "queued":
                _begin(tx, actor, job, change)
        except TooLarge as error:
            failure = {"code": error.code, "message": f"Nothing was changed: the {error.message}"}
            jobs.advance(tx, claim, done=True, errors=[failure])
            return
        ids, last = jobs.take_chunk(tx, job)
        tally = _step(tx, actor, job, change, removal.distinct(ids))
        if rest := ids[tally.succeeded + len(tally.errors) :]:
            jobs.put_back(tx, job, rest)
        done = last and not rest
        jobs.advance(tx, claim, done=done, succeeded=tally.succeeded, errors=tally.errors)


def _begin(tx: Tx, actor: Actor, job: Job, change: Change | None) -> None:
    """Wait for its turn, and then find its products if it was not given them."""
    by = change.filter if change else None
    schedule.wait_for_turn(tx, job, _fields_met(change) if change else job.params["fields"])
    if job.undo_of:
        jobs.fill(tx, job, changed.unsettled(job.undo_of), MAX_AT_ONCE)
    elif by:
        count_matches(tx, actor, by.filters())
        jobs.fill(tx, job, listing.newest_ids(actor.creator, by.filters()), MAX_AT_ONCE)


def _step(tx: Tx, actor: Actor, job: Job, change: Change | None, wanted: Wanted) -> Tally:
    """Deal with the first of these products: all of them, unless they are very large."""
    if change is None:
        old_weights = undoing.weigh(tx, job, wanted)
        part = editing.first_part(wanted, old_weights, editing.STEP_BYTES)
        return undoing.apply(tx, actor, job, part, old_weights)
    change = change.model_copy(update={"until": job.ends_at})
    weights = _weights(tx, actor, change, wanted, job)
    part = editing.first_part(wanted, weights or {}, editing.STEP_BYTES)
    return _apply(tx, actor, job.id, change, part, weights, job)
