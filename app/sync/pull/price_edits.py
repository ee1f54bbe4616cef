"""Merging what was edited in Stripe on a price that we already have. Pure."""

from typing import Any, TypeVar
from uuid import UUID

from app.catalog import edits, metadata
from app.catalog.model import CurrencyOption, LabelledTerms, Price, Product, Terms
from app.sync import labels, wire
from app.sync.model import Labels, Mirror
from app.sync.push.plan import differences
from app.sync.wire import Json

State = tuple[Product, Mirror]
Amounts = TypeVar("Amounts", LabelledTerms, CurrencyOption)


def merge_labels(product: Product, mirror: Mirror, price_id: UUID, theirs: Labels) -> State:
    """Three-way, as for a product's fields: a label that was also edited here stays ours."""
    base = mirror.prices[price_id].labels or {}
    product, mirror = _adopt_labels(product, mirror, price_id, base, differences(theirs, base))
    return product, mirror.with_link(price_id, mirror.prices[price_id].but(labels=theirs))


def _adopt_labels(
    product: Product, mirror: Mirror, price_id: UUID, base: Labels, moved: dict[str, str | None]
) -> State:
    for name, value in moved.items():
        if getattr(edits.price_of(product, price_id), name) != base.get(name):
            continue
        if name == "lookup_key" and value:
            product, mirror = _take_key(product, mirror, price_id, value)
        else:
            product = edits.relabel(product, price_id, **{name: value})
    return product, mirror


def _take_key(product: Product, mirror: Mirror, price_id: UUID, key: str) -> State:
    if holder := next((price for price in product.prices if price.lookup_key == key), None):
        link = mirror.prices.get(holder.id)
        if link is None or labels.shown(link, "lookup_key") != key:
            return product, mirror  # It was given the key here, which is still to be sent.
        mirror = labels.after(mirror, holder.id, {"lookup_key": None})
    return edits.move_lookup_key(product, key, price_id), mirror


def merged_metadata(price: Price, theirs: Json) -> dict[str, Any]:
    """Stripe's metadata, plus our keys that it never got. Values sent as text keep their type."""
    sent, shown = metadata.of_price(price, []), wire.metadata_of(theirs)
    kept = {
        key: value
        for key, value in price.metadata.items()
        if sent.get(key) in (None, shown.get(key))
    }
    return kept | {key: value for key, value in shown.items() if sent.get(key) != value}


def with_what_only_we_know(new: LabelledTerms, old: Price, theirs: Json) -> LabelledTerms:
    """Copy to `new`, which was read from Stripe, the terms of `old` that Stripe cannot hold."""
    new = new.but(metadata=merged_metadata(old, theirs))
    if wire.formula(new) == wire.formula(old):
        new = new.but(aggregate_usage=old.aggregate_usage)
    if (old.product_type, new.product_type) == ("usage_based", "subscription"):
        new = new.but(licensed_usage=True)
    ranged = old.minimum_minor is not None and new.currency == old.currency
    if not (ranged and new.billing_interval and new.amount_minor):
        return new
    options = {
        code: _in_range(option, old.currency_options.get(code, option))
        for code, option in new.currency_options.items()
        if old.pricing_model == "pay_what_you_want"
    }
    return _in_range(new, old).but(
        pricing_model=old.pricing_model, currency_options=new.currency_options | options
    )


def _in_range(new: Amounts, old: Terms | CurrencyOption) -> Amounts:
    """Widen the buyer's range just enough to hold the new suggestion."""
    amount, low, high = int(new.amount_minor or 0), old.minimum_minor, old.maximum_minor
    return new.but(
        minimum_minor=amount if low is None else min(low, amount),
        maximum_minor=high and max(high, amount),
    )


def pass_on(
    product: Product, mirror: Mirror, old: Price, new: Terms, theirs: Json, heir: Price
) -> State:
    """Carry edits made in Stripe to the price `old` over to `heir`, which replaced it here.

    We replaced `old` before hearing of those edits, and `new` is what Stripe now shows of it. The
    result is the same as if we had heard first.
    """
    link, shown = mirror.prices[old.id], labels.observed(theirs)
    base = ({"lookup_key": link.moved_key} if link.moved_key else {}) | (link.labels or {})
    moved = differences(shown, base)
    if "lookup_key" not in shown:
        moved.pop("lookup_key", None)  # Our own push may have moved the key to `heir`.
    if old.tax_behavior:
        moved.pop("tax_behavior", None)  # The edit here was made with that value in view.
    product, mirror = _adopt_labels(product, mirror, heir.id, base, moved)
    mirror = mirror.with_link(old.id, mirror.prices[old.id].but(labels=shown))

    heir = edits.price_of(product, heir.id)
    changes = {"metadata": _passed_on(old.metadata, new.metadata, heir.metadata)}
    shapes = {(p.billing_interval, p.billing_interval_count, p.pricing_model) for p in (old, heir)}
    if len(shapes) == 1:  # Amounts for another interval or model would be a guess.
        options = _passed_on(old.currency_options, new.currency_options, heir.currency_options)
        changes["currency_options"] = {k: v for k, v in options.items() if k != heir.currency}
    if heir.but(**changes) != heir:
        product = replaced(product, heir.but(**changes))
    return product, mirror


def _passed_on(base: Json, theirs: Json, ours: Json) -> Json:
    adopted = {key: theirs.get(key) for key in base | theirs if ours.get(key) == base.get(key)}
    return {key: value for key, value in (ours | adopted).items() if value is not None}


def replaced(product: Product, price: Price) -> Product:
    """Retire the price and add it again with these values, which makes a new Stripe price."""
    product = edits.retire_price(product, price.id)
    return edits.add_price(product, price.labelled, default=price.is_default)
