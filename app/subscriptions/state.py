"""Keeping subscriptions right whatever order their events come in."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy import RowMapping, bindparam, delete, func, select, update
from sqlalchemy.dialects.postgresql import insert

from app.buyers import access
from app.catalog import removal
from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.db.sql import among, attributes, lock_name
from app.gateway.connected import Reader
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.outbox.runner import Paused
from app.settings import settings
from app.sync import wire
from app.sync.pull import service as pull
from app.sync.wire import Json
from app.tables.catalog import ProductRow
from app.tables.subscriptions import LiveItemRow, SubscriptionItemRow, SubscriptionRow

ENDED = ("canceled", "incomplete_expired")
# Set in the same call as a pause for a failed payment, which tells it from one by the creator.
PAUSE_MARKER = "shelfsync_paused_for"
# Voiding would forgive what is used during the pause. Drafts leave that to the creator.
PAUSE_BEHAVIOR = "keep_as_draft"
# Stripe's clock is not ours, so an event dated this soon after a read may be older than the read.
_SKEW_SECONDS = 60


class Item(NamedTuple):
    id: str
    stripe_product_id: str | None
    stripe_price_id: str
    quantity: int | None
    period_start: int | None
    period_end: int | None


def _items(subscription: Json) -> list[Item]:
    # Older API versions keep the period on the subscription, newer ones on each item.
    return sorted(
        Item(
            item["id"],
            wire.id_of(item["price"]["product"]),
            item["price"]["id"],
            item.get("quantity"),
            item.get("current_period_start", subscription.get("current_period_start")),
            item.get("current_period_end", subscription.get("current_period_end")),
        )
        for item in subscription["items"]["data"]
    )


def paused_by(subscription: Json) -> str | None:
    if not (pause := subscription.get("pause_collection")):
        return None
    marked = (subscription.get("metadata") or {}).get(PAUSE_MARKER)
    ours = marked and pause.get("behavior") == PAUSE_BEHAVIOR and not pause.get("resumes_at")
    return "failed_payment" if ours else "creator"


def _is_the_platforms(subscription: Json) -> bool:
    """Without a client id, we cannot tell this platform's application from another's."""
    maker = wire.id_of(subscription.get("application"))
    return maker is not None and settings().stripe_client_id in (None, maker)


class Standing(NamedTuple):
    currency: str | None
    paused_by: str | None
    cancel_at: int | None


def _standing(subscription: Json) -> Standing:
    cancel_at = subscription.get("cancel_at")
    if not cancel_at and subscription.get("cancel_at_period_end"):
        cancel_at = min(filter(None, (i.period_end for i in _items(subscription))), default=None)
    return Standing(subscription.get("currency"), paused_by(subscription), cancel_at)


def _rate(price: Json, currency: str | None) -> Json:
    """What recurring revenue needs of an item's price, which may be one that we have no row for."""
    recurring = price.get("recurring") or {}
    amount = price.get("unit_amount_decimal") or price.get("unit_amount")
    per_unit = recurring.get("usage_type") != "metered" and not price.get("transform_quantity")
    told = amount is not None and per_unit and currency in (None, price.get("currency"))
    return {
        "unit_amount_minor": Decimal(str(amount)) if told else None,
        "billing_interval": recurring.get("interval"),
        "billing_interval_count": recurring.get("interval_count"),
    }


class Stored(NamedTuple):
    status: str
    items: list[Item]
    event_created: int
    read_at: datetime | None
    changed_at: datetime
    standing: Standing

    def shows(self, subscription: Json) -> bool:
        theirs = subscription["status"], _items(subscription), _standing(subscription)
        return (self.status, self.items, self.standing) == theirs


_ITEMS = (
    select(
        func.jsonb_agg(
            func.jsonb_build_array(*attributes(SubscriptionItemRow, Item._fields).values())
        )
    )
    .where(
        SubscriptionItemRow.account_id == SubscriptionRow.account_id,
        SubscriptionItemRow.subscription_id == SubscriptionRow.id,
    )
    .scalar_subquery()
)
_LOAD = select(SubscriptionRow, _ITEMS.label("item_values")).where(
    SubscriptionRow.account_id == bindparam("account_id"),
    among(SubscriptionRow.id, bindparam("ids")),
)


