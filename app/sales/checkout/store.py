"""The Checkout Sessions that we have made, and what has become of each."""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import Row, Update, case, exists, func, select, update
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.db.sql import among, lock_name, older_than
from app.sales.orders.model import Origin
from app.sync import wire
from app.sync.wire import Json
from app.tables.buyers import AccessRow, BuyerRow
from app.tables.catalog import ProductRow
from app.tables.checkouts import CheckoutRow
from app.tables.creators import AccountRow
from app.tables.orders import OrderRow
from app.tables.subscriptions import LiveItemRow, SubscriptionRow

# Time for Stripe's own event to say that a session has expired, which saves a read.
_GRACE = timedelta(minutes=5)
_LOOK_AGAIN = timedelta(days=1)
_LOOKS_AT_ONCE = 100

_SELLER = select(ProductRow.creator_id).where(ProductRow.id == CheckoutRow.product_id)
_COLUMNS = (*CheckoutRow.__table__.c, _SELLER.scalar_subquery().label("creator_id"))


class Made(NamedTuple):
    creator_id: UUID
    origin: Origin
    is_recurring: bool
    application_fee_minor: int
    quantity: int | None
    promotion_code: str | None


def _made(row: Row[*tuple[object, ...]] | None) -> Made | None:
    if row is None:
        return None
    origin = Origin.model_validate(row._asdict() | {"checkout_id": row.id})
    asked = row.application_fee_minor, row.quantity, row.promotion_code
    return Made(row.creator_id, origin, row.is_recurring, *asked)


def add(
    tx: Tx,
    account_id: str,
    session: Json,
    origin: Origin,
    fee_minor: int,
    quantity: int,
    promotion_code: str | None,
) -> None:
    """A repeat changes nothing."""
    if origin.customer_reference:
        # So that of two that race, the one with the higher `seq` is sure to see the other.
        lock_name(tx, f"checkout/{origin.product_id}", origin.customer_reference)
    row = insert(CheckoutRow).values(
        account_id=account_id,
        id=session["id"],
        product_id=origin.product_id,
        price_id=origin.price_id,
        customer_reference=origin.customer_reference,
        metadata_=origin.metadata,
        is_recurring=session["mode"] == "subscription",
        application_fee_minor=fee_minor,
        quantity=quantity,
        promotion_code=promotion_code,
        look_at=datetime.fromtimestamp(session["expires_at"], UTC) + _GRACE,
    )
    tx.execute(row.on_conflict_do_nothing())


def _update(account_id: str, session_id: str) -> Update:
    return update(CheckoutRow).filter_by(account_id=account_id, id=session_id)


def complete(tx: Tx, account_id: str, session: Json) -> Made | None:
    """Note that the buyer has finished it. None if we have no such checkout."""
    subscription_id = wire.id_of(session.get("subscription"))
    done = _update(account_id, session["id"]).values(
        state="complete", subscription_id=subscription_id
    )
    return _made(tx.execute(done.returning(*_COLUMNS)).first())


def expire(tx: Tx, account_id: str, session_id: str) -> None:
    state = case((CheckoutRow.state == "open", "expired"), else_=CheckoutRow.state)
    tx.execute(_update(account_id, session_id).values(state=state, look_at=None))


def settle(tx: Tx, account_id: str, session_id: str) -> None:
    """Its order is paid or has failed, so there is nothing more to look for."""
    tx.execute(_update(account_id, session_id).values(look_at=None))


def of_subscription(tx: Tx, account_id: str, subscription_id: str) -> Made | None:
    its = CheckoutRow.account_id == account_id, CheckoutRow.subscription_id == subscription_id
    return _made(tx.execute(select(*_COLUMNS).where(*its)).first())


def take_overdue(tx: Tx) -> list[tuple[str, UUID]]:
    """The outbox key and the creator of some that are due a look, whose next is then put off."""
    overdue = select(CheckoutRow.id).where(CheckoutRow.look_at < func.now())
    some = overdue.order_by(CheckoutRow.look_at).limit(_LOOKS_AT_ONCE)
    rows = tx.execute(
        update(CheckoutRow)
        .where(CheckoutRow.look_at < func.now(), AccountRow.id == CheckoutRow.account_id)
        .where(among(CheckoutRow.id, some.with_for_update(skip_locked=True)))
        .values(look_at=func.now() + _LOOK_AGAIN)
        .returning(CheckoutRow.account_id, CheckoutRow.id, AccountRow.creator_id)
    )
    return sorted((f"{account_id}/{id}", creator_id) for account_id, id, creator_id in rows)


def open_before(tx: Tx, account_id: str, session_id: str) -> list[tuple[str, str]]:
    """The same buyer's earlier checkouts for the same subscription, each with its account."""
    this = select(CheckoutRow).filter_by(account_id=account_id, id=session_id).subquery()
    earlier = (
        select(CheckoutRow.account_id, CheckoutRow.id)
        .join(this, this.c.customer_reference == CheckoutRow.customer_reference)
        .join(AccountRow, AccountRow.id == CheckoutRow.account_id)
        .where(CheckoutRow.product_id == this.c.product_id, CheckoutRow.seq < this.c.seq)
        .where(CheckoutRow.is_recurring, CheckoutRow.state == "open")
        .where(AccountRow.state == "connected")
    )
    return [(row.account_id, row.id) for row in tx.execute(earlier.order_by(CheckoutRow.seq))]


def subscription_to(tx: Tx, product_id: UUID, reference: str) -> str | None:
    """The buyer's live one, or one that has just been paid for and that we have yet to hear of."""
    live = select(LiveItemRow.subscription_id).where(
        LiveItemRow.product_id == product_id,
        BuyerRow.account_id == LiveItemRow.account_id,
        BuyerRow.stripe_id == LiveItemRow.customer_id,
        BuyerRow.reference == reference,
    )
    # Anyone can name a buyer at a Payment Link, so such a one counts only while it gives access.
    has_access = exists().where(
        AccessRow.creator_id == OrderRow.creator_id,
        AccessRow.customer_reference == reference,
        AccessRow.product_id == product_id,
    )
    elsewhere = select(LiveItemRow.subscription_id).where(
        LiveItemRow.product_id == product_id,
        OrderRow.creator_id
        == select(ProductRow.creator_id).filter_by(id=product_id).scalar_subquery(),
        OrderRow.customer_reference == reference,
        OrderRow.account_id == LiveItemRow.account_id,
        OrderRow.subscription_id == LiveItemRow.subscription_id,
        (OrderRow.source == "stripe") | has_access,
    )
    heard_of = exists().where(
        SubscriptionRow.account_id == CheckoutRow.account_id,
        SubscriptionRow.id == CheckoutRow.subscription_id,
    )
    just_paid = select(CheckoutRow.subscription_id).where(
        CheckoutRow.customer_reference == reference,
        CheckoutRow.product_id == product_id,
        CheckoutRow.is_recurring,
        CheckoutRow.state == "complete",
        ~older_than(CheckoutRow.created_at, days=7),
        CheckoutRow.subscription_id.is_not(None),
        ~heard_of,
    )
    return tx.scalar(live.union_all(elsewhere, just_paid).limit(1))
