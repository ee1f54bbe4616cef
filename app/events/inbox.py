"""Storing events as they arrive, and handling them afterwards."""

import re
from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import Any

import structlog
from sqlalchemy import Text, bindparam, func, select, update
from sqlalchemy.dialects.postgresql import insert

from app import jsonio, logs
from app.creators import accounts
from app.creators import store as creators
from app.db import autocommit, transaction
from app.db.grouping import Grouped
from app.db.sql import among, as_json, json_rows
from app.errors import Invalid
from app.events.handlers import HANDLERS
from app.outbox import runner, wakeups
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, LeaseLost, Priority
from app.outbox.runner import Recorded
from app.settings import settings
from app.sync.pull import echoes
from app.tables.creators import AccountRow
from app.tables.events import EventRow

log = structlog.get_logger()

BATCH_SIZE = 32
MAX_ATTEMPTS = 8
_ID = re.compile(r"[\x21-\x7e]{1,255}")

_GIVEN = json_rows(
    "events", dict.fromkeys(("account_id", "id", "type", "payload", "request_id"), Text())
)
_KNOWN = (
    select(_GIVEN, AccountRow.creator_id)
    .join(AccountRow, AccountRow.id == bindparam("account"))
    .cte("known")
)
_STORED = (
    insert(EventRow)
    .from_select(
        ["account_id", "id", "type", "payload"],
        select(_KNOWN.c.account_id, _KNOWN.c.id, _KNOWN.c.type, _KNOWN.c.payload),
    )
    .on_conflict_do_nothing()
    .returning(EventRow.id)
    .cte()
)
# One statement, so events and their outbox rows commit together in one round trip.
_RECEIVE = outbox.adding(
    select(_KNOWN.c.id, _KNOWN.c.creator_id).join(_STORED, _STORED.c.id == _KNOWN.c.id),
    request_id=_KNOWN.c.request_id,
).execution_options(preserve_rowcount=True, prepare=True)

_HANDLED = (
    update(EventRow)
    .values(handled_at=func.now(), parked_at=None, error=None)
    .returning(EventRow.id, EventRow.account_id, EventRow.type, EventRow.payload)
)
_HANDLE_ONE = _HANDLED.where(EventRow.id == bindparam("event_id"))
_CATALOG_TYPES = [name for name, handler in HANDLERS.items() if handler is echoes.on_event]
_ACCOUNT_OF_FIRST = select(EventRow.account_id).where(EventRow.id == bindparam("first"))
_HANDLE_TOGETHER = _HANDLED.where(
    among(EventRow.id, bindparam("ids")),
    among(EventRow.type, _CATALOG_TYPES),
    among(EventRow.account_id, _ACCOUNT_OF_FIRST),
)


def receive(payload: str) -> None:
    """Store a verified event, unless it is a repeat or not meant for us."""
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
        return
    row = {
        "account_id": event["account"],
        "id": event["id"],
        "type": event["type"],
        "payload": payload,
        "request_id": logs.request_id.get(),
    }
    _arrivals.run(event["account"], row)


def _store(rows: Sequence[Mapping[str, Any]]) -> None:
    """Events of one account. Each goes in once, and by id, so that two groups cannot deadlock."""
    distinct = {row["id"]: row for row in sorted(rows, key=itemgetter("id"))}
    with autocommit() as tx:
        params = {"events": as_json(tx, list(distinct.values())), "account": rows[0]["account_id"]}
        any_new = tx.execute(
            _RECEIVE, params | outbox.mark_params(Kind.EVENT, Priority.EVENT)
        ).rowcount
    if any_new:
        wakeups.wake(Kind.EVENT)


# A flood from one account, as after an import, then takes one connection and few commits.
_arrivals = Grouped(_store)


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
            creators.share(tx, claims[0].creator_id)
            rows = tx.execute(_HANDLE_TOGETHER, {"ids": list(events), "first": claims[0].key}).all()
            if rows and (account := accounts.find(tx, rows[0].account_id)):
                echoes.on_event(tx, account, *(jsonio.loads_foreign(row.payload) for row in rows))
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
        creators.share(tx, claim.creator_id)
        row = tx.execute(_HANDLE_ONE, {"event_id": claim.key}).first()
        if row and (account := accounts.find(tx, row.account_id)):
            HANDLERS[row.type](tx, account, jsonio.loads_foreign(row.payload))
        # Last, to avoid deadlocks: others lock accounts and products first, and the outbox after.
        outbox.drop(tx, claim)
