"""Which price replaced which, in one edit. Pure.

Terms never change, so to edit a price is to retire it and add another. No column links the two.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from app.catalog.model import Price


class Succession(NamedTuple):
    replaced: list[tuple[Price, Price]]  # Each old price, with the one in its place.
    removed: list[Price]
    added: list[Price]


def _kind(price: Price) -> Hashable:
    return price.currency, price.billing_interval, price.billing_interval_count, price.usage_type


# From the surest sign to the weakest. Amounts are none: doubling 10 and 20 gives another 20.
_SIGNS: tuple[Callable[[Price], Hashable], ...] = (
    lambda price: price.lookup_key,
    lambda price: price.nickname and (price.nickname, _kind(price)),
    lambda price: price.is_default and _kind(price),
    _kind,
    lambda price: price.is_default,
)


def between(before: Sequence[Price], after: Sequence[Price]) -> Succession:
    """Compare the active prices on either side of an edit. Those on both sides are left out.

    Among prices that are alike, an edit adds the new ones in the order of the old.
    """
    kept = {price.id for price in before} & {price.id for price in after}
    old, new = ({p.id: p for p in prices if p.id not in kept} for prices in (before, after))
    if len(old) == len(new) == 1:
        return Succession(list(zip(old.values(), new.values(), strict=True)), [], [])
    replaced = []
    for sign in _SIGNS:
        waiting: dict[Hashable, list[Price]] = {}
        for price in new.values():
            waiting.setdefault(sign(price), []).append(price)
        for price in list(old.values()):
            if (mark := sign(price)) and waiting.get(mark):
                replaced.append((old.pop(price.id), new.pop(waiting[mark].pop(0).id)))
    return Succession(replaced, list(old.values()), list(new.values()))
