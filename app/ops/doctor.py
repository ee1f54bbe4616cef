"""Checking a deployment, and saying how to mend each problem."""

from collections.abc import Iterator
from datetime import timedelta

from sqlalchemy import exists, func, or_, select
from sqlalchemy.exc import SQLAlchemyError

from app import counters
from app.db import Tx, autocommit
from app.gateway.failures import FAILURES, BadKey, Rejected
from app.gateway.transport import request
from app.ops import creator_accounts, servers, state, stripe_setup
from app.ops.findings import Finding, reason
from app.ops.state import State
from app.outbox.routing import WORK_QUEUES
from app.settings import SettingsError, settings
from app.tables.events import EventRow
from app.tables.mirrors import MirrorRow

_STALLED_SECONDS = 15 * 60
_ECHO_SECONDS = 120
_UNPARKING = {
    "events": "See `shelfsync events parked`, then `shelfsync events replay`.",
    "usage": "See `shelfsync usage parked`, then POST /api/products/{id}/usage/retry or /dismiss.",
    "deliveries": "Mend the platform's endpoint, then POST /admin/webhook-endpoints/{id}/replay.",
}


def examine() -> Iterator[Finding]:
    """A check is left out when one that it depends on has failed."""
    try:
        yield from _checks()
    except SQLAlchemyError as error:
        yield servers.postgres_failed(error)
    except Exception as error:
        text = f"a check failed with {type(error).__name__}: {reason(error)}"
        yield Finding("Doctor", "problem", text, "Mend any problem above, and run it again.")


def _checks() -> Iterator[Finding]:
    try:
        config = settings()
    except SettingsError as error:
        for line in str(error).splitlines():
            yield Finding("Settings", "problem", line, "Set it in the environment or in .env.")
        return
    yield Finding("Settings", "ok", f"{'live' if config.livemode else 'test'} mode")
    if config.livemode and not config.public_url.startswith("https://"):
        fix = "Set SHELFSYNC_URL to the https address that creators and Stripe reach."
        yield Finding("Settings", "problem", f"links point to {config.public_url}", fix)
    yield servers.check_redis()
    with autocommit() as tx:
        yield (database := servers.check_postgres(tx))
        if database.level == "problem":
            return
        now, unechoed = state.read(tx), _is_an_echo_missing(tx)
        workers = sum(map(state.is_alive, now.worker_heartbeat_seconds.values()))
        yield from servers.check_connections(tx, workers)
    yield from _workers(now)
    yield (key := _stripe_key())
    if now.stripe_outage_seconds is not None:
        text = f"calls have failed across accounts for {now.stripe_outage_seconds:,.0f} s"
        fix = "Check the network and Stripe's status page. Work waits, and goes on by itself."
        yield Finding("Stripe", "problem", text, fix)
    for refusal in now.platform_problems:
        yield Finding("Stripe", "problem", "it refuses something that the platform needs", refusal)
    yield _webhooks(now, unechoed)
    if key.level == "ok":
        yield from stripe_setup.check()
    with autocommit() as tx:
        yield from creator_accounts.check(tx)
    yield from _stuck(now)
    yield from _endpoints(now)


def _workers(now: State) -> Iterator[Finding]:
    hosts = [host for host, age in now.worker_heartbeat_seconds.items() if state.is_alive(age)]
    if not hosts:
        yield Finding("Workers", "problem", "no recent heartbeat", "Run `shelfsync worker`.")
        return  # Beat is heard only through a worker.
    yield Finding("Workers", "ok", f"running on {', '.join(sorted(hosts))}")
    ages = now.queue_heartbeat_seconds
    if unserved := ",".join(name for name in WORK_QUEUES if not state.is_alive(ages.get(name))):
        fix = f"Run `shelfsync worker --queues {unserved}`."
        yield Finding("Workers", "problem", f"none serves the queues {unserved}", fix)
    if state.is_alive(now.beat_heartbeat_seconds):
        yield Finding("Beat", "ok", "running")
    else:
        fix = "Run `shelfsync beat`, with the workers' REDIS_URL. Retries wait until then."
        yield Finding("Beat", "problem", "no recent poll", fix)
    for name, error in now.failing_chores.items():
        yield Finding("Chores", "problem", f"{name} is failing", f"Mend: {error}")


