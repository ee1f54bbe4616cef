"""Asking to move a price's subscribers to another price. `job` does the work."""

from typing import NamedTuple
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import delete, exists, func, select, update

from app.catalog import edits, history, store
from app.catalog.fields import Flag, Input
from app.catalog.model import Price, Product
from app.catalog.prices import past
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, transaction
from app.errors import Conflict, invalid
from app.jobs import store as jobs
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.subscriptions.moves import rules
from app.subscriptions.moves.rules import Reason, When
from app.subscriptions.usage import service as usage
from app.sync import buyable, past_links
from app.sync import store as mirrors
from app.tables.jobs import JobRow
from app.tables.subscriptions import LiveItemRow, MoveRow, SubscriptionRow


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
    not_created_by_platform: int
    job_id: UUID | None  # None for a dry run.


def subscribers_by_price(tx: Tx, product: Product) -> dict[UUID, int]:
    """Live subscriptions on the current account. Prices with none are left out."""
    query = (
        select(LiveItemRow.stripe_price_id, func.count(LiveItemRow.subscription_id.distinct()))
        .filter_by(product_id=product.id, account_id=product.stripe.account_id)
        .group_by(LiveItemRow.stripe_price_id)
    )
    live = dict(tx.execute(query).all())
    ours = past_links.price_ids(tx, product.id, product.stripe.account_id, live)
    return {price_id: live[its] for its, price_id in ours.items()}


def _made_by_others(tx: Tx, product: Product, price: Price) -> int:
    """How many of its subscribers Stripe is likely not to let us move."""
    on_price = select(LiveItemRow.subscription_id).filter_by(
        account_id=product.stripe.account_id,
        product_id=product.id,
        stripe_price_id=product.stripe.price_ids.get(price.id),
    )
    query = select(func.count()).where(
        SubscriptionRow.account_id == product.stripe.account_id,
        SubscriptionRow.id.in_(on_price),
        ~SubscriptionRow.made_by_platform,
    )
    return tx.scalars(query).one()


def source_of(tx: Tx, product: Product, move: Move) -> Price:
    ours = past_links.price_ids(tx, product.id, move.account_id, [move.from_stripe_id])
    # Stripe deletes only prices that nobody has bought. There is then nobody to move either.
    price_id = ours.get(move.from_stripe_id, move.to_price_id)
    return edits.price_of(past.with_some(tx, product, [price_id]), price_id)


def out_of_reach(tx: Tx, product_id: UUID, account_id: str, source: Price) -> dict[str, Reason]:
    """Subscribers of `source` who are not on its Stripe price on this account."""
    query = select(LiveItemRow.account_id, LiveItemRow.stripe_price_id, LiveItemRow.subscription_id)
    query = query.filter_by(product_id=product_id)
    chosen = source.pricing_model == "pay_what_you_want"
    items = tx.execute(query if chosen else query.where(LiveItemRow.account_id != account_id)).all()
    sold = {item.stripe_price_id for item in items}
    ours = {
        (account, stripe_id): price_id
        for account in {item.account_id for item in items}
        for stripe_id, price_id in past_links.price_ids(tx, product_id, account, sold).items()
    }
    found = {}
    for item in items:
        price_id = ours.get((item.account_id, item.stripe_price_id))
        if chosen and price_id is None:  # Checkout made a single-use price for their amount.
            found[item.subscription_id] = rules.CHOSEN_AMOUNT
        elif price_id == source.id and item.account_id != account_id:
            found[item.subscription_id] = rules.OTHER_ACCOUNT
    return found


def start(tx: Tx, actor: Actor, product_id: UUID, data: MoveInput) -> Started:
    product = store.lock(tx, actor.creator.id, product_id)
    product = past.with_some(tx, product, [data.from_price_id, data.to_price_id])
    account_id = actor.creator.require_account(read_only=data.dry_run)
    source = edits.price_of(product, data.from_price_id)
    target = (
        edits.price_of(product, data.to_price_id) if data.to_price_id else product.default_price
    )
    if target is None:
        raise invalid("to_price_id", "is required: this product has no default price")
    if found := rules.problem(source, target, data.when):
        raise invalid(*found)
    buyable.require_on_sale(product)
    count = subscribers_by_price(tx, product).get(source.id, 0)
    others = _made_by_others(tx, product, source)
    if data.dry_run:
        return Started(count, others, None)

    mirror = next(iter(mirrors.load(tx, account_id, [product.id])), None)
    link = buyable.live_link(product, mirror, target.id)
    from_stripe_id = product.stripe.price_ids.get(source.id)
    if from_stripe_id is None:
        raise invalid("from_price_id", "never reached Stripe, so it has no subscribers")
    move = Move(
        product_id=product.id,
        account_id=account_id,
        from_stripe_id=from_stripe_id,
        to_stripe_id=link.stripe_id,
        to_price_id=target.id,
        when=data.when,
    )
    if same := _settle_earlier_job(tx, actor.creator.id, move):
        return Started(count, others, same)
    job_id = jobs.start(tx, Kind.MOVE_SUBSCRIBERS, actor.creator.id, actor.name, move.model_dump())
    jobs.expect(tx, job_id, count)
    change = {"subscribers_price_id": {"old": source.id, "new": target.id}}
    reason = "Now, with proration" if data.when == "now" else "From their next renewal"
    history.remark(tx, product, change, actor.name, "subscribers_moved", reason)
    return Started(count, others, job_id)


def _settle_earlier_job(tx: Tx, creator_id: UUID, move: Move) -> UUID | None:
    """The job that is already making this move, if any.

    A different move from the same price is called off if it is only waiting for renewals.
    """
    from_price = {"from_stripe_id": move.from_stripe_id}
    earlier = jobs.unfinished(tx, Kind.MOVE_SUBSCRIBERS, creator_id, from_price, lock=True)
    if earlier is None:
        return None
    if Move.model_validate(earlier.params) == move:
        return earlier.id
    tx.execute(delete(MoveRow).filter_by(job_id=earlier.id, state="waiting"))
    busy = exists().where(MoveRow.job_id == earlier.id, MoveRow.state.in_(["draining", "moving"]))
    if (
        not earlier.cursor.get("listed")
        or tx.scalar(select(busy))
        or not jobs.end_early(tx, earlier)
    ):
        message = "These subscribers are being moved already. Try again when that job is done."
        raise Conflict(message, code="MOVE_IN_PROGRESS", job_id=earlier.id)
    return None


def renewed(tx: Tx, account: Account, subscription_id: str) -> None:
    """Stripe has begun another period, which our copy of the subscription may not show yet."""
    _wake(tx, account.id, subscription_id)


def period_over(claim: Claim) -> None:
    """Our copy shows that a subscription has renewed, ended or changed price."""
    account_id, subscription_id = claim.key.split("/", 1)
    with transaction() as tx:
        _wake(tx, account_id, subscription_id)
        outbox.finish(tx, claim)
        usage.wake(tx, claim.creator_id, account_id, subscription_id)


def _wake(tx: Tx, account_id: str, subscription_id: str) -> None:
    """Have the jobs that wait for this subscription look at it now."""
    waiting = (
        update(MoveRow)
        .filter_by(account_id=account_id, subscription_id=subscription_id, state="waiting")
        .where(JobRow.id == MoveRow.job_id)
        .values(look_at=0)
    )
    for job_id, creator_id in tx.execute(waiting.returning(JobRow.id, JobRow.creator_id)).all():
        # The job's creator, since the account may have changed hands.
        outbox.mark(tx, Kind.MOVE_SUBSCRIBERS, [job_id], creator_id)
