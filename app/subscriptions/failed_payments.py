"""Acting on a failed renewal, and resuming what we paused once it is paid.

An event only schedules a look. Each step reads the invoice and the subscription first, so a late
or repeated event, or a repeat after a crash, finds nothing left to do.
"""

from collections.abc import Sequence
from typing import NoReturn

from sqlalchemy import Select, case, select, update
from sqlalchemy.dialects.postgresql import insert

from app.catalog import history, store
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.db.sql import among, seconds_since
from app.gateway.failures import NOT_CREATED_BY_PLATFORM, Rejected, Watched
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.outbox.runner import Retry
from app.subscriptions import calls
from app.subscriptions import state as subscriptions
from app.subscriptions.invoices import product_of, subscription_of
from app.subscriptions.state import PAUSE_BEHAVIOR, PAUSE_MARKER
from app.sync import fee_lines, wire
from app.sync.pull import service as pull
from app.sync.wire import Json
from app.tables.catalog import ProductRow
from app.tables.mirrors import MirrorRow
from app.tables.subscriptions import FailedInvoiceRow

_MILDEST_FIRST = ("retry", "pause", "cancel")
_UNPAID = ("open", "uncollectible")
_PURPOSE = "failed_payment"
_DAY = 86_400
# Each try costs reads, so a lasting refusal is then tried once a day.
_QUICK_TRIES = 3
_OPEN = FailedInvoiceRow.state != "done"


def _ours(account: Account, stripe_product_ids: Sequence[str | None]) -> Select[str, str | None]:
    return (
        select(MirrorRow.stripe_product_id, ProductRow.failed_payment_action)
        .join(ProductRow)
        .where(store.owned_by(account.creator_id), MirrorRow.account_id == account.id)
        .where(among(MirrorRow.stripe_product_id, filter(None, stripe_product_ids)))
    )


def _actions(tx: Tx, account: Account, stripe_product_ids: Sequence[str | None]) -> list[str]:
    """One for each product. Someone else's, or one with no action set, is left to Stripe."""
    ours = dict(tx.execute(_ours(account, stripe_product_ids)).all())
    return [ours.get(id or "") or "retry" for id in stripe_product_ids]


def on_payment_failed(tx: Tx, account: Account, event: Json) -> None:
    invoice = event["data"]["object"]
    subscription_id = subscription_of(invoice)
    if not subscription_id or invoice.get("billing_reason") != "subscription_cycle":
        return
    # The lines name the products, so this works for a subscription that we never heard of.
    actions = _actions(tx, account, [product_of(line) for line in invoice["lines"]["data"]])
    if set(actions) <= {"retry"} and not invoice["lines"].get("has_more"):
        return
    noted = insert(FailedInvoiceRow).values(
        account_id=account.id, id=invoice["id"], subscription_id=subscription_id
    )
    if tx.scalar(noted.on_conflict_do_nothing().returning(FailedInvoiceRow.id)):
        _schedule(tx, account, subscription_id)


def on_invoice_settled(tx: Tx, account: Account, event: Json) -> None:
    """The invoice was paid or voided."""
    invoice = {"account_id": account.id, "id": event["data"]["object"]["id"]}
    query = select(FailedInvoiceRow.subscription_id).filter_by(**invoice).where(_OPEN)
    if subscription_id := tx.scalar(query):
        _schedule(tx, account, subscription_id)


def _schedule(tx: Tx, account: Account, subscription_id: str) -> None:
    outbox.mark(
        tx,
        Kind.FAILED_PAYMENT,
        [f"{account.id}/{subscription_id}"],
        account.creator_id,
        Priority.EVENT,
    )


