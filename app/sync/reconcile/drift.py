"""Finding where Stripe's lists differ from what we last saw, and acting on it.

A list only raises suspicions: products are read again before they are merged, and an object that
no page showed counts as missing only once a read by id says so.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from app.catalog import removal, store
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.outbox.store import Priority
from app.sync import store as mirrors
from app.sync import subscriptions, wire
from app.sync.pull import prices as merge_prices
from app.sync.pull import service as pull
from app.sync.pull.observe import HIDDEN_IN_LISTS
from app.sync.reconcile import scans
from app.sync.reconcile.scans import Scan
from app.sync.wire import Json


class Found(NamedTuple):
    """What one step of a scan has turned up."""

    after: str | None = None
    listed: Sequence[str] = ()
    products: Sequence[UUID] = ()
    subscriptions: Sequence[Json] = ()
    unlisted_subscriptions: Sequence[str] = ()
    read_at: datetime | None = None


def _products(reader: Reader, account: Account, scan: Scan) -> Found:
    listed, after = scans.page(reader, scan, "product")
    shown = {product["id"]: wire.product_fields(product) for product in listed}
    with autocommit() as tx:
        ours = mirrors.of_creator(tx, account, list(shown))
    moved = [m.product_id for m in ours if m.doubts or m.seen != shown[m.stripe_product_id]]
    return Found(after, list(shown), moved)


def _prices(reader: Reader, account: Account, scan: Scan) -> Found:
    listed, after = scans.page(reader, scan, "price", active=True, expand=HIDDEN_IN_LISTS)
    by_product: dict[str, list[Json]] = {}
    for price in listed:
        by_product.setdefault(wire.id_of(price["product"]) or "", []).append(price)
    with autocommit() as tx:
        # Mirrors first: rows are never removed, so the products then hold every linked price.
        ours = {m.product_id: m for m in mirrors.of_creator(tx, account, list(by_product))}
        products = store.select(tx, "SELECT * FROM products WHERE id = ANY (:ids)", ids=list(ours))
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
_UNLISTED_PRODUCTS = f"""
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
    ORDER BY m.product_id LIMIT {PAGE_SIZE}"""


def _unlisted_products(_reader: Reader, account: Account, scan: Scan) -> Found:
    with autocommit() as tx:
        ids = tx.column(
            _UNLISTED_PRODUCTS,
            account_id=account.id,
            creator_id=account.creator_id,
            scan_id=scan.id,
            began_at=scan.began_at,
            after=UUID(scan.after) if scan.after else UUID(int=0),
        )
    return Found(str(ids[-1]) if len(ids) == PAGE_SIZE else None, products=ids)


def _subscriptions(reader: Reader, account: Account, scan: Scan) -> Found:
    with autocommit() as tx:
        read_at = tx.now()
    # Canceled ones are left out, so a long history costs nothing.
    listed, after = scans.page(reader, scan, "subscription")
    listed = [subscriptions.with_all_items(reader, subscription) for subscription in listed]
    with autocommit() as tx:
        moved = subscriptions.differing(tx, account.id, listed)
    return Found(after, [item["id"] for item in listed], subscriptions=moved, read_at=read_at)


def _unlisted_subscriptions(_reader: Reader, account: Account, scan: Scan) -> Found:
    with autocommit() as tx:
        ids = tx.column(
            f"""SELECT id FROM subscriptions s WHERE account_id = :account_id AND is_live
                AND id > :after AND {_unmet("subscriptions", "s.id")}
                ORDER BY id LIMIT {PAGE_SIZE}""",
            account_id=account.id,
            scan_id=scan.id,
            after=scan.after or "",
        )
    return Found(ids[-1] if len(ids) == PAGE_SIZE else None, unlisted_subscriptions=ids)


_STEPS: dict[str, Callable[[Reader, Account, Scan], Found]] = {
    "products": _products,
    "prices": _prices,
    "unlisted products": _unlisted_products,
    "subscriptions": _subscriptions,
    "unlisted subscriptions": _unlisted_subscriptions,
}


def phases(account: Account) -> list[str]:
    """Of an account that the creator has left, only the subscriptions still count."""
    return [name for name in _STEPS if account.is_current or name.endswith("subscriptions")]


def look(reader: Reader, account: Account, scan: Scan) -> Found:
    """Take the scan's next step. Changes nothing."""
    return _STEPS[scan.phase](reader, account, scan) if scan.phase in phases(account) else Found()


def act(reader: Reader, account: Account, scan: Scan, found: Found, *, now: bool) -> None:
    """Owe the reads that settle these differences, or with `now`, make them. Safe to repeat."""
    if found.products:
        with transaction() as tx:
            prices = scan.phase != "products"
            pull.cue(tx, account.creator_id, account.id, found.products, prices=prices)
        if now:
            pull.refresh(reader, account.creator_id, found.products)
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
            subscriptions.cue(tx, account, found.unlisted_subscriptions, Priority.SWEEP)


def conclude(account: Account, scan: Scan) -> None:
    """After a scan's last step. Safe to repeat."""
    with transaction() as tx:
        # Products can be deleted while the account that bills their subscribers is out of reach.
        deleted = tx.column(
            """SELECT DISTINCT p.id FROM live_items i JOIN products p ON p.id = i.product_id
               JOIN scanned s ON (s.scan_id, s.kind, s.id) = (:id, 'subscriptions', subscription_id)
               WHERE i.account_id = :account_id AND p.deleted_at IS NOT NULL""",
            id=scan.id,
            account_id=account.id,
        )
        removal.undelete_if_subscribed(tx, account.creator_id, deleted)
    with autocommit() as tx:
        tx.run("UPDATE stripe_accounts SET swept_at = now() WHERE id = :id", id=account.id)


def step(reader: Reader, account: Account, scan: Scan, *, now: bool) -> tuple[Found, Scan | None]:
    """Look and act. The caller stores the scan's new place, with its own progress."""
    found = look(reader, account, scan)
    act(reader, account, scan, found, now=now)
    moved = scan.moved(found.after, phases(account))
    if moved is None:
        conclude(account, scan)
    return found, moved


def size(tx: Tx, account: Account) -> int:
    """About how many objects a scan will meet."""
    count: int = tx.value(
        """SELECT (SELECT count(*) FROM subscriptions WHERE account_id = :id AND is_live)
                + (SELECT coalesce(sum(1 + jsonb_array_length(
                              jsonb_path_query_array(prices, '$.* ? (@.active == true)'))), 0)
                   FROM mirrors WHERE account_id = :id AND seen IS NOT NULL AND :is_current)""",
        id=account.id,
        is_current=account.is_current,
    )
    return count
