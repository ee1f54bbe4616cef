"""Storing events as they arrive, and handling them afterwards."""

import re
from datetime import UTC, datetime
from uuid import UUID

import structlog
from sqlalchemy import Text, Uuid, bindparam, func, select, update
from sqlalchemy.dialects.postgresql import insert

from app import jsonio, logs
from app.creators import accounts
from app.db import autocommit, transaction
from app.db.sql import among, lock_name
from app.errors import Invalid
from app.events.handlers import CATALOG_TYPES, HANDLERS, on_catalog_events
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, LeaseLost, Priority
from app.outbox.runner import Recorded
from app.settings import settings
from app.tables.creators import AccountRow, CreatorRow
from app.tables.events import EventRow

log = structlog.get_logger()

BATCH_SIZE = 100
# Product and price events come in floods, and at most lead to a read. So those of all creators
# share one turn in the outbox, and become ready together this often, to be handled in batches.
GATHER_SECONDS = 0.25
_SHARED_TURN = UUID(int=0)
MAX_ATTEMPTS = 8
_ID = re.compile(r"[\x21-\x7e]{1,255}")

_KNOWN = (
    select(AccountRow.id, AccountRow.creator_id)
    .where(AccountRow.id == bindparam("account"))
    .cte("known")
)
_STORED = (
    insert(EventRow)
    .from_select(
        ["account_id", "id", "type", "payload"],
        select(
            _KNOWN.c.id,
            *(bindparam(f"event_{name}", type_=Text) for name in ("id", "type", "payload")),
        ),
    )
    .on_conflict_do_nothing()
    .returning(EventRow.id, EventRow.account_id)
    .cte()
)
# One statement, so that an event and its outbox row commit together in one round trip.
_RECEIVE = outbox.adding(
    select(_STORED.c.id, func.coalesce(bindparam("turn", type_=Uuid), _KNOWN.c.creator_id)).join(
        _KNOWN, _KNOWN.c.id == _STORED.c.account_id
    )
).execution_options(preserve_rowcount=True)

_ACCOUNT_IDS = select(EventRow.account_id).where(among(EventRow.id, bindparam("ids")))
# What `creators.share` does, for those whose accounts these events are on.
_SHARE_CREATORS = (
    select(CreatorRow.id)
    .where(
        among(
            CreatorRow.id, select(AccountRow.creator_id).where(among(AccountRow.id, _ACCOUNT_IDS))
        )
    )
    .order_by(CreatorRow.id)
    .with_for_update(read=True, key_share=True)
)
_HANDLED = (
    update(EventRow)
    .values(handled_at=func.now(), parked_at=None, error=None)
    .returning(EventRow.id, EventRow.account_id, EventRow.type, EventRow.payload)
)
_HANDLE_ONE = _HANDLED.where(EventRow.id == bindparam("event_id"))
_HANDLE_TOGETHER = _HANDLED.where(
    among(EventRow.id, bindparam("ids")), among(EventRow.type, CATALOG_TYPES)
)


def receive(payload: str) -> bool:
    """Store a verified event. False if it is a repeat or not meant for us."""
    try:
        event = jsonio.loads(payload)
    except (ValueError, ArithmeticError, RecursionError):
        event = None
    if not isinstance(event, dict) or not all(_is_id(event.get(f)) for f in ("id", "type")):
        problem = "must be a Stripe event: a JSON object with an id and a type"
        raise Invalid(f"The body {problem}", code="INVALID_EVENT", fields={"body": problem})
    # A live endpoint also gets test events.
    ours = event.get("livemode") is settings().livemode and _is_id(event.get("account"))
    if not ours or event["type"] not in HANDLERS:
        return False
    turn, priority, delay = None, Priority.EVENT, 0.0
    if event["type"] in CATALOG_TYPES:
        turn, priority, delay = _SHARED_TURN, Priority.BULK, _until_next_gathering()
    row = {"event_id": event["id"], "event_type": event["type"], "event_payload": payload}
    marked = {
        "account": event["account"],
        "turn": turn,
        **outbox.mark_params(Kind.EVENT, priority, delay),
    }
    with autocommit() as tx:
        tx.carrying(payload)
        if is_new := bool(tx.execute(_RECEIVE, row | marked).rowcount):
            outbox.wake_after_commit(tx, Kind.EVENT, delay)
    return is_new


def _until_next_gathering() -> float:
    return GATHER_SECONDS and -datetime.now(UTC).timestamp() % GATHER_SECONDS


def _is_id(value: object) -> bool:
    return isinstance(value, str) and _ID.fullmatch(value) is not None


def run(claim: Claim) -> None:
    try:
        _handle(claim)
    except LeaseLost:
        raise
    except Exception as error:
        if claim.attempts < MAX_ATTEMPTS:
            raise
        log.exception("event_parked", event_id=claim.key)
        with transaction() as tx:
            parked = {"parked_at": func.now(), "error": runner.describe(error)}
            tx.execute(update(EventRow).where(EventRow.id == claim.key).values(parked))
            outbox.drop(tx, claim)
        raise Recorded(f"parked after {runner.describe(error)}") from None


def run_together(claims: list[Claim]) -> list[Claim]:
    """Handle a batch's product and price events, which come in floods, in one transaction.

    Return the other claims. After any error that is all of them, so that `run` can meet it alone.
    """
    events = {claim.key: claim for claim in claims}
    context = logs.request_id.set(claims[0].request_id)
    try:
        with transaction() as tx:
            tx.execute(_SHARE_CREATORS, {"ids": list(events)})
            if claims[0].creator_id == _SHARED_TURN:
                # One at a time: two would want the same mirrors, and both give up.
                lock_name(tx, "events", "catalog")
            tx.wait_briefly_for_locks()
            rows = tx.execute(_HANDLE_TOGETHER, {"ids": list(events)}).all()
            known = accounts.find_many(tx, {row.account_id for row in rows})
            on_catalog_events(
                tx, [(known[row.account_id], jsonio.loads_foreign(row.payload)) for row in rows]
            )
            handled = [events[row.id] for row in rows]
            outbox.drop_all(tx, handled)
    except Exception as error:
        log.info("events_handled_singly", error=runner.describe(error))
        return claims
    finally:
        logs.request_id.reset(context)
    return [claim for claim in claims if claim not in handled]


def _handle(claim: Claim) -> None:
    with transaction() as tx:
        tx.execute(_SHARE_CREATORS, {"ids": [claim.key]})
        row = tx.execute(_HANDLE_ONE, {"event_id": claim.key}).first()
        # An earlier release may have stored a type that we no longer use.
        if row and row.type in HANDLERS and (account := accounts.find(tx, row.account_id)):
            HANDLERS[row.type](tx, account, jsonio.loads_foreign(row.payload))
        # Last, to avoid deadlocks: others lock accounts and products first, and the outbox after.
        outbox.drop(tx, claim)
