"""An update may send back `prices` as they were read. Edits to them are ignored, with a warning."""

from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Any

from app import jsonio
from app.catalog.model import Product
from app.catalog.prices.inputs import PriceInput
from app.catalog.prices.parsing import LABELS
from app.web.api.views import price_view

_COMPARED = (*PriceInput.model_fields, "amount_minor", "is_active")
_IN_PLACE = (*LABELS, "tax_behavior")


def ignored_edits(
    product: Product, sent: Sequence[Mapping[str, Any]], top: Set[str]
) -> Iterator[str]:
    """`top` names the fields sent at the product's top level, which speak for the default price."""
    active = {str(price.id): price for price in product.active_prices}
    for index, given in enumerate(sent):
        if price := active.get(str(given["id"])):
            shown = jsonio.loads(jsonio.dumps(price_view(price, None)))
            for field in _COMPARED:
                overruled = price.is_default and field in top and field in _IN_PLACE
                if field in given and given[field] != shown[field] and not overruled:
                    yield f"prices.{index}.{field}: ignored. Change a price at its own URL"
