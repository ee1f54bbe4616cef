"""The three-way merge of what Stripe shows into a product. Pure.

Our values are compared with what we last sent, and Stripe's with what it last showed, so a value
that we shorten or Stripe normalises is never taken for an edit.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from app.catalog import edits, projection
from app.catalog.history import Changes
from app.catalog.model import Product, Value
from app.catalog.projection import METADATA, Fields, project
from app.sync import wire
from app.sync.model import DEFAULT_PRICE, Meter, Mirror, updated
from app.sync.pull.prices import merge_prices
from app.sync.push import outcomes
from app.sync.push.plan import differences
from app.sync.wire import Json

DELETED_IN_STRIPE = "Deleted in Stripe"
ARCHIVED_IN_STRIPE = "Archived in Stripe"


class Observed(Value):
    product: Json | None  # None only when a read by id said that it does not exist.
    # None if not read. Otherwise every active price, and every linked one that we took for active
    # and that still exists.
    prices: list[Json] | None = None
    meters: dict[str, Meter] = {}


class Merged(NamedTuple):
    product: Product
    mirror: Mirror
    # Stripe's values that lost to a local edit, for history.
    overwritten: Changes


def merge(product: Product, mirror: Mirror, observed: Observed) -> Merged:
    if observed.product is None:
        return _missing(product, mirror)
    theirs = wire.product_fields(observed.product)
    mirror = _settle_doubts(mirror, theirs).but(meters=mirror.meters | observed.meters)
    product, mirror, overwritten = _merge_fields(product, mirror, theirs)
    if observed.prices is not None:
        product, mirror = merge_prices(product, mirror, observed.prices, theirs.get(DEFAULT_PRICE))
    return Merged(product, mirror.but(doubts=(), gone=False), overwritten)


def _missing(product: Product, mirror: Mirror) -> Merged:
    if mirror.sent is None:
        # A create that was answered with a 5xx may still appear.
        doubts = tuple(doubt.but(looked=True) for doubt in mirror.doubts)
        return Merged(product, mirror.but(doubts=doubts), {})
    restoring = product.status == "active" and not mirror.sent["active"]
    if not (restoring or product.deleted_at):
        product = edits.with_status(product, "archived", DELETED_IN_STRIPE)
    return Merged(product, outcomes.absent(mirror).but(gone=True, doubts=()), {})


def _alike(name: str, ours: Any, theirs: Any) -> bool:
    """Whether Stripe would show our value like this."""
    if name == "statement_descriptor" and ours and theirs:
        ours, theirs = (value.encode("ascii", "ignore").strip().upper() for value in (ours, theirs))
    return bool(ours == theirs)


def _settle_doubts(mirror: Mirror, theirs: Fields) -> Mirror:
    """A value that one of our unanswered calls set is ours, not an edit made in Stripe."""
    sent, seen = mirror.sent, mirror.seen
    if sent is None:
        creates = [doubt.fields for doubt in mirror.doubts if doubt.op == "product.create"]
        sent = seen = creates[0] if creates else updated(theirs, {DEFAULT_PRICE: None})
    for doubt in mirror.doubts:
        names = {*doubt.fields, *sent} if doubt.op == "product.create" else doubt.fields.keys()
        ours = {name: doubt.fields.get(name) for name in names}
        landed = {name: v for name, v in ours.items() if _alike(name, v, theirs.get(name))}
        sent = updated(sent, landed)
        seen = updated(seen, {name: theirs.get(name) for name in landed})
    return mirror.but(sent=sent, seen=seen)


def _merge_fields(product: Product, mirror: Mirror, theirs: Fields) -> Merged:
    ours, sent = project(product).fields, mirror.sent or {}
    moved = differences(theirs, mirror.seen or {})
    agreed: Fields = {}  # The new `sent`, for each field that moved.
    adopted: list[str] = []
    overwritten: Changes = {}
    for name, value in moved.items():
        if _alike(name, ours.get(name), value):
            agreed[name] = ours.get(name)
        elif ours.get(name) != sent.get(name) or _is_ours_alone(product, name):
            # Taking their value as sent makes the plan send ours again.
            agreed[name] = value
            overwritten[name] = {"old": value, "new": ours.get(name)}
        else:
            product = _adopt(product, name, value)
            adopted.append(name)
    ours = project(product).fields
    for name in adopted:
        # A joined key that was removed in Stripe comes back. Anything else needs no write.
        removed = name.startswith(METADATA) and moved[name] is None
        agreed[name] = None if removed else ours.get(name)
    mirror = mirror.but(sent=updated(sent, agreed), seen=updated(mirror.seen, moved))
    return Merged(product, mirror, overwritten)


def _is_ours_alone(product: Product, name: str) -> bool:
    protected = name in (METADATA + key for key in projection.PROTECTED_KEYS)
    return protected or (name == "active" and product.deleted_at is not None)


def adopt_all(product: Product, theirs: Fields) -> Product:
    """For a product that we meet in Stripe first."""
    for name, value in theirs.items():
        if name != DEFAULT_PRICE and not _is_ours_alone(product, name):
            product = _adopt(product, name, value)
    return product


def _adopt(product: Product, name: str, value: Any) -> Product:
    """Take Stripe's value, keeping whatever part of ours was never sent."""
    if name == "active":
        return edits.with_active(product, value, ARCHIVED_IN_STRIPE)
    if name.startswith(METADATA):
        key = name.removeprefix(METADATA)
        others = {k: v for k, v in product.metadata.items() if k != key}
        return product.but(metadata=others | ({key: value} if value else {}))
    if name == "images":
        return product.but(images=_with_unsent(value, product.images, projection.fitting_images))
    if name == "marketing_features":
        features = _with_unsent(value, product.features, projection.fitting_features)
        return product.but(features=features)
    return product.but(**{"tax_category" if name == "tax_code" else name: value})


def _with_unsent(
    theirs: Sequence[str] | None, ours: Sequence[str], fitting: Callable[[Sequence[str]], list[str]]
) -> tuple[str, ...]:
    unsent = list(ours)
    for item in fitting(ours):
        unsent.remove(item)
    return (*(theirs or ()), *unsent)
