"""Finding where Stripe's lists differ from what we last saw, and acting on it.

A list only raises suspicions: products are read again before they are merged, and an object that
no page showed counts as missing only once a read by id says so.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import ColumnElement, SQLColumnExpression, bindparam, exists, select, text

from app.catalog import removal, store
from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.reconcile import adoption, scans
from app.reconcile.scans import Scan
from app.subscriptions import state as subscriptions
from app.sync import fields, wire
from app.sync import store as mirrors
from app.sync.payment_links import reading as payment_links
from app.sync.pull import prices as merge_prices
from app.sync.pull import service as pull
from app.sync.wire import Json
from app.tables.catalog import ProductRow
from app.tables.scans import ScannedRow
from app.tables.subscriptions import LiveItemRow, SubscriptionRow


class Found(NamedTuple):
    """What one step of a scan has turned up."""

    after: str | None = None
    listed: Sequence[str] = ()
    products: Sequence[UUID] = ()
    subscriptions: Sequence[Json] = ()
    unlisted_subscriptions: Sequence[str] = ()
    read_at: datetime | None = None
    to_follow: Sequence[str] = ()  # New products, for a creator with `follow_stripe`.


def _products(reader: Reader, account: Account, scan: Scan) -> Found:
    listed, after = scans.page(reader, scan, "product")
    shown = {
        product["id"]: (fields.observed(product), fields.is_good(product)) for product in listed
    }
    with autocommit() as tx:
        ours = mirrors.of_creator(tx, account, list(shown))
    moved = [
        m.product_id
        for m in ours
        if m.unconfirmed_calls or (m.seen, m.is_good) != shown[m.stripe_product_id]
    ]
    known = {mirror.stripe_product_id for mirror in ours}
    new = [p["id"] for p in listed if p["id"] not in known and adoption.is_followed(account, p)]
    return Found(after, list(shown), moved, to_follow=new)


def _prices(reader: Reader, account: Account, scan: Scan) -> Found:
    listed, after = scans.price_page(reader, scan, active=True)
    by_product: dict[str, list[Json]] = {}
    for price in listed:
        by_product.setdefault(wire.id_of(price["product"]) or "", []).append(price)
    with autocommit() as tx:
        # Mirrors first, so that none has a link to a price that is newer than its product.
        ours = {m.product_id: m for m in mirrors.of_creator(tx, account, list(by_product))}
        products = store.get_many(tx, account.creator_id, list(ours))
    moved = [
        product.id
        for product in products
        if any(
            merge_prices.is_news(product, ours[product.id], price)
            for price in by_product[ours[product.id].stripe_product_id]
        )
    ]
    return Found(after, [price["id"] for price in listed], moved)


def _unmet(kind: str, stripe_id: str) -> str:
    return f"""NOT EXISTS (SELECT FROM scanned
               WHERE scan_id = :scan_id AND kind = '{kind}' AND scanned.id = {stripe_id})"""


# Lists run newest first, so a scan never meets what was made after it began.
_UNLISTED_PRODUCTS = text(f"""
    SELECT m.product_id FROM mirrors m JOIN products p ON p.id = m.product_id
    WHERE m.account_id = :account_id AND p.creator_id = :creator_id AND m.seen IS NOT NULL
      AND m.product_id > :after AND p.created_at < :began_at
      AND ({_unmet("products", "m.stripe_product_id")}
           OR EXISTS (SELECT FROM jsonb_each(m.prices) AS link
                      JOIN prices r ON r.id = CAST(link.key AS uuid) AND r.created_at < :began_at
                      WHERE link.value -> 'active' = 'true'
                        AND {_unmet("prices", "link.value ->> 'stripe_id'")})
           OR EXISTS (SELECT FROM jsonb_object_keys(m.unheld) AS unheld
                      WHERE unheld <> 'default_price' AND {_unmet("prices", "unheld")}))
    ORDER BY m.product_id LIMIT :limit""")


def _unlisted_products(_reader: Reader, account: Account, scan: Scan) -> Found:
    params = {
        "account_id": account.id,
        "creator_id": account.creator_id,
        "scan_id": scan.id,
        "began_at": scan.began_at,
        "after": UUID(scan.after) if scan.after else UUID(int=0),
        "limit": PAGE_SIZE,
    }
    with autocommit() as tx:
        ids = tx.scalars(_UNLISTED_PRODUCTS, params).all()
    return Found(str(ids[-1]) if len(ids) == PAGE_SIZE else None, products=ids)


def _subscriptions(reader: Reader, account: Account, scan: Scan) -> Found:
    with autocommit() as tx:
        read_at = tx.now()
    # Canceled ones are left out, so a long history costs nothing.
    listed, after = scans.page(reader, scan, "subscription")
    listed = [subscriptions.with_all_items(reader, subscription) for subscription in listed]
    if not listed:
        return Found()
    with autocommit() as tx:
        moved = subscriptions.differing(tx, account.id, listed)
    return Found(after, [item["id"] for item in listed], subscriptions=moved, read_at=read_at)


def _met_subscription(stripe_id: SQLColumnExpression[str]) -> ColumnElement[bool]:
    return exists().where(
        ScannedRow.scan_id == bindparam("scan"),
        ScannedRow.kind == "subscriptions",
        ScannedRow.id == stripe_id,
    )


_UNLISTED_SUBSCRIPTIONS = (
    select(SubscriptionRow.id)
    .where(
        SubscriptionRow.account_id == bindparam("account"),
        SubscriptionRow.is_live,
        SubscriptionRow.id > bindparam("after"),
        ~_met_subscription(SubscriptionRow.id),
    )
    .order_by(SubscriptionRow.id)
    .limit(PAGE_SIZE)
)


def _unlisted_subscriptions(_reader: Reader, account: Account, scan: Scan) -> Found:
    params = {"account": account.id, "scan": scan.id, "after": scan.after or ""}
    with autocommit() as tx:
        ids = tx.scalars(_UNLISTED_SUBSCRIPTIONS, params).all()
    return Found(ids[-1] if len(ids) == PAGE_SIZE else None, unlisted_subscriptions=ids)


_STEPS: dict[str, Callable[[Reader, Account, Scan], Found]] = {
    "products": _products,
    "prices": _prices,
    "unlisted products": _unlisted_products,
    "subscriptions": _subscriptions,
    "unlisted subscriptions": _unlisted_subscriptions,
}


def phases(account: Account) -> list[str]:
    """The lists to scan. For an account that the creator has left, that is only subscriptions."""
    return [name for name in _STEPS if account.is_current or name.endswith("subscriptions")]


def look(reader: Reader, account: Account, scan: Scan) -> Found:
    """Take the scan's next step. Changes nothing."""
    return _STEPS[scan.phase](reader, account, scan) if scan.phase in phases(account) else Found()