def load(tx: Tx, account_id: str, subscription_ids: Sequence[str]) -> dict[str, Stored]:
    rows = tx.execute(_LOAD, {"account_id": account_id, "ids": list(subscription_ids)})
    return {
        row.id: Stored(
            row.status,
            sorted(Item(*values) for values in row.item_values or ()),
            row.event_created,
            row.read_at,
            row.changed_at,
            Standing(row.currency, row.paused_by, row.cancel_at),
        )
        for row in rows
    }


def _lock(tx: Tx, account: Account, subscription_id: str) -> Stored | None:
    creators.share(tx, account.creator_id)  # A write may go on to lock their products.
    lock_name(tx, account.id, subscription_id)
    return load(tx, account.id, [subscription_id]).get(subscription_id)


def _past(item: Item, old: RowMapping | None, priced_at: int) -> Json:
    """What decides which usage Stripe still bills, though its objects do not show it."""
    if old is None:
        return {"priced_at": priced_at, "previous_start": None}
    starts = {old["period_start"]: old["previous_start"], old["period_end"]: old["period_start"]}
    return {"priced_at": old["priced_at"], "previous_start": starts.get(item.period_start)}


def _write(
    tx: Tx, account: Account, subscription: Json, event_created: int, read_at: datetime | None
) -> None:
    shown = {
        "status": subscription["status"],
        "customer_id": wire.id_of(subscription.get("customer")),
        "made_by_platform": _is_the_platforms(subscription),
        **_standing(subscription)._asdict(),
    }
    tx.execute(
        insert(SubscriptionRow)
        .values(account_id=account.id, id=subscription["id"], **shown)
        .values(event_created=event_created, read_at=read_at)
        .on_conflict_do_update(
            index_elements=[SubscriptionRow.account_id, SubscriptionRow.id],
            set_={
                **shown,
                "event_created": func.greatest(SubscriptionRow.event_created, event_created),
                "read_at": read_at or SubscriptionRow.read_at,
                "changed_at": func.clock_timestamp(),
            },
        )
    )
    its = {"account_id": account.id, "subscription_id": subscription["id"]}
    removed = delete(SubscriptionItemRow).filter_by(**its).returning(SubscriptionItemRow)
    before = tx.execute(removed).mappings().all()
    by_price, items = {row["stripe_price_id"]: row for row in before}, _items(subscription)
    repriced = bool(before) and any(item.stripe_price_id not in by_price for item in items)
    priced_at = (event_created or int(tx.now().timestamp())) if repriced else 0
    rates = {i["id"]: _rate(i["price"], shown["currency"]) for i in subscription["items"]["data"]}
    rows = [
        item._asdict()
        | its
        | rates[item.id]
        | _past(item, by_price.get(item.stripe_price_id), priced_at)
        for item in items
    ]
    if rows:
        tx.execute(insert(SubscriptionItemRow), rows)
    live = select(LiveItemRow.product_id).filter_by(**its)
    if product_ids := tx.scalars(live).all():
        # The view has only the products of the creator who has the account now.
        owner = tx.scalars(
            select(ProductRow.creator_id).where(ProductRow.id == product_ids[0])
        ).one()
        removal.undelete_if_subscribed(tx, owner, product_ids)
    # In the order of locks: after products, and before the outbox.
    access.refresh_subscriber(tx, account.id, subscription["id"])
    if product_ids and repriced:
        outbox.mark(tx, Kind.REPRICED, [_key(account, subscription["id"])], owner)
    periods = {(row["stripe_price_id"], row["period_start"]) for row in before}
    if subscription["status"] not in ENDED:
        periods -= {(item.stripe_price_id, item.period_start) for item in items}
    if periods:
        outbox.mark(tx, Kind.PERIOD_OVER, [_key(account, subscription["id"])], account.creator_id)


def _key(account: Account, subscription_id: str) -> str:
    return f"{account.id}/{subscription_id}"


def _has_prices(subscription: Json) -> bool:
    """An event in a very old API version may show only a plan."""
    return "items" in subscription and all("price" in i for i in subscription["items"]["data"])


