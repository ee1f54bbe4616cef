"""Keeping subscriptions right whatever order their events come in."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from app import jsonio
from app.catalog import removal
from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway.connected import Reader
from app.outbox import store as queue
from app.outbox.runner import Paused
from app.outbox.store import Claim, Priority
from app.sync import wire
from app.sync.pull import service as pull
from app.sync.wire import Json

KIND = "subscription"
# Owed to selling, under the same keys: when a subscription gets another price,
REPRICED = "repriced"
# and when an item's period is over, because it has renewed, ended or left its price.
PERIOD_OVER = "period_over"
ENDED = ("canceled", "incomplete_expired")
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


class Stored(NamedTuple):
    status: str
    items: list[Item]
    event_created: int
    read_at: datetime | None
    changed_at: datetime

    def shows(self, subscription: Json) -> bool:
        return (self.status, self.items) == (subscription["status"], _items(subscription))


def load(tx: Tx, account_id: str, subscription_ids: Sequence[str]) -> dict[str, Stored]:
    rows = tx.all(
        f"""SELECT s.*, (
                SELECT coalesce(jsonb_agg(jsonb_build_array({", ".join(Item._fields)})), '[]')
                FROM subscription_items WHERE account_id = s.account_id AND subscription_id = s.id
            ) AS items FROM subscriptions s WHERE account_id = :account_id AND id = ANY (:ids)""",
        account_id=account_id,
        ids=list(subscription_ids),
    )
    return {
        row["id"]: Stored(
            row["status"],
            sorted(Item(*item) for item in row["items"]),
            row["event_created"],
            row["read_at"],
            row["changed_at"],
        )
        for row in rows
    }


def _lock(tx: Tx, account_id: str, subscription_id: str) -> Stored | None:
    # There may be no row yet, so lock the name.
    key = {"account_id": account_id, "id": subscription_id}
    tx.run("SELECT pg_advisory_xact_lock(hashtext(:account_id), hashtext(:id))", **key)
    return load(tx, account_id, [subscription_id]).get(subscription_id)


def _past(item: Item, old: Json | None, priced_at: int) -> Json:
    """What decides which usage Stripe still bills, though its objects do not show it."""
    if old is None:
        return {"priced_at": priced_at}
    starts = {old["period_start"]: old["previous_start"], old["period_end"]: old["period_start"]}
    return {"priced_at": old["priced_at"], "previous_start": starts.get(item.period_start)}


def _write(
    tx: Tx, account: Account, subscription: Json, event_created: int, read_at: datetime | None
) -> None:
    key = {"account_id": account.id, "id": subscription["id"]}
    tx.run(
        """INSERT INTO subscriptions AS s
               (account_id, id, status, customer_id, event_created, read_at)
           VALUES (:account_id, :id, :status, :customer_id, :event_created, :read_at)
           ON CONFLICT (account_id, id) DO UPDATE SET status = :status, customer_id = :customer_id,
               event_created = greatest(s.event_created, :event_created),
               read_at = coalesce(:read_at, s.read_at), changed_at = clock_timestamp()""",
        **key,
        status=subscription["status"],
        customer_id=wire.id_of(subscription.get("customer")),
        event_created=event_created,
        read_at=read_at,
    )
    before = tx.all(
        """DELETE FROM subscription_items WHERE account_id = :account_id AND subscription_id = :id
           RETURNING *""",
        **key,
    )
    by_price, items = {row["stripe_price_id"]: row for row in before}, _items(subscription)
    repriced = bool(before) and any(item.stripe_price_id not in by_price for item in items)
    priced_at = (event_created or int(tx.now().timestamp())) if repriced else 0
    rows = [
        item._asdict()
        | {"account_id": account.id, "subscription_id": subscription["id"]}
        | _past(item, by_price.get(item.stripe_price_id), priced_at)
        for item in items
    ]
    tx.run(
        """INSERT INTO subscription_items
           SELECT * FROM jsonb_populate_recordset(CAST(NULL AS subscription_items), :rows)""",
        rows=jsonio.dumps(rows),
    )
    owners = tx.all(
        """SELECT p.creator_id, array_agg(p.id) AS ids FROM live_items i
           JOIN products p ON p.id = i.product_id
           WHERE i.account_id = :account_id AND i.subscription_id = :id GROUP BY p.creator_id""",
        **key,
    )
    for owner in owners:
        removal.undelete_if_subscribed(tx, owner["creator_id"], owner["ids"])
        if repriced:
            queue.mark(tx, REPRICED, [_key(account, subscription["id"])], owner["creator_id"])
    periods = {(row["stripe_price_id"], row["period_start"]) for row in before}
    if subscription["status"] not in ENDED:
        periods -= {(item.stripe_price_id, item.period_start) for item in items}
    if periods:
        queue.mark(tx, PERIOD_OVER, [_key(account, subscription["id"])], account.creator_id)


def _key(account: Account, subscription_id: str) -> str:
    return f"{account.id}/{subscription_id}"


def hear(tx: Tx, account: Account, event: Json) -> None:
    """Apply an event that is clearly the newest. When order cannot be told, ask Stripe."""
    subscription, created = event["data"]["object"], event["created"]
    stored = _lock(tx, account.id, subscription["id"])
    if stored and subscription["status"] not in ENDED:
        # Nothing follows an end, which settles most ties without a read.
        if stored.status in ENDED or created < stored.event_created:
            return
        near_read = stored.read_at and created <= stored.read_at.timestamp() + _SKEW_SECONDS
        unordered = created == stored.event_created or near_read
        # An event holds only the first items, and the others must not stop guarding meanwhile.
        if (unordered and not stored.shows(subscription)) or subscription["items"].get("has_more"):
            cue(tx, account, [subscription["id"]])
            return
    _write(tx, account, subscription, created, None)
    if subscription["items"].get("has_more"):
        cue(tx, account, [subscription["id"]])


def cue(
    tx: Tx, account: Account, subscription_ids: Sequence[str], priority: Priority = Priority.EVENT
) -> None:
    keys = [_key(account, subscription_id) for subscription_id in subscription_ids]
    queue.mark(tx, KIND, keys, account.creator_id, priority)


def with_all_items(reader: Reader, subscription: Json) -> Json:
    if not subscription["items"].get("has_more"):
        return subscription
    items = list(reader.all("subscription_item", subscription=subscription["id"]))
    return subscription | {"items": {"data": items}}


def absorb(tx: Tx, account: Account, subscription: Json, began: datetime) -> None:
    """Store what a read that `began` then has found, unless an event has overtaken it."""
    stored = _lock(tx, account.id, subscription["id"])
    if stored and stored.status in ENDED:
        return
    if stored and stored.changed_at > began and not stored.shows(subscription):
        cue(tx, account, [subscription["id"]])
    else:
        _write(tx, account, subscription, 0, began)


def differing(tx: Tx, account_id: str, listed: Sequence[Json]) -> list[Json]:
    stored = load(tx, account_id, [subscription["id"] for subscription in listed])
    return [s for s in listed if s["id"] not in stored or not stored[s["id"]].shows(s)]


def confirm(tx: Tx, account_id: str, subscription_ids: Sequence[str], began: datetime) -> None:
    """A read found these as we have them, so an event from before it is not to be trusted."""
    tx.run(
        """UPDATE subscriptions SET read_at = :began WHERE account_id = :account_id AND id IN (
               SELECT id FROM subscriptions WHERE account_id = :account_id AND id = ANY (:ids)
               ORDER BY id FOR NO KEY UPDATE)""",
        account_id=account_id,
        ids=list(subscription_ids),
        began=began,
    )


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
            tx.run(
                "UPDATE subscriptions SET status = 'canceled' WHERE (account_id, id) = (:a, :id)",
                a=account.id,
                id=subscription_id,
            )
            queue.mark(tx, PERIOD_OVER, [_key(account, subscription_id)], account.creator_id)


def run(claim: Claim) -> None:
    account_id, subscription_id = claim.key.split("/", 1)
    with autocommit() as tx:
        account = accounts.find(tx, account_id)
    if account is None or account.state != "connected":
        raise Paused
    reader = pull.reader_for(claim, account_id, "subscription")
    refresh(reader, account, subscription_id, unlisted=claim.priority == Priority.SWEEP)
    with autocommit() as tx:
        queue.finish(tx, claim)
