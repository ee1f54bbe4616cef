"""A file with a row for each price, as Stripe's is: a product's rows become its prices."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any
from uuid import UUID

from app.bulk.files import cells, prices, rows
from app.bulk.files.options import Layout
from app.bulk.files.records import Row
from app.catalog import edits
from app.catalog.model import MAX_ACTIVE_PRICES
from app.errors import AppError

_NOBODY = UUID(int=0)


def folded(given: Iterable[Row], layout: Layout) -> Iterator[Row]:
    """The product, whose default is the first good price, and each row that is refused."""
    typed = map(_typed, given)
    first_two = list(islice(typed, 2))
    if len(first_two) == 1:
        yield from first_two
        return
    product: Row | None = None
    others: list[dict[str, Any]] = []
    for row in chain(first_two, typed):
        try:
            [price] = rows.applied(_NOBODY, row, layout, None).prices
            if len(others) + 1 == MAX_ACTIVE_PRICES:
                raise edits.too_many_prices("price")
        except AppError as error:
            yield Row(row.number, {}, error.fields or {"": error.message})
            continue
        if product is None:
            product = row
        else:
            others.append(prices.whole(price))
    if product:
        product.cells["other_prices"] = cells.written("other_prices", others)
        yield product


def _typed(row: Row) -> Row:
    texts = row.cells
    recurring = (
        "usage_based" if texts.get("usage_type", "").lower() == "metered" else "subscription"
    )
    texts.setdefault("product_type", recurring if texts.get("billing_interval") else "one_time")
    # Here a zero is no placeholder: Stripe sells the price for nothing.
    if re.fullmatch(r"0[.,]?0*", texts.get("price", "")):
        texts["free"] = "true"
    return row
