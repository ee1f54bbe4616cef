"""The job that moves subscribers. It works from Stripe's list, since ours may lack some.

A licensed price is paid ahead, so switching it without proration takes effect at the next
renewal. A metered one is billed afterwards, and Stripe drops the usage from before such a switch.
So it is switched just after its renewal, and usage is held back until then. Before any
metered switch, the usage that belongs to the old price is drained.

Each subscription has a row in `moves`, which passes through some of these states:
waiting (for its renewal), draining (its usage), moving (the switch may have been sent),
and then moved, left (it ended, or went to a third price) or failed.
"""

import hashlib
from dataclasses import dataclass, field
from uuid import UUID

from app import jsonio
from app.catalog import edits, store
from app.catalog.fees import FeeType
from app.catalog.metadata import PRODUCT_MARKER
from app.catalog.model import Price
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway.failures import Rejected
from app.outbox import jobs
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.runner import refusals
from app.sales import amounts, calls, fee_lines
from app.sales.checkout import params as order
from app.sales.price_migration import store as moves
from app.sales.price_migration.service import Move
from app.sales.usage import metering, reports
from app.sync import subscriptions, wire
from app.sync.pull import service as pull
from app.sync.wire import Json

# Small, because each write sends back the quantity that the list showed.
PAGE_SIZE = 20
_LOOK_AGAIN_SECONDS = 300
# Each try costs a read, and a job that cannot list holds off every other move from its price.
_LIST_TRIES = 3
_PURPOSE = "move"


@dataclass(frozen=True)
class Work:
    claim: Claim
    job_id: UUID
    account: Account
    move: Move
    target: Price
    fee_products: set[str] = field(default_factory=set)  # Known to exist.

    @property
    def metered(self) -> bool:
        return self.target.usage_type == "metered"

    def send(self, op: str, target: str | None, params: Json) -> Json:
        return calls.send(self.claim, self.account.id, str(self.job_id), op, target, params)


def run(claim: Claim) -> None:
    with autocommit() as tx:
        job = jobs.claimed(tx, claim)
        move = Move.model_validate(job.params)
        target = edits.price_of(store.get(tx, job.creator_id, move.product_id), move.to_price_id)
        ready = moves.ready(tx, job.id, calls.seconds_now(tx), PAGE_SIZE)
    work = Work(claim, job.id, calls.reachable(claim, move.account_id), move, target)
    cursor, errors = job.cursor, []
    for subscription_id in ready:
        found = calls.read_subscription(claim, work.account, subscription_id, _PURPOSE)
        _step(work, subscription_id, found)
    if not ready and not cursor.get("listed"):
        try:
            after = _next_page(work, cursor.get("after"))
        except Rejected as refusal:
            if refusals(claim, refusal) < _LIST_TRIES:
                raise
            after = None
            errors = [{"code": "STRIPE_REFUSED", "message": f"Stripe refused a read: {refusal}"}]
        cursor = {"after": after, "listed": after is None}
    with transaction() as tx:
        _count(tx, work, cursor, errors, idle=not ready and bool(job.cursor.get("listed")))


def _next_page(work: Work, after: str | None) -> str | None:
    with autocommit() as tx:
        began = tx.now()
    reader = pull.reader_for(work.claim, work.account.id, _PURPOSE)
    page, after = reader.page(
        "subscription", after, price=work.move.from_stripe_id, limit=PAGE_SIZE
    )
    for listed in page:
        if listed["status"] in subscriptions.ENDED:
            continue
        # Other items may be fees, and a list cannot be expanded as far as their products.
        found: Json | None = listed
        if listed["items"]["has_more"] or (len(listed["items"]["data"]) > 1 and not work.metered):
            found = calls.read_subscription(work.claim, work.account, listed["id"], _PURPOSE)
        elif work.metered:
            # A wait ends when our copy changes, so there has to be one.
            with transaction() as tx:
                if subscriptions.differing(tx, work.account.id, [listed]):
                    subscriptions.absorb(tx, work.account, listed, began)
        _step(work, listed["id"], found)
    return after


def _item_on(subscription: Json | None, stripe_price_id: str) -> Json | None:
    items = subscription["items"]["data"] if subscription else ()
    return next((item for item in items if item["price"]["id"] == stripe_price_id), None)


def _step(work: Work, subscription_id: str, subscription: Json | None) -> None:
    item = _item_on(subscription, work.move.from_stripe_id)
    if subscription is None or item is None:
        arrived = _item_on(subscription, work.move.to_stripe_id)
        _end(work, subscription_id, "moved" if arrived else "left")
    elif _begin(work, subscription, item) == "moving":
        with autocommit() as tx:
            began = tx.now()
        try:
            moved = work.send(
                "subscription.update", subscription_id, _params(work, subscription, item)
            )
        except Rejected as refusal:
            _end(work, subscription_id, "failed", f"Stripe refused this: {refusal}")
            return
        if not moved["items"].get("has_more"):
            with transaction() as tx:
                subscriptions.absorb(tx, work.account, moved, began)
        _end(work, subscription_id, "moved")


