"""Finding the price that replaced a retired one. Pure.

No column links the two, so we pair prices that were retired and added at the same moment.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import timedelta
from itertools import groupby, pairwise
from uuid import UUID

from app.catalog.model import Price, Product
from app.sync import wire

_ONE_EDIT = timedelta(seconds=1)


def successors(product: Product) -> dict[UUID, Price]:
    """Map the id of each retired price to the price that the same edit added in its place."""
    alike: dict[object, list[Price]] = {}
    for price in product.prices:
        alike.setdefault(wire.billing_kind(price), []).append(price)
    return {old.id: new for prices in alike.values() for old, new in _pairs(prices)}


def _pairs(prices: Sequence[Price]) -> Iterator[tuple[Price, Price]]:
    """An edit retires some prices, and then adds their replacements in the same order."""
    retired = [p for p in prices if not p.is_active and p.updated_at > p.offered_at]
    events = [(p.updated_at, False, p) for p in retired] + [(p.offered_at, True, p) for p in prices]
    events.sort(key=lambda event: event[:2])
    runs = [(added, [e[2] for e in run]) for added, run in groupby(events, lambda e: e[1])]
    for (_, before), (added, after) in pairwise(runs):
        if added:
            moment = before[-1].updated_at
            old = [price for price in before if moment - price.updated_at < _ONE_EDIT]
            new = [price for price in after if price.offered_at - moment < _ONE_EDIT]
            yield from zip(old[-len(new) :], new, strict=False)


def replacement_of(
    product: Product,
    old: Price,
    successors: Mapping[UUID, Price],
    unsent: Collection[UUID],
    *,
    was_default: bool,
) -> Price | None:
    """The active price that stands for `old`, if any does."""
    last = old
    while last.id in successors:
        last = successors[last.id]
    if same := [price for price in product.active_prices if price.id == last.id]:
        return same[0]
    # The interval or currency has changed, or the new price was added by an edit of its own.
    place = product.prices.index(old)
    returned = [price for price in product.prices[:place] if price.returned_at]
    newer = [
        price
        for price in (*returned, *product.prices[place + 1 :])
        if price.is_active and (price.id in unsent or price.offered_at > old.updated_at - _ONE_EDIT)
    ]
    default = [price for price in newer if price.is_default and was_default]
    taken = {price.id for price in successors.values()}
    alike = [price for price in newer if price.id not in taken and wire.bill_alike(price, old)]
    return next(iter(default + alike), None)
