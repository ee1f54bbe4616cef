"""Asking to move a price's subscribers to another price. `mover` does the work."""

from typing import Literal, NamedTuple
from uuid import UUID

from pydantic import BaseModel, Field

from app.catalog import edits, history, store
from app.catalog.fields import Flag, Input
from app.catalog.model import Price, Product
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, transaction
from app.errors import Conflict, invalid
from app.outbox import jobs
from app.outbox import store as queue
from app.outbox.store import Claim
from app.sales.checkout import service as checkout
from app.sync import store as mirrors

KIND = "move_subscribers"
When = Literal["now", "next_renewal"]


class MoveInput(Input):
    from_price_id: UUID
    to_price_id: UUID | None = Field(None, description="The default price, when left out.")
    when: When = Field("next_renewal", description="`now` prorates the rest of the period.")
    dry_run: Flag = False


class Move(BaseModel, frozen=True):
    """A job's parameters."""

    product_id: UUID
    account_id: str
    from_stripe_id: str
    to_stripe_id: str
    to_price_id: UUID
    when: When


class Started(NamedTuple):
    subscribers: int
    job_id: UUID | None  # None for a dry run.


def subscribers_by_price(tx: Tx, product: Product) -> dict[UUID, int]:
    """Live subscriptions on the current account. Prices with none are left out."""
    rows = tx.all(
        """SELECT stripe_price_id, count(DISTINCT subscription_id) AS live FROM live_items
           WHERE product_id = :id AND account_id = :account_id GROUP BY stripe_price_id""",
        id=product.id,
        account_id=product.stripe.account_id,
    )
    live = {row["stripe_price_id"]: row["live"] for row in rows}
    return {ours: live[its] for ours, its in product.stripe.price_ids.items() if its in live}


def _is_free(price: Price) -> bool:
    return not (price.amount_minor or any(t.unit_minor or t.flat_minor for t in price.tiers))


def problem(source: Price, target: Price, when: When = "next_renewal") -> tuple[str, str] | None:
    """The field at fault and why, if subscribers cannot move between these prices."""

    def differ(*fields: str) -> bool:
        return any(getattr(source, field) != getattr(target, field) for field in fields)

    if source.billing_interval is None:
        return "from_price_id", "is a one-time price, which has no subscribers"
    for refused, why in (
        (source.id == target.id, "is the price that they already have"),
        (not target.is_active, "is retired"),
        (differ("currency"), f"must be in {source.currency.upper()}, as the old price is"),
        (
            differ("billing_interval", "billing_interval_count"),
            "must have the old price's interval",
        ),
        (differ("usage_type"), f"must be {source.usage_type}, as the old price is"),
        (
            _is_free(source) and not _is_free(target),
            "must be free, as the old price is: Stripe would charge each subscriber at once"
            " and reset their billing date",
        ),
    ):
        if refused:
            return "to_price_id", why
    # Stripe bills each part of a split period by itself, so a level would be billed twice.
    if when == "now" and {source.aggregate_usage, target.aggregate_usage} - {None, "sum"}:
        return "when", "must be next_renewal: only summed usage can change price within a period"
    return None


def start(tx: Tx, actor: Actor, product_id: UUID, data: MoveInput) -> Started:
    product = store.lock(tx, actor.creator.id, product_id)
    account_id = actor.creator.require_account()
    source = edits.price_of(product, data.from_price_id)
    target = (
        edits.price_of(product, data.to_price_id) if data.to_price_id else product.default_price
    )
    if target is None:
        raise invalid("to_price_id", "is required: this product has no default price")
    if found := problem(source, target, data.when):
        raise invalid(*found)
    checkout.require_on_sale(product)
    count = subscribers_by_price(tx, product).get(source.id, 0)
    if data.dry_run:
        return Started(count, None)

    mirror = next(iter(mirrors.load(tx, account_id, [product.id])), None)
    link = checkout.live_link(product, mirror, target.id)
    if mirror is None or source.id not in mirror.prices:
        raise invalid("from_price_id", "never reached Stripe, so it has no subscribers")
    move = Move(
        product_id=product.id,
        account_id=account_id,
        from_stripe_id=mirror.prices[source.id].stripe_id,
        to_stripe_id=link.stripe_id,
        to_price_id=target.id,
        when=data.when,
    )
    if same := _settle_earlier_job(tx, actor.creator.id, move):
        return Started(count, same)
    job_id = jobs.start(tx, KIND, actor.creator.id, actor.name, move.model_dump())
    jobs.expect(tx, job_id, count)
    change = {"subscribers_price_id": {"old": source.id, "new": target.id}}
    reason = "Now, with proration" if data.when == "now" else "From their next renewal"
    history.record(tx, [(product, change)], actor.name, "subscribers_moved", reason)
    return Started(count, job_id)


def _settle_earlier_job(tx: Tx, creator_id: UUID, move: Move) -> UUID | None:
    """The unfinished job that makes this very move. Another one that only waits is called off."""
    earlier = tx.first(
        """SELECT id, params, cursor FROM jobs WHERE creator_id = :creator_id AND kind = :kind
           AND state <> 'done' AND params ->> 'from_stripe_id' = :price FOR UPDATE""",
        creator_id=creator_id,
        kind=KIND,
        price=move.from_stripe_id,
    )
    if earlier is None:
        return None
    job_id: UUID = earlier["id"]
    if Move.model_validate(earlier["params"]) == move:
        return job_id
    tx.run("DELETE FROM moves WHERE job_id = :id AND state = 'waiting'", id=job_id)
    busy = "SELECT count(*) FROM moves WHERE job_id = :id AND state IN ('draining', 'moving')"
    unclaimed = "DELETE FROM due WHERE kind = :kind AND key = :key AND token IS NULL"
    if (
        not earlier["cursor"].get("listed")
        or tx.value(busy, id=job_id)
        or not tx.run(unclaimed, kind=KIND, key=str(job_id))
    ):
        message = "These subscribers are being moved already. Try again when that job is done."
        raise Conflict(message, code="MOVE_IN_PROGRESS", job_id=job_id)
    tx.run(
        """UPDATE jobs SET state = 'done', finished_at = now(), total = succeeded + failed
           WHERE id = :id""",
        id=job_id,
    )
    return None


def renewed(tx: Tx, account: Account, subscription_id: str) -> None:
    """Stripe has begun another period, which our copy of the subscription may not show yet."""
    _wake(tx, account.id, subscription_id)


def period_over(claim: Claim) -> None:
    """Our copy shows that a subscription has renewed, ended or changed price."""
    account_id, subscription_id = claim.key.split("/", 1)
    with transaction() as tx:
        _wake(tx, account_id, subscription_id)
        queue.finish(tx, claim)


def _wake(tx: Tx, account_id: str, subscription_id: str) -> None:
    """Have the jobs that wait for this subscription look at it now."""
    for job in tx.all(
        """UPDATE moves m SET look_at = 0 FROM jobs j WHERE j.id = m.job_id AND m.state = 'waiting'
           AND account_id = :account_id AND subscription_id = :id RETURNING j.id, j.creator_id""",
        account_id=account_id,
        id=subscription_id,
    ):
        # The job's creator, since the account may have changed hands.
        queue.mark(tx, KIND, [job["id"]], job["creator_id"])
