"""The `due` table. A row is written with the change that causes it and removed only when done."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from uuid import UUID, uuid4

from app import logs
from app.db import Tx
from app.outbox.wakeups import nudge
from app.settings import settings

# A new mark shortens a failure's backoff to this, and no further: during an outage, an item that
# is marked all the time must not retry all the time.
_PAUSE_AFTER_FAILURE = "interval '5 seconds'"
# The one kind that never waits on Stripe and comes in floods, and so is claimed in batches.
EVENT_KIND = "event"
# Each push is echoed. Without a rest, the echoes would be claimed and committed one by one.
EVENTS_REST_TURNS = 8


class Priority(IntEnum):
    EVENT = 0
    EDIT = 1
    BULK = 2
    SWEEP = 3


@dataclass(frozen=True)
class Claim:
    kind: str
    key: str
    creator_id: UUID
    priority: int
    token: UUID
    attempts: int
    request_id: str | None
    last_error: str | None = None


class LeaseLost(Exception):
    """Another worker has the claim now, so this one must write nothing."""


def mark(
    tx: Tx,
    kind: str,
    keys: Iterable[object],
    creator_id: UUID,
    priority: Priority = Priority.EDIT,
    delay_seconds: float = 0,
) -> None:
    """Record that work is owed. Marks collapse into one row, and never cut a lease short."""
    names = sorted({str(key) for key in keys})  # One order for all, so two marks cannot deadlock.
    if not names:
        return
    tx.write(
        f"""INSERT INTO due (kind, key, creator_id, priority, ready_at, owed_since, request_id)
           SELECT :kind, unnest(CAST(:keys AS text[])), :creator_id, :priority, at, at, :request_id
           FROM (SELECT now() + make_interval(secs => :delay) AS at) AS ready
           ON CONFLICT (kind, key) DO UPDATE SET
               creator_id = excluded.creator_id,
               owed_since = least(due.owed_since, excluded.owed_since),
               priority = least(due.priority, excluded.priority),
               request_id = coalesce(excluded.request_id, due.request_id),
               ready_at = least(due.ready_at, CASE
                   WHEN due.token IS NOT NULL THEN NULL
                   WHEN due.last_error IS NULL THEN excluded.ready_at
                   ELSE excluded.ready_at + {_PAUSE_AFTER_FAILURE} END),
               again_at = CASE WHEN due.token IS NOT NULL
                               THEN least(due.again_at, excluded.ready_at) END""",
        kind=kind,
        keys=names,
        creator_id=creator_id,
        priority=int(priority),
        delay=delay_seconds,
        request_id=logs.request_id.get(),
    )
    if not delay_seconds:
        tx.after_commit.add(nudge)


@dataclass
class Rotation:
    """Whose turn it is. Each process keeps its own; fairness needs no agreement between them."""

    last_served: dict[int, UUID] = field(default_factory=dict)
    turns: "itertools.count[int]" = field(default_factory=lambda: itertools.count(1))
    # For this many turns, events go only to a thread that has nothing else to do.
    events_rest: int = 0

    def priorities(self) -> list[int]:
        """Most urgent first, but now and then a lower class leads, so that none starves."""
        turn = next(self.turns)
        shares = ((Priority.SWEEP, 31), (Priority.BULK, 7), (Priority.EDIT, 2))
        leader = next((priority for priority, n in shares if turn % n == 0), Priority.EVENT)
        order = sorted(Priority, key=lambda priority: priority != leader)
        if self.events_rest > 0:
            self.events_rest -= 1
            order.sort(key=lambda priority: priority == Priority.EVENT)
        return list(map(int, order))


_NEXT_CREATOR = """
    SELECT creator_id FROM due
    WHERE priority = class.priority AND ready_at <= now() AND creator_id {}
    ORDER BY creator_id, ready_at LIMIT 1 FOR UPDATE SKIP LOCKED"""

_IN_TURN = """
    FROM due WHERE priority = (SELECT priority FROM turn) AND ready_at <= now()
      AND creator_id = (SELECT creator_id FROM turn)
    ORDER BY ready_at LIMIT {} FOR UPDATE SKIP LOCKED"""
_HOW_MANY = "(SELECT CASE WHEN is_event THEN :events ELSE :size END FROM head)"

_CLAIM = f"""
    WITH turn AS MATERIALIZED (
        SELECT class.priority, found.creator_id
        FROM unnest(CAST(:priorities AS smallint[]), CAST(:last_served AS uuid[]))
             WITH ORDINALITY AS class (priority, last_served, place),
        LATERAL (SELECT coalesce(({_NEXT_CREATOR.format("> class.last_served")}),
                                 ({_NEXT_CREATOR.format("<= class.last_served")})) AS creator_id
                 OFFSET 0) AS found
        WHERE found.creator_id IS NOT NULL ORDER BY class.place LIMIT 1
    ),
    head AS MATERIALIZED (SELECT kind = '{EVENT_KIND}' AS is_event {_IN_TURN.format(1)})
    UPDATE due SET token = :token, attempts = attempts + 1, again_at = NULL,
                   ready_at = now() + make_interval(secs => :lease)
    WHERE ctid = ANY (ARRAY (
        SELECT ready.ctid FROM head, (SELECT ctid, kind {_IN_TURN.format(_HOW_MANY)}) AS ready
        WHERE is_event = (kind = '{EVENT_KIND}')
    ))
    RETURNING kind, key, creator_id, priority, token, attempts, request_id, last_error"""


def claim(tx: Tx, rotation: Rotation, size: int, events: int | None = None) -> list[Claim]:
    """Lease up to `size` items of the next creator in turn, or up to `events` of their events."""
    events = events or size
    priorities = rotation.priorities()
    rows = tx.all(
        _CLAIM,
        priorities=priorities,
        last_served=[rotation.last_served.get(priority, UUID(int=0)) for priority in priorities],
        size=size,
        events=events,
        token=uuid4(),
        lease=settings().shelfsync_lease_seconds,
    )
    claims = [Claim(**row) for row in rows]
    if claims:
        first = claims[0]
        # Once for each round of the creators, not once for each creator.
        came_round = first.creator_id <= rotation.last_served.get(first.priority, UUID(int=0))
        if first.kind == EVENT_KIND and came_round and len(claims) < events:
            rotation.events_rest = EVENTS_REST_TURNS
        rotation.last_served[first.priority] = first.creator_id
    return claims


_OURS = "WHERE kind = :kind AND key = :key AND token = :token"


def _on_claim(tx: Tx, sql: str, claim: Claim, **params: object) -> int:
    return tx.run(sql, kind=claim.kind, key=claim.key, token=claim.token, **params)


def hold(tx: Tx, claim: Claim) -> None:
    """Check that the claim is still ours and renew its lease. Goes with every result write."""
    sql = f"UPDATE due SET ready_at = clock_timestamp() + make_interval(secs => :lease) {_OURS}"
    if not _on_claim(tx, sql, claim, lease=settings().shelfsync_lease_seconds):
        raise LeaseLost


def finish(tx: Tx, claim: Claim) -> None:
    """The work is done, unless it was marked again meanwhile."""
    if not _on_claim(tx, f"DELETE FROM due {_OURS} AND again_at IS NULL", claim):
        release(tx, claim, None)


def drop(tx: Tx, claim: Claim) -> None:
    """The work is done for good, and must not run again even if it was marked meanwhile."""
    if not _on_claim(tx, f"DELETE FROM due {_OURS}", claim):
        raise LeaseLost


def drop_all(tx: Tx, claims: Sequence[Claim]) -> None:
    """`drop`, for claims of one kind that were taken together."""
    sql = "DELETE FROM due WHERE kind = :kind AND key = ANY (:keys) AND token = :token"
    keys = [claim.key for claim in claims]
    if claims and tx.run(sql, kind=claims[0].kind, keys=keys, token=claims[0].token) < len(keys):
        raise LeaseLost


def release(
    tx: Tx, claim: Claim, seconds: float | None, error: str | None = None, progressed: bool = True
) -> None:
    """Give the claim back, ready after `seconds`, or paused if that is None.

    Without an error, this was no failure and the count of attempts starts again. After progress,
    so does the item's age, which is what operators alert on.
    """
    again_at = "again_at" if error is None else f"again_at + {_PAUSE_AFTER_FAILURE}"
    ready_at = f"least({again_at}, clock_timestamp() + make_interval(secs => :seconds))"
    sql = f"""UPDATE due SET token = NULL, again_at = NULL, last_error = :error,
                  attempts = CASE WHEN CAST(:error AS text) IS NULL THEN 0 ELSE :attempts END,
                  ready_at = {ready_at},
                  owed_since = coalesce(CASE WHEN :progressed THEN {ready_at} END, owed_since)
              {_OURS}"""
    outcome = {"error": error, "progressed": progressed, "attempts": claim.attempts}
    if not _on_claim(tx, sql, claim, seconds=seconds, **outcome):
        raise LeaseLost


def resume(tx: Tx, creator_id: UUID) -> None:
    """Wake a creator's paused work, and any that a worker is about to pause."""
    tx.run(
        """UPDATE due SET ready_at = coalesce(ready_at, now()), owed_since = now(),
                          again_at = CASE WHEN token IS NOT NULL THEN now() END
           WHERE (kind, key) IN (
               SELECT kind, key FROM due
               WHERE creator_id = :creator_id AND (ready_at IS NULL OR token IS NOT NULL)
               ORDER BY kind, key COLLATE "C" FOR UPDATE)""",  # In the order of `mark`.
        creator_id=creator_id,
    )
    tx.after_commit.add(nudge)
