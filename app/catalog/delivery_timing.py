"""Whether a product is delivered at once or over a period, and what follows from that."""

from typing import Literal

from app.catalog.model import Product, ProductType, Subtype
from app.errors import Conflict, Invalid

Timing = Literal["point_in_time", "period_of_time"]

PRODUCT_TYPES: dict[Timing, tuple[ProductType, ...]] = {
    "point_in_time": ("one_time",),
    "period_of_time": ("subscription", "usage_based"),
}
_SUBTYPES: dict[Timing, tuple[Subtype, ...]] = {
    "point_in_time": ("quantity", "credits"),
    "period_of_time": ("quantity", "feature"),
}


def timing_of(product: Product) -> Timing:
    return "point_in_time" if product.product_type == "one_time" else "period_of_time"


def with_timing(product: Product, timing: Timing) -> Product:
    """A usage-based product is already delivered over a period, and stays usage-based."""
    if timing == timing_of(product):
        return product
    if product.active_prices or product.stripe.unsupported_prices:
        raise Conflict(
            "Cannot change the type of a product that has pricing",
            code="PRODUCT_TYPE_CHANGE_WITH_PRICING",
            fields={"type": "cannot change once the product has a price"},
        )
    return product.but(product_type=PRODUCT_TYPES[timing][0])


def check_subtype(product: Product) -> None:
    """For a new product. An update may pair any type with any subtype."""
    timing = timing_of(product)
    if product.subtype not in _SUBTYPES[timing]:
        raise Invalid(
            f"Subtype {product.subtype} is not allowed for a {timing} product",
            code="PRODUCT_TYPE_SUBTYPE_INCOMPATIBLE",
            fields={"subtype": f"must be {' or '.join(_SUBTYPES[timing])} for this type"},
        )
