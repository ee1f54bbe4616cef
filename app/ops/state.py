"""The state of the whole deployment, read from Postgres so that any process gives one answer."""

from pydantic import BaseModel

from app.db import Tx, notes
from app.gateway.transport import BAD_KEY_NOTE
from app.sales.usage import parked
from app.settings import settings
from app.sync import reads

BEAT_NOTE = "heartbeat:beat"
WORKER_NOTE = "heartbeat:worker:"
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
    reads_today: dict[str, int]
    sweep_reads_left: int
    worker_heartbeat_seconds: dict[str, float]
    beat_heartbeat_seconds: float | None
    last_webhook_seconds: float | None
    stripe_key_refused: bool


def is_alive(heartbeat_seconds: float | None) -> bool:
    patience = 6 * HEARTBEAT_SECONDS + settings().shelfsync_sweep_seconds
    return heartbeat_seconds is not None and heartbeat_seconds <= patience


_BACKLOG = """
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
    FROM due GROUP BY kind ORDER BY kind"""


def _pairs(tx: Tx, sql: str, **params: object) -> dict[str, int]:
    return {row["name"]: row["n"] for row in tx.all(sql, **params)}


def read(tx: Tx) -> State:
    beat = notes.read(tx, BEAT_NOTE)
    spent = _pairs(
        tx,
        """SELECT purpose AS name, sum(reads) AS n FROM stripe_reads
           WHERE day = current_date GROUP BY 1""",
    )
    products = "SELECT sync_state AS name, sum(delta) AS n FROM product_counts GROUP BY 1"
    return State(
        livemode=settings().livemode,
        backlog=[Backlog.model_validate(row) for row in tx.all(_BACKLOG)],
        products=dict.fromkeys(("pending", "synced", "failed"), 0) | _pairs(tx, products),
        accounts=_pairs(tx, "SELECT state AS name, count(*) AS n FROM stripe_accounts GROUP BY 1"),
        parked={
            "events": tx.value("SELECT count(*) FROM events WHERE parked_at IS NOT NULL"),
            "usage": parked.count(tx),
        },
        reads_today=spent,
        sweep_reads_left=max(reads.left_for_sweeps(tx), 0),
        worker_heartbeat_seconds=notes.ages(tx, WORKER_NOTE),
        beat_heartbeat_seconds=beat.age_seconds if beat else None,
        last_webhook_seconds=tx.value(
            "SELECT extract(epoch FROM now() - max(received_at)) FROM events"
        ),
        stripe_key_refused=notes.read(tx, BAD_KEY_NOTE) is not None,
    )
