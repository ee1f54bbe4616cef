"""Saying what a comparison would change, without changing it."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from app import jsonio
from app.catalog import history, money, store
from app.catalog.model import Product
from app.creators.accounts import Account
from app.db import autocommit
from app.gateway.connected import Reader
from app.reconcile import drift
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
    for name, change in history.changes(product, merged.product).items():
        old, new = jsonio.dumps(change["old"]), jsonio.dumps(change["new"])
        if name == "prices":
            old, new = _prices(product), _prices(merged.product)
        yield f"{name} would change from {old} to {new}"
    for name, change in merged.overwritten.items():
        theirs, ours = jsonio.dumps(change["old"]), jsonio.dumps(change["new"])
        yield f"{jsonio.dumps(name)} in Stripe would change from {theirs} to {ours}"
    for price_id, link in merged.mirror.prices.items():
        was = mirror.prices.get(price_id)
        if product.deleted_at and link.active and was and not was.active:
            yield f"price {link.stripe_id} would be archived in Stripe again"
    for key, warning in merged.mirror.unsupported.items():
        if mirror.unsupported.get(key) != warning:
            yield warning


def _prices(product: Product) -> str:
    described = []
    for price in product.active_prices:
        amount = price.amount_minor
        words = ["tiered" if amount is None else f"{money.to_major(amount, price.currency):f}"]
        words.append(price.currency.upper())
        if price.billing_interval:
            words.append(f"every {price.billing_interval_count} {price.billing_interval}")
        described.append(" ".join(words) + (" (default)" if price.is_default else ""))
    return f"[{', '.join(described)}]"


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
