"""The state of the whole deployment. Nothing is kept in a process, so all give one answer."""

from typing import get_args

from pydantic import BaseModel
from sqlalchemy import func, select, text

from app.catalog.model import StoredSyncState
from app.changes import deliveries
from app.changes.deliveries import EndpointBacklog
from app.db import Tx, notes
from app.db.sql import seconds_since
from app.gateway import breaker, platform
from app.gateway.transport import BAD_KEY_NOTE
from app.settings import settings
from app.subscriptions.usage import parked
from app.sync import reads
from app.tables.catalog import ProductCountRow
from app.tables.creators import AccountRow
from app.tables.events import EventRow

BEAT_NOTE = "heartbeat:beat"
WORKER_NOTE = "heartbeat:worker:"
QUEUE_NOTE = "heartbeat:queue:"
FAILED_CHORE_NOTE = "chore_failed:"
HEARTBEAT_SECONDS = 10


class Backlog(BaseModel):
    kind: str
    ready: int
    running: int
    retrying: int
    scheduled: int
    paused: int
    oldest_seconds: float  # Paused work and work whose time has not come do not age.
    last_error: str | None


class State(BaseModel):
    livemode: bool
    backlog: list[Backlog]
    products: dict[str, int]
    accounts: dict[str, int]
    parked: dict[str, int]
    endpoints: list[EndpointBacklog]  # The platform's, for our webhooks.
    reads_today: dict[str, int]
    sweep_reads_left: int
    worker_heartbeat_seconds: dict[str, float]
    queue_heartbeat_seconds: dict[str, float]
    beat_heartbeat_seconds: float | None
    failing_chores: dict[str, str]  # The last error of each, by its task's name.
    last_webhook_seconds: float | None
    stripe_key_refused: bool
    stripe_outage_seconds: float | None  # How long the breaker has been open. From Redis.
    platform_problems: list[str]


def is_alive(heartbeat_seconds: float | None) -> bool:
    patience = 6 * HEARTBEAT_SECONDS + settings().shelfsync_sweep_seconds
    return heartbeat_seconds is not None and heartbeat_seconds <= patience


_BACKLOG = text("""
    SELECT kind,
        count(*) FILTER (WHERE ready_at <= now()) AS ready,
        count(*) FILTER (WHERE ready_at > now() AND token IS NOT NULL) AS running,
        count(*) FILTER (WHERE ready_at > now() AND token IS NULL AND last_error IS NOT NULL)
            AS retrying,
        count(*) FILTER (WHERE ready_at > now() AND token IS NULL AND last_error IS NULL)
            AS scheduled,
        count(*) FILTER (WHERE ready_at IS NULL) AS paused,
        greatest(extract(epoch FROM now() - min(owed_since) FILTER (WHERE ready_at IS NOT NULL)), 0)
            AS oldest_seconds,
        max(last_error) AS last_error
    FROM due GROUP BY kind ORDER BY kind""")


_PRODUCTS = select(ProductCountRow.sync_state, func.sum(ProductCountRow.delta)).group_by(
    ProductCountRow.sync_state
)
_ACCOUNTS = select(AccountRow.state, func.count()).group_by(AccountRow.state)
_PARKED_EVENTS = select(func.count()).where(EventRow.parked_at.is_not(None))
_LAST_WEBHOOK = select(seconds_since(func.max(EventRow.received_at)))


def read(tx: Tx) -> State:
    beat = notes.read(tx, BEAT_NOTE)
    products = dict(tx.execute(_PRODUCTS).all())
    endpoints = deliveries.backlogs(tx)
    return State(
        livemode=settings().livemode,
        backlog=[Backlog.model_validate(row) for row in tx.execute(_BACKLOG).mappings()],
        products={state: products.get(state, 0) for state in get_args(StoredSyncState)},
        accounts=dict(tx.execute(_ACCOUNTS).all()),
        parked={
            "events": tx.scalars(_PARKED_EVENTS).one(),
            "usage": parked.count(tx),
            "deliveries": sum(endpoint.parked for endpoint in endpoints),
        },
        endpoints=endpoints,
        reads_today=reads.spent_today(tx),
        sweep_reads_left=max(reads.left_for_sweeps(tx), 0),
        worker_heartbeat_seconds=notes.ages(tx, WORKER_NOTE),
        queue_heartbeat_seconds=notes.ages(tx, QUEUE_NOTE),
        beat_heartbeat_seconds=beat.age_seconds if beat else None,
        failing_chores=notes.values(tx, FAILED_CHORE_NOTE),
        last_webhook_seconds=tx.scalar(_LAST_WEBHOOK),
        stripe_key_refused=notes.read(tx, BAD_KEY_NOTE) is not None,
        stripe_outage_seconds=breaker.open_seconds(),
        platform_problems=platform.problems(tx),
    )
