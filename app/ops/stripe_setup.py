"""The doctor's checks of how the platform and its creators are set up in Stripe."""

from collections.abc import Iterator, Sequence
from urllib.parse import urlsplit

from sqlalchemy import ColumnElement, func, select

from app.connect import fee_limits, profile
from app.db import autocommit
from app.events.handlers import HANDLERS
from app.gateway import platform
from app.gateway.failures import FAILURES
from app.gateway.transport import Json, request
from app.ops.findings import Finding
from app.settings import settings
from app.tables.creators import AccountRow, CreatorRow

_WEBHOOK_PATH = "/webhooks/stripe"
# Each account is read once ever, but from a quota that all creators share.
_READS_PER_RUN = 20
_NAMED = 10
_PAYS_FEE = CreatorRow.application_fee_percent > 0
_UNREAD = AccountRow.type.is_(None)
_CREATORS = (
    select(CreatorRow.id)
    .join(AccountRow, AccountRow.id == CreatorRow.stripe_account_id)
    .where(AccountRow.state == "connected")
)


def check() -> Iterator[Finding]:
    yield from _endpoints()
    if platform.own_country() == "FR":
        text = "a platform in France needs account tokens for Accounts v2, and we send none"
        fix = "Hosted onboarding works only if Stripe lets you use Accounts v1. Or else use OAuth."
        yield Finding("Stripe", "warning", text, fix)
    _read_some_accounts()
    yield from _accounts()


def _endpoints() -> Iterator[Finding]:
    """An endpoint that was set up for an older release still works, but misses some orders."""
    try:
        listed = request(None, "webhook_endpoint.list", None, {"limit": 100})["data"]
    except FAILURES as error:
        fix = "Let the key read webhook endpoints, or compare with docs/going-live.md."
        yield Finding("Webhooks", "warning", f"cannot see the endpoint's events: {error}", fix)
        return
    ours = _ours(listed)
    enabled = [endpoint for endpoint in ours if endpoint["status"] == "enabled"]
    sent = {name for endpoint in enabled for name in endpoint["enabled_events"]}
    if ours and "*" not in sent and (missing := sorted(HANDLERS.keys() - sent)):
        fix = f"In Stripe's Dashboard, enable {ours[0]['id']} with: {', '.join(missing)}."
        yield Finding("Webhooks", "problem", f"the endpoint lacks {len(missing)} events", fix)
    for endpoint in enabled:
        # Stripe cannot reach loopback, so an endpoint there is the local sandbox's.
        is_local = urlsplit(endpoint["url"]).hostname == "127.0.0.1"
        if {"*", "invoice.created"} & set(endpoint["enabled_events"]) and not is_local:
            text = "while Shelfsync is down, Stripe holds every creator's renewals for up to 72 h"
            fix = (
                f"In Stripe's Dashboard, remove invoice.created from {endpoint['id']}: give it only"
                " the events in docs/going-live.md."
            )
            yield Finding("Webhooks", "warning", text, fix)


def _ours(listed: Sequence[Json]) -> list[Json]:
    # Only an endpoint for connected accounts has an application.
    ours = [
        endpoint
        for endpoint in listed
        if endpoint["application"] and urlsplit(endpoint["url"]).path.endswith(_WEBHOOK_PATH)
    ]
    # Another deployment may share the Stripe account. A tunnel may give this one another host.
    return [e for e in ours if e["url"].startswith(settings().public_url + "/")] or ours


def _read_some_accounts() -> None:
    """Up to the first that fails. The order is random, so that this one holds up no later run."""
    unread = _CREATORS.with_only_columns(AccountRow.id).where(_UNREAD)
    with autocommit() as tx:
        ids = tx.scalars(unread.order_by(~_PAYS_FEE, func.random()).limit(_READS_PER_RUN)).all()
    for account_id in ids:
        if profile.of(account_id) is None:
            return


def _accounts() -> Iterator[Finding]:
    barred = AccountRow.fee_refused | AccountRow.country.in_(fee_limits.countries())
    if who := _creators_with(_PAYS_FEE & barred):
        text = f"Stripe refuses a platform fee, or is likely to, in the country of {who}"
        fix = "Run `shelfsync creators update ID --application-fee-percent 0`, so that they sell."
        yield Finding("Accounts", "warning", text, fix)
    if who := _creators_with(AccountRow.type.in_(["express", "custom"])):
        text = f"a legacy Express or Custom account is used by {who}"
        fix = (
            "Stripe may refuse a new platform direct charges on those, and their owners have no"
            " full Dashboard. Try a checkout, or connect another account."
        )
        yield Finding("Accounts", "warning", text, fix)
    with autocommit() as tx:
        unread = tx.scalar(_CREATORS.with_only_columns(func.count()).where(_UNREAD))
    if unread:
        text = f"{unread:,} have not been checked for their country and type"
        yield Finding("Accounts", "warning", text, f"Each run checks up to {_READS_PER_RUN} more.")


def _creators_with(condition: ColumnElement[bool]) -> str | None:
    with autocommit() as tx:
        ids = tx.scalars(_CREATORS.where(condition).order_by(CreatorRow.created_at)).all()
    if not ids:
        return None
    more = f" and {len(ids) - _NAMED:,} more" if len(ids) > _NAMED else ""
    return f"creator{'s' if len(ids) > 1 else ''} {', '.join(map(str, ids[:_NAMED]))}{more}"