def on_event(tx: Tx, account: Account, event: Json) -> None:
    """Apply an event that is clearly the newest. When order cannot be told, ask Stripe."""
    subscription, created = event["data"]["object"], event["created"]
    if not _has_prices(subscription):
        request_refresh(tx, account, [subscription["id"]])
        return
    stored = _lock(tx, account, subscription["id"])
    if stored and subscription["status"] not in ENDED:
        # An ended subscription stays ended, which settles most ties without a read.
        if stored.status in ENDED or created < stored.event_created:
            return
        near_read = stored.read_at and created <= stored.read_at.timestamp() + _SKEW_SECONDS
        unordered = created == stored.event_created or near_read
        # An event may hold only the first items. Storing it would drop the others, and let their
        # products be deleted.
        if (unordered and not stored.shows(subscription)) or subscription["items"].get("has_more"):
            request_refresh(tx, account, [subscription["id"]])
            return
    _write(tx, account, subscription, created, None)
    if subscription["items"].get("has_more"):
        request_refresh(tx, account, [subscription["id"]])


def request_refresh(
    tx: Tx, account: Account, subscription_ids: Sequence[str], priority: Priority = Priority.EVENT
) -> None:
    keys = [_key(account, subscription_id) for subscription_id in subscription_ids]
    outbox.mark(tx, Kind.SUBSCRIPTION, keys, account.creator_id, priority)


def with_all_items(reader: Reader, subscription: Json) -> Json:
    if not subscription["items"].get("has_more"):
        return subscription
    items = list(reader.all("subscription_item", subscription=subscription["id"]))
    return subscription | {"items": {"data": items}}


def absorb(tx: Tx, account: Account, subscription: Json, began: datetime) -> None:
    """Store the result of a read that started at `began`, unless an event has overtaken it."""
    stored = _lock(tx, account, subscription["id"])
    if stored and stored.status in ENDED:
        return
    if stored and stored.changed_at > began and not stored.shows(subscription):
        request_refresh(tx, account, [subscription["id"]])
    else:
        _write(tx, account, subscription, 0, began)


def differing(tx: Tx, account_id: str, listed: Sequence[Json]) -> list[Json]:
    stored = load(tx, account_id, [subscription["id"] for subscription in listed])
    return [s for s in listed if s["id"] not in stored or not stored[s["id"]].shows(s)]


def confirm(tx: Tx, account_id: str, subscription_ids: Sequence[str], began: datetime) -> None:
    """A read found these as we have them, so an event from before it is not to be trusted."""
    on_account = SubscriptionRow.account_id == account_id
    locked = (
        select(SubscriptionRow.id)
        .where(on_account, among(SubscriptionRow.id, subscription_ids))
        .order_by(SubscriptionRow.id)
        .with_for_update(key_share=True)
    )
    confirmed = update(SubscriptionRow).where(on_account, among(SubscriptionRow.id, locked))
    tx.execute(confirmed.values(read_at=began))


def refresh(reader: Reader, account: Account, subscription_id: str, *, unlisted: bool) -> None:
    with autocommit() as tx:
        began = tx.now()
    found = reader.get("subscription", subscription_id)
    subscription = found and with_all_items(reader, found)
    with transaction() as tx:
        if subscription:
            absorb(tx, account, subscription, began)
        elif unlisted:
            # Missing from a whole list and by id: Stripe does that when test data is wiped.
            _lock(tx, account, subscription_id)
            gone = update(SubscriptionRow).filter_by(account_id=account.id, id=subscription_id)
            tx.execute(gone.values(status="canceled"))
            access.refresh_subscriber(tx, account.id, subscription_id)
            outbox.mark(tx, Kind.PERIOD_OVER, [_key(account, subscription_id)], account.creator_id)


def run(claim: Claim) -> None:
    account_id, subscription_id = claim.key.split("/", 1)
    with autocommit() as tx:
        account = accounts.find(tx, account_id)
    if account is None or account.state != "connected":
        raise Paused
    reader = pull.reader_for(claim, account_id, "subscription")
    refresh(reader, account, subscription_id, unlisted=claim.priority == Priority.SWEEP)
    with autocommit() as tx:
        outbox.finish(tx, claim)