def _waits(work: Work, subscription: Json) -> bool:
    # In classic billing mode, even a switch with proration drops the usage so far.
    flexible = (subscription.get("billing_mode") or {}).get("type") == "flexible"
    return work.metered and not (work.move.when == "now" and flexible)


def _begin(work: Work, subscription: Json, item: Json) -> str:
    """Note the subscription, and return its state: "moving" if it is to be switched now."""
    waits, customer_id = _waits(work, subscription), wire.id_of(subscription["customer"]) or ""
    with calls.while_leased(work.claim) as tx:
        metering.lock(tx, work.move.product_id, customer_id)
        now = calls.seconds_now(tx)
        return moves.begin(
            tx,
            work.job_id,
            subscription["id"],
            **work.move.model_dump(exclude={"to_price_id", "when"}),
            customer_id=customer_id,
            state="waiting" if waits else "draining" if work.metered else "moving",
            cutoff=None if waits else now,
            on_renewal=waits,
            period_start=item["current_period_start"],
            look_at=max(item["current_period_end"], now + _LOOK_AGAIN_SECONDS),
        )


def _params(work: Work, subscription: Json, item: Json) -> Json:
    change = {"id": item["id"], "price": work.move.to_stripe_id}
    changes = [change]
    if not work.metered:
        # Stripe resets the quantity to 1 unless it is sent again.
        change["quantity"] = item["quantity"]
        subtotal = amounts.subtotal(work.target, item["quantity"])
        for other in _fee_items(work, subscription):
            if (fee := fee_lines.fee_of(other)) and fee.percentage:
                due = fee.amount_on(subtotal, work.target.currency)
                data = order.price_data(work.target, due) | {"product": _fee_product(work, fee)}
                changes.append(
                    {"id": other["id"], "price_data": data, "quantity": other["quantity"]}
                )
    prorate = work.move.when == "now" and not _waits(work, subscription)
    return {"items": changes, "proration_behavior": "create_prorations" if prorate else "none"}


def _fee_items(work: Work, subscription: Json) -> list[Json]:
    """Fees belong to the product that was checked out, not to an add-on that joined it later."""
    items = subscription["items"]["data"]
    fees = [item for item in items if fee_lines.fee_of(item)]
    checked_out = (subscription.get("metadata") or {}).get(PRODUCT_MARKER)
    return fees if len(items) - len(fees) == 1 or checked_out == str(work.move.product_id) else []


def _fee_product(work: Work, fee: FeeType) -> str:
    """The product that Checkout made for a fee is archived, and takes no further price."""
    data = fee_lines.product_data(fee)
    product_id = f"prod_fee_{hashlib.sha256(jsonio.dumps(data).encode()).hexdigest()[:32]}"
    if product_id not in work.fee_products:
        try:
            work.send("product.create", None, data | {"id": product_id})
        except Rejected as refusal:
            if refusal.code != "resource_already_exists":
                raise
        work.fee_products.add(product_id)
    return product_id


def _end(work: Work, subscription_id: str, state: str, error: str | None = None) -> None:
    with calls.while_leased(work.claim) as tx:
        moved_at = calls.seconds_now(tx) if state == "moved" else None
        if moves.end(tx, work.job_id, subscription_id, state, error, moved_at):
            lost = moves.usage_dropped_by(tx, work.job_id, subscription_id)
            reports.park(tx, lost, metering.PRICE_CHANGED)


def _count(tx: Tx, work: Work, cursor: Json, errors: list[Json], *, idle: bool) -> None:
    """Add these errors and the new outcomes to the job, and end the claim."""
    ended, rest = moves.take_outcomes(tx, work.job_id), moves.remaining(tx, work.job_id)
    if idle and rest.open and not ended:
        outbox.release(tx, work.claim, max(rest.look_at - calls.seconds_now(tx), 1))
        return
    errors = errors + [
        {"id": row.subscription_id, "code": "STRIPE_REFUSED", "message": row.error}
        for row in ended
        if row.state == "failed"
    ]
    succeeded = sum(row.state == "moved" for row in ended)
    if cursor.get("listed"):
        jobs.expect(tx, work.job_id, succeeded + len(errors) + rest.open)
    done = bool(cursor.get("listed")) and not rest.open
    jobs.advance(tx, work.claim, done=done, succeeded=succeeded, errors=errors, cursor=cursor)