def act(reader: Reader, account: Account, scan: Scan, found: Found, *, now: bool) -> None:
    """Schedule the reads that settle these differences, or make them `now`. Safe to repeat."""
    if found.products:
        with transaction() as tx:
            prices = scan.phase != "products"
            pull.request_refresh(tx, account.creator_id, account.id, found.products, prices=prices)
        if now:
            pull.refresh(reader, account.creator_id, found.products)
    if found.to_follow:
        with transaction() as tx:
            adoption.follow(tx, account, found.to_follow)
    if found.read_at:
        for subscription in found.subscriptions:
            with transaction() as tx:
                subscriptions.absorb(tx, account, subscription, found.read_at)
        with transaction() as tx:
            subscriptions.confirm(tx, account.id, found.listed, found.read_at)
    if now:
        for subscription_id in found.unlisted_subscriptions:
            subscriptions.refresh(reader, account, subscription_id, unlisted=True)
    elif found.unlisted_subscriptions:
        with transaction() as tx:
            subscriptions.request_refresh(tx, account, found.unlisted_subscriptions, Priority.SWEEP)


# Products can be deleted while the account that bills their subscribers is out of reach.
_DELETED_BUT_SUBSCRIBED = (
    select(ProductRow.id)
    .distinct()
    .join(LiveItemRow, LiveItemRow.product_id == ProductRow.id)
    .where(LiveItemRow.account_id == bindparam("account"), ProductRow.deleted_at.is_not(None))
    .where(_met_subscription(LiveItemRow.subscription_id))
)


def conclude(account: Account, scan: Scan) -> None:
    """After a scan's last step. Safe to repeat."""
    with autocommit() as tx:
        params = {"account": account.id, "scan": scan.id}
        deleted = tx.scalars(_DELETED_BUT_SUBSCRIBED, params).all()
    if deleted:
        with transaction() as tx:
            removal.undelete_if_subscribed(tx, account.creator_id, deleted)
    with autocommit() as tx:
        accounts.note_swept(tx, account.id)


def step(reader: Reader, account: Account, scan: Scan, *, now: bool) -> tuple[Found, Scan | None]:
    """Look and act. The caller stores the scan's new place, with its own progress."""
    found = look(reader, account, scan)
    return found, settle(reader, account, scan, found, now=now)


def settle(reader: Reader, account: Account, scan: Scan, found: Found, *, now: bool) -> Scan | None:
    """Act, and return the scan's next place. After its last, lost events are looked for."""
    act(reader, account, scan, found, now=now)
    moved = scan.moved(found.after, phases(account))
    if moved is None:
        payment_links.compare(reader, account, asked=now)
        conclude(account, scan)
        with autocommit() as tx:
            priority = Priority.BULK if now else Priority.SWEEP
            outbox.mark(tx, Kind.MISSED_EVENTS, [account.id], account.creator_id, priority)
    return moved


_SIZE = text("""
    SELECT (SELECT count(*) FROM subscriptions WHERE account_id = :id AND is_live)
         + (SELECT coalesce(sum(1 + jsonb_array_length(
                       jsonb_path_query_array(prices, '$.* ? (@.active == true)'))), 0)
            FROM mirrors WHERE account_id = :id AND seen IS NOT NULL AND :is_current)""")


def size(tx: Tx, account: Account) -> int:
    """About how many objects a scan will meet."""
    return int(tx.scalar(_SIZE, {"id": account.id, "is_current": account.is_current}))
