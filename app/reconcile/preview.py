"""Saying what a comparison would change, without changing it."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from app import jsonio
from app.catalog import store
from app.catalog.model import Product
from app.creators.accounts import Account
from app.db import autocommit
from app.gateway.connected import Reader
from app.reconcile import differences, drift
from app.subscriptions import state as subscriptions
from app.sync import store as mirrors
from app.sync.model import Mirror
from app.sync.pull.merge import Observed, merge
from app.sync.pull.observe import observe
from app.sync.wire import Json


def of_products(reader: Reader, account: Account, product_ids: Sequence[UUID]) -> Iterator[str]:
    """A line for each difference. Text is quoted as JSON, so it cannot break a line."""
    if not product_ids:
        return
    with autocommit() as tx:
        before = {m.product_id: m for m in mirrors.load(tx, account.id, product_ids)}
        products = store.get_many(tx, account.creator_id, list(before))
        size = drift.size(tx, account)
    observed = observe(reader, [m.but(refresh_prices=True) for m in before.values()], size)
    for product in products:
        for line in _differences(product, before[product.id], observed[product.id]):
            yield f"product {product.id} {jsonio.dumps(product.name)}: {line}"


def _differences(product: Product, mirror: Mirror, observed: Observed) -> Iterator[str]:
    merged = merge(product, mirror, observed)
    if observed.product is None and mirror.seen is not None:
        yield "deleted in Stripe"
    for name, old, new in differences.changes(product, merged.product):
        yield f"{name} would change from {old} to {new}"
    for name, change in merged.overwritten.items():
        theirs, ours = jsonio.dumps(change["old"]), jsonio.dumps(change["new"])
        yield f"{jsonio.dumps(name)} in Stripe would change from {theirs} to {ours}"
    for price_id, link in merged.mirror.prices.items():
        was = mirror.prices.get(price_id)
        if product.deleted_at and link.active and was and not was.active:
            yield f"price {link.stripe_id} would be archived in Stripe again"
    yield from differences.new_warnings(mirror, merged.mirror)


def of_subscriptions(reader: Reader, account: Account, found: drift.Found) -> Iterator[str]:
    theirs: dict[str, Json | None] = {item["id"]: item for item in found.subscriptions}
    for key in found.unlisted_subscriptions:
        item = reader.get("subscription", key)
        theirs[key] = item and subscriptions.with_all_items(reader, item)
    with autocommit() as tx:
        stored = subscriptions.load(tx, account.id, list(theirs))
    for key, item in theirs.items():
        ours = stored[key].status if key in stored else "unknown"
        status = item["status"] if item else "missing"
        if ours != status:
            yield f"subscription {key}: {ours} here, {status} in Stripe"
        elif item and not stored[key].shows(item):
            yield f"subscription {key}: its items or period differ in Stripe"
