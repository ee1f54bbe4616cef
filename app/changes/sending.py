"""The outbox's handler for webhooks: one round of one endpoint's deliveries.

The outbox has a row for each endpoint, not for each delivery. So one worker at a time serves an
endpoint, however large its backlog, and an endpoint that is down backs off as a whole.
"""

from uuid import UUID

import structlog

from app.changes import deliveries, endpoints, posting
from app.changes.model import Attempt
from app.db import Tx, autocommit, transaction
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.outbox.runner import backoff_seconds

log = structlog.get_logger()

_ROUND_SIZE = 50
_LONGEST_PAUSE_SECONDS = 60


def run(claim: Claim) -> None:
    endpoint_id = UUID(claim.key)
    attempts = _attempt(endpoint_id)
    if attempts is None:
        _forget(claim)
        return
    with transaction() as tx:
        if attempts:
            deliveries.save(tx, endpoint_id, attempts)
        if not attempts or any(attempt.is_gone for attempt in attempts):
            deliveries.park_if_disabled(tx, endpoint_id)
        _end(tx, claim, attempts)
    if failed := [attempt for attempt in attempts if attempt.error]:
        first = {"change": str(failed[0].due.change.id), "error": failed[0].error}
        log.warning("webhooks_failed", endpoint=claim.key, count=len(failed), **first)


def _attempt(endpoint_id: UUID) -> list[Attempt] | None:
    """None if the endpoint has been deleted."""
    with autocommit() as tx:
        due = deliveries.due(tx, endpoint_id, _ROUND_SIZE)
        try:
            target = endpoints.target(tx, endpoint_id)
        except endpoints.Unreadable as error:
            return [Attempt(each, None, str(error)) for each in due]
    if target is None:
        return None
    return posting.post_round(target, due) if due else []


def _forget(claim: Claim) -> None:
    with transaction() as tx:
        deliveries.forget(tx, UUID(claim.key))
        outbox.finish(tx, claim)


def _end(tx: Tx, claim: Claim, attempts: list[Attempt]) -> None:
    """A failed attempt counts as progress: the platform is at fault, and our work is not late."""
    seconds = deliveries.seconds_until_next(tx, UUID(claim.key))
    if seconds is None:
        outbox.finish(tx, claim)
    elif posting.is_down(attempts):
        pause = backoff_seconds(claim.attempts, _LONGEST_PAUSE_SECONDS)
        outbox.release(tx, claim, max(seconds, pause), attempts[-1].error)
    else:
        outbox.release(tx, claim, seconds)
    # For the next round, also one whose wake-up came while this one had the claim.
    outbox.wake_after_commit(tx, Kind.WEBHOOK)
