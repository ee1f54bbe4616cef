"""Storing events as they arrive, and handling them afterwards."""

import re

import structlog

from app import jsonio, logs
from app.creators import accounts
from app.db import autocommit, transaction
from app.errors import Invalid
from app.events.handlers import MEANINGS
from app.outbox import runner
from app.outbox import store as queue
from app.outbox.store import Claim, LeaseLost, Priority
from app.outbox.wakeups import nudge
from app.settings import settings
from app.sync.pull import echoes

log = structlog.get_logger()

KIND = queue.EVENT_KIND
MAX_ATTEMPTS = 8
_ID = re.compile(r"[\x21-\x7e]{1,255}")

# One statement, so the event and the work that it causes commit together in one round trip.
_STORE = f"""
    WITH account AS (SELECT id, creator_id FROM stripe_accounts WHERE id = :account_id),
    stored AS (
        INSERT INTO events (id, account_id, type, payload)
        SELECT :id, id, :type, :payload FROM account ON CONFLICT DO NOTHING RETURNING id
    )
    INSERT INTO due (kind, key, creator_id, priority, ready_at, request_id)
    SELECT '{KIND}', stored.id, creator_id, {Priority.EVENT}, now(), :request_id
    FROM stored, account"""
_HANDLED = "UPDATE events SET handled_at = now(), parked_at = NULL, error = NULL"
_HEARD_TOGETHER = [name for name, meaning in MEANINGS.items() if meaning is echoes.hear]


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
    if not ours or event["type"] not in MEANINGS:
        return
    with autocommit() as tx:
        is_new = tx.run(
            _STORE,
            id=event["id"],
            account_id=event["account"],
            type=event["type"],
            payload=payload,
            request_id=logs.request_id.get(),
        )
    if is_new:
        nudge()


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
            sql = "UPDATE events SET parked_at = now(), error = :error WHERE id = :id"
            tx.run(sql, id=claim.key, error=runner.describe(error))
            queue.drop(tx, claim)


def run_together(claims: list[Claim]) -> list[Claim]:
    """Handle a batch's product and price events, which come in floods, in one transaction.

    Return the other claims. After any error that is all of them, so that `run` can meet it alone.
    """
    events = {claim.key: claim for claim in claims if claim.kind == KIND}
    if len(events) < 2:
        return claims
    context = logs.request_id.set(claims[0].request_id)
    try:
        with transaction() as tx:
            rows = tx.all(
                f"""{_HANDLED} WHERE id = ANY (:ids) AND type = ANY (:types)
                    AND account_id = (SELECT account_id FROM events WHERE id = :first)
                    RETURNING id, account_id, payload""",
                ids=list(events),
                types=_HEARD_TOGETHER,
                first=next(iter(events)),
            )
            if rows and (account := accounts.find(tx, rows[0]["account_id"])):
                echoes.hear(tx, account, *(jsonio.loads_foreign(row["payload"]) for row in rows))
            handled = [events[row["id"]] for row in rows]
            queue.drop_all(tx, handled)
    except Exception as error:
        log.info("events_handled_singly", error=runner.describe(error))
        return claims
    finally:
        logs.request_id.reset(context)
    return [claim for claim in claims if claim not in handled]


def _handle(claim: Claim) -> None:
    with transaction() as tx:
        row = tx.first(
            f"{_HANDLED} WHERE id = :id RETURNING account_id, type, payload", id=claim.key
        )
        if row and (account := accounts.find(tx, row["account_id"])):
            MEANINGS[row["type"]](tx, account, jsonio.loads_foreign(row["payload"]))
        # Last, as everywhere: connecting locks accounts and products first, and owed work after.
        queue.drop(tx, claim)