def run(claim: Claim) -> None:
    account_id, subscription_id = claim.key.split("/", 1)
    account = calls.reachable(claim, account_id)
    with autocommit() as tx:
        age = seconds_since(FailedInvoiceRow.changed_at).label("age")
        rows = tx.execute(
            select(FailedInvoiceRow.id, FailedInvoiceRow.state, age)
            .filter_by(account_id=account_id, subscription_id=subscription_id)
            .where(_OPEN)
            .order_by(FailedInvoiceRow.changed_at)
        ).all()
    subscription = (
        calls.read_subscription(claim, account, subscription_id, _PURPOSE) if rows else None
    )
    waiting_for: list[str] = []
    forbidden: Rejected | None = None
    if subscription:
        # Read last, so that as little time as possible lies between this check and the act.
        reader = pull.reader_for(claim, account_id, _PURPOSE)
        unpaid = {
            row.id: row.state
            for row in rows
            if (reader.get("invoice", row.id) or {}).get("status") in _UNPAID
        }
        try:
            waiting_for = _act(claim, account, subscription, unpaid)
        except Rejected as refusal:
            if refusal.rule is not NOT_CREATED_BY_PLATFORM and not isinstance(refusal, Watched):
                _try_again(claim, refusal)
            forbidden = refusal
    with transaction() as tx:
        if subscription and forbidden:
            _tell_creator(tx, account, subscription, forbidden)
        tx.execute(
            update(FailedInvoiceRow)
            .where(FailedInvoiceRow.account_id == account_id)
            .where(among(FailedInvoiceRow.id, [row.id for row in rows]))
            .values(state=case((among(FailedInvoiceRow.id, waiting_for), "paused"), else_="done"))
        )
        if waiting_for:
            # In case the payment's event never comes. Ever more rarely, since reads are scarce.
            outbox.release(tx, claim, min(max(rows[-1].age, _DAY), 14 * _DAY))
        else:
            outbox.finish(tx, claim)


def _try_again(claim: Claim, refusal: Rejected) -> NoReturn:
    # One that has just ended is refused too, which the next read will show.
    if claim.attempts < _QUICK_TRIES:
        raise Retry(refusal.explanation) from None
    with autocommit() as tx:
        outbox.release(tx, claim, _DAY, runner.describe(refusal), progressed=False)
    raise runner.Recorded(runner.describe(refusal)) from None


def _tell_creator(tx: Tx, account: Account, subscription: Json, refusal: Rejected) -> None:
    """In the history of each product whose action was not carried out."""
    sold = _ours(account, _products_of(subscription)).add_columns(ProductRow.id)
    for row in tx.execute(sold.order_by(ProductRow.id)).all():
        reason = (
            f"{refusal.error_code}: the failed-payment action, {row.failed_payment_action}, was not"
            f" carried out for {subscription['id']}. {refusal.explanation}"
        )
        product = store.lock(tx, account.creator_id, row.id)
        history.remark(tx, product, {}, "stripe", "action_refused", reason)


def _act(claim: Claim, account: Account, subscription: Json, unpaid: dict[str, str]) -> list[str]:
    """Return the invoices that a pause of ours is waiting for. `unpaid` has each one's state."""

    def send(op: str, purpose: str, params: Json) -> None:
        with autocommit() as tx:
            began = tx.now()
        changed = calls.send(claim, account.id, purpose, op, subscription["id"], params)
        if not changed["items"].get("has_more"):
            with transaction() as tx:  # The buyer's access follows at once, without the event.
                subscriptions.absorb(tx, account, changed, began)

    pause = subscription.get("pause_collection") or {}
    paused_for = (subscription.get("metadata") or {}).get(PAUSE_MARKER)
    ours = subscriptions.paused_by(subscription) == "failed_payment"
    # An invoice that the marker names has had its pause, even if the creator has lifted it.
    new = [id for id, state in unpaid.items() if state == "heard" and id != paused_for]
    action = _action_for(account, subscription) if new else "retry"
    if action == "cancel":
        comment = f"Shelfsync: renewal invoice {new[0]} was not paid"
        params: Json = {"cancellation_details": {"comment": comment}}
        # Usage is billed afterwards, so without a final invoice it would be free.
        if any(wire.meter_id_of(item["price"]) for item in subscription["items"]["data"]):
            params["invoice_now"] = True
        send("subscription.cancel", new[0], params)
        return []
    if action == "pause" and not pause:
        change = {"pause_collection": {"behavior": PAUSE_BEHAVIOR}}
        send("subscription.update", new[0], change | {"metadata": {PAUSE_MARKER: new[0]}})
        return list(unpaid)
    if ours and unpaid:
        return list(unpaid)
    if paused_for:
        # Always remove our marker, or a later pause by the creator would be taken for ours.
        resume = {"pause_collection": ""} if ours else {}
        send("subscription.update", paused_for, resume | {"metadata": {PAUSE_MARKER: ""}})
    return []


def _products_of(subscription: Json) -> list[str | None]:
    items = [item for item in subscription["items"]["data"] if not fee_lines.fee_of(item)]
    return [wire.id_of(item["price"]["product"]) for item in items]


def _action_for(account: Account, subscription: Json) -> str:
    """An action hits the whole subscription, so the mildest among its products wins."""
    with autocommit() as tx:
        actions = _actions(tx, account, _products_of(subscription))
    return min(actions, key=_MILDEST_FIRST.index, default="retry")
