"""Putting into words what a comparison has changed here."""

from collections.abc import Iterator
from typing import NamedTuple
from uuid import UUID

from app import jsonio
from app.catalog import history, money, store
from app.catalog.model import Product
from app.creators.accounts import Account
from app.db import autocommit
from app.jobs.findings import Finding
from app.reconcile.drift import Found
from app.subscriptions import state as subscriptions
from app.sync import store as mirrors
from app.sync.model import Mirror

_LONGEST_VALUE = 200


class Snapshot(NamedTuple):
    """What we hold of the objects that one step of a comparison suspects."""

    products: list[Product]
    mirrors: dict[UUID, Mirror]
    subscriptions: dict[str, subscriptions.Stored]


def snapshot(account: Account, found: Found) -> Snapshot:
    ids = [*(item["id"] for item in found.subscriptions), *found.unlisted_subscriptions]
    if not (found.products or ids):
        return Snapshot([], {}, {})
    with autocommit() as tx:
        return Snapshot(
            store.get_many(tx, account.creator_id, found.products),
            {m.product_id: m for m in mirrors.load(tx, account.id, found.products)},
            subscriptions.load(tx, account.id, ids),
        )


def between(before: Snapshot, after: Snapshot) -> Iterator[Finding]:
    earlier = {product.id: product for product in before.products}
    for product in after.products:
        was, mirror = before.mirrors[product.id], after.mirrors[product.id]
        notes = [
            *(["deleted in Stripe"] if mirror.gone and not was.gone else []),
            *(
                f"{name} changed from {_short(old)} to {_short(new)}"
                for name, old, new in changes(earlier[product.id], product)
            ),
            *new_warnings(was, mirror),
        ]
        if notes:
            stripe_id = mirror.stripe_product_id
            yield Finding(
                stripe_id=stripe_id, name=product.name, product_id=product.id, notes=notes
            )
    for key, now in after.subscriptions.items():
        if note := _of_subscription(before.subscriptions.get(key), now):
            yield Finding(stripe_id=key, notes=[note])


def _of_subscription(was: subscriptions.Stored | None, now: subscriptions.Stored) -> str | None:
    if was is None:
        return f"was not known here, and is {now.status}"
    if was.status != now.status:
        return f"status changed from {was.status} to {now.status}"
    same = (was.items, was.standing) == (now.items, now.standing)
    return None if same else "its items, period, pause or end changed"


def changes(before: Product, after: Product) -> Iterator[tuple[str, str, str]]:
    """Each field's name, old value and new. Text is quoted as JSON, so it cannot break a line."""
    for name, change in history.changes(before, after).items():
        if name == "prices":
            yield name, f"[{prices(before)}]", f"[{prices(after)}]"
        else:
            yield name, jsonio.dumps(change["old"]), jsonio.dumps(change["new"])


def new_warnings(before: Mirror, after: Mirror) -> list[str]:
    return [text for key, text in after.unsupported.items() if before.unsupported.get(key) != text]


def prices(product: Product) -> str:
    described = []
    for price in product.active_prices:
        amount = price.amount_minor
        words = ["tiered" if amount is None else f"{money.to_major(amount, price.currency):f}"]
        words.append(price.currency.upper())
        if price.billing_interval:
            words.append(f"every {price.billing_interval_count} {price.billing_interval}")
        described.append(" ".join(words) + (" (default)" if price.is_default else ""))
    return ", ".join(described)


def _short(value: str) -> str:
    return value if len(value) <= _LONGEST_VALUE else value[:_LONGEST_VALUE] + "…"
