"""One paced request through the SDK, with its reply as plain JSON values."""

from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import cache
from typing import Any

import stripe
import structlog

from app import counters, db, jsonio
from app.db import notes
from app.gateway import breaker, failures, pacing
from app.settings import settings

log = structlog.get_logger()

Json = dict[str, Any]
BAD_KEY_NOTE = "stripe_key_refused"

# Whether the last call from this process had its key accepted. None before the first.
_key_accepted: bool | None = None


@cache
def sdk() -> stripe.StripeClient:
    config = settings()
    lease = config.shelfsync_lease_seconds
    base = (config.stripe_api_base or "").rstrip("/")
    stripe.enable_telemetry = False
    return stripe.StripeClient(
        config.stripe_secret_key.get_secret_value(),
        client_id=config.stripe_client_id,
        base_addresses=(
            {"api": base, "connect": base, "files": base, "meter_events": base} if base else {}
        ),
        max_network_retries=0,  # Retrying is the caller's job: it has stored the key.
        # Pacing waits a quarter of the lease at most, so a whole call fits inside one lease.
        http_client=stripe.RequestsClient(timeout=(lease / 8, lease / 2)),
    )


# The last part of an operation's name is the method of this SDK service.
_SERVICES: dict[str, Callable[[stripe.StripeClient], Any]] = {
    "product": lambda client: client.v1.products,
    "price": lambda client: client.v1.prices,
    "payment_link": lambda client: client.v1.payment_links,
    "payment_link_item": lambda client: client.v1.payment_links.line_items,
    "meter": lambda client: client.v1.billing.meters,
    "meter_event": lambda client: client.v1.billing.meter_events,
    "meter_summary": lambda client: client.v1.billing.meters.event_summaries,
    "subscription": lambda client: client.v1.subscriptions,
    "subscription_item": lambda client: client.v1.subscription_items,
    "invoice": lambda client: client.v1.invoices,
    "checkout": lambda client: client.v1.checkout.sessions,
    "checkout_line": lambda client: client.v1.checkout.sessions.line_items,
    "invoice_line": lambda client: client.v1.invoices.line_items,
    "invoice_payment": lambda client: client.v1.invoice_payments,
    "payment_intent": lambda client: client.v1.payment_intents,
    "dispute": lambda client: client.v1.disputes,
    "customer": lambda client: client.v1.customers,
    "promotion_code": lambda client: client.v1.promotion_codes,
    "portal_configuration": lambda client: client.v1.billing_portal.configurations,
    "portal_session": lambda client: client.v1.billing_portal.sessions,
    "event": lambda client: client.v1.events,
    "webhook_endpoint": lambda client: client.v1.webhook_endpoints,
    "account": lambda client: client.v1.accounts,
    "account_v2": lambda client: client.v2.core.accounts,
    "account_link": lambda client: client.v1.account_links,
    "oauth": lambda client: client.oauth,
}


def request(
    account_id: str | None,
    op: str,
    target: str | None,
    params: Mapping[str, Any] | None,
    idempotency_key: str | None = None,
    before_sending: Callable[[], None] = lambda: None,
) -> Json:
    """Run `op`, such as "price.update", or raise one of `failures.FAILURES`."""
    if db.in_transaction():
        raise RuntimeError(f"{op} was called inside a database transaction")
    service, method = op.split(".")
    options = {"stripe_account": account_id, "idempotency_key": idempotency_key}
    pacing.wait_for_turn(account_id or "platform", op)
    ticket = breaker.admit()
    before_sending()
    asked_at = datetime.now(UTC)
    try:
        reply = getattr(_SERVICES[service](sdk()), method)(
            *([target] if target else []),
            params=dict(params or {}),
            options={name: value for name, value in options.items() if value},
        )
    except stripe.StripeError as error:
        failure = failures.sort(error, account_id, asked_at)
        _report(op, account_id, type(failure).__name__.lower())
        if error.http_status == 429 and "lock_timeout" not in (error.http_body or ""):
            reason = (error.headers or {}).get("Stripe-Rate-Limited-Reason")
            pacing.slow_down(account_id or "platform", op, reason)
        if type(failure) is failures.BadKey:
            _note_key(str(failure))
        if isinstance(failure, failures.Unknown) and not _is_replay(error.headers):
            failure.counts = not breaker.failed(account_id or "platform")
        elif not isinstance(failure, failures.Throttled):
            # A 4xx can come from Stripe's edge during an outage, so it proves no recovery.
            breaker.learned_nothing(ticket)
        raise failure from None
    _report(op, account_id, "ok")
    _note_key(None)
    if _is_replay(reply.last_response.headers):
        breaker.learned_nothing(ticket)
    else:
        breaker.succeeded(ticket)
    body: Json = jsonio.loads_foreign(reply.last_response.body)
    return body


def _is_replay(headers: Mapping[str, str] | None) -> bool:
    """A reply that Stripe has stored under the key says nothing of how Stripe is doing now."""
    return (headers or {}).get("Idempotent-Replayed") == "true"


def _report(op: str, account_id: str | None, outcome: str) -> None:
    log.info("stripe_call", op=op, account=account_id, outcome=outcome)
    counters.add(counters.STRIPE_CALLS, op, outcome)


def _note_key(refusal: str | None) -> None:
    global _key_accepted
    if refusal is None and _key_accepted:
        return
    with db.autocommit() as tx:
        if refusal:
            notes.write(tx, BAD_KEY_NOTE, refusal)
        else:
            notes.erase(tx, BAD_KEY_NOTE)
    _key_accepted = refusal is None