def _stripe_key() -> Finding:
    config = settings()
    try:
        account_id = request(None, "account.retrieve_current", None, None)["id"]
    except BadKey as error:
        fix = "Set STRIPE_SECRET_KEY to the platform's current secret key."
        return Finding("Stripe", "problem", str(error), fix)
    except Rejected:
        if config.stripe_platform_account:
            return Finding("Stripe", "ok", "the restricted key is accepted")
        text = "the key may not read its own account, so that account is not guarded against"
        return Finding("Stripe", "problem", text, "Set STRIPE_PLATFORM_ACCOUNT to its acct_ id.")
    except FAILURES as error:
        return Finding("Stripe", "problem", str(error), "Check the network and STRIPE_API_BASE.")
    where = f" at {config.stripe_api_base}, not Stripe's own host" if config.stripe_api_base else ""
    return Finding("Stripe", "ok", f"the key belongs to {account_id}{where}")


def _is_an_echo_missing(tx: Tx) -> bool:
    """Whether we wrote to Stripe and no webhook followed. Silence alone proves nothing."""
    last_webhook = select(func.max(EventRow.received_at)).scalar_subquery()
    unechoed = exists().where(
        MirrorRow.confirmed_at.is_(None),
        MirrorRow.call.is_(None),
        func.cardinality(MirrorRow.keys) > 0,
        MirrorRow.changed_at < func.now() - timedelta(seconds=_ECHO_SECONDS),
        or_(last_webhook.is_(None), MirrorRow.changed_at > last_webhook),
    )
    return bool(tx.scalar(select(unechoed)))


def _webhooks(now: State, unechoed: bool) -> Finding:
    if unechoed:
        fix = f"Add a Connect webhook endpoint for {settings().public_url}/webhooks/stripe."
        if refused := sum(counters.read(counters.REFUSED_WEBHOOKS).values()):
            fix = f"{refused} had a bad signature: set STRIPE_WEBHOOK_SECRET to the endpoint's."
        return Finding("Webhooks", "problem", "none has arrived since a write to Stripe", fix)
    if now.last_webhook_seconds is None:
        fix = "Create a product, and check again in two minutes."
        return Finding("Webhooks", "warning", "none has arrived yet", fix)
    return Finding("Webhooks", "ok", f"the last arrived {now.last_webhook_seconds:,.0f} s ago")


def _stuck(now: State) -> Iterator[Finding]:
    for row in now.backlog:
        if row.oldest_seconds > _STALLED_SECONDS and (row.ready or row.retrying):
            text = f"{row.kind} work has been pending for {row.oldest_seconds / 60:,.0f} minutes"
            fix = "Add workers, or raise SHELFSYNC_STRIPE_RPS if Stripe has raised your limit."
            yield Finding(
                "Backlog", "warning", text, f"Mend: {row.last_error}" if row.last_error else fix
            )
    if failed := now.products["failed"]:
        fix = "Creators see each reason, and can retry: GET /api/products?sync=failed."
        yield Finding("Products", "warning", f"{failed} could not be sent to Stripe", fix)
    for kind, count in now.parked.items():
        if count:
            yield Finding("Parked", "warning", f"{kind}: {count}", _UNPARKING[kind])


def _endpoints(now: State) -> Iterator[Finding]:
    """Only warnings: the fault is on the platform's side, and nothing else waits for it."""
    for endpoint in now.endpoints:
        waiting = f"{endpoint.id} has {endpoint.pending:,} deliveries pending"
        if endpoint.disabled:
            text = f"{endpoint.id} answered 410, so it is sent nothing"
            fix = f"Delete it, or mend it and POST /admin/webhook-endpoints/{endpoint.id}/replay."
            yield Finding("Endpoint", "warning", text, fix)
        elif endpoint.failing_seconds is not None and endpoint.pending:
            text = f"{waiting}, and has been failing for {endpoint.failing_seconds:,.0f} s"
            fix = f"Mend the platform's endpoint, or delete it. {endpoint.last_error}"
            yield Finding("Endpoint", "warning", text, fix)
        elif endpoint.oldest_seconds > _STALLED_SECONDS:
            text = f"{waiting}, the oldest for {endpoint.oldest_seconds / 60:,.0f} minutes"
            fix = f"See GET /admin/webhook-endpoints/{endpoint.id}/deliveries?state=pending."
            yield Finding("Endpoint", "warning", text, fix)
        else:
            yield Finding("Endpoint", "ok", waiting)
