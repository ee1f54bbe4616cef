"""A product as the API, forms and files state it, and the product that results."""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from pydantic import Field

from app.catalog import edits, metadata
from app.catalog.fields import DetailsInput, Flag, OptionalUrl, Reason
from app.catalog.model import Details, Product, ProductType, ShownStatus
from app.catalog.prices.inputs import ListedPrice, PriceFields
from app.catalog.prices.parsing import one_price, with_those_of_tiers
from app.catalog.prices.repricing import repriced
from app.errors import Conflict, Invalid, invalid

_PRICE_FIELDS = (*PriceFields.model_fields, "product_type")


class ProductInput(PriceFields, DetailsInput):
    """Omitted fields are left alone. A map or list that is given replaces the stored one."""

    product_type: ProductType = "one_time"
    active: Flag = True
    status: ShownStatus | None = Field(None, description="Wins over `active` when it is a change.")
    archived_reason: Reason = None
    image_url: OptionalUrl = Field(None, description="The legacy shape's one image.")


def _details(given: dict[str, Any], images: tuple[str, ...]) -> dict[str, Any]:
    details = {field: given[field] for field in Details.model_fields if field in given}
    url = given.get("image_url")
    if "image_url" in given and details.get("images", images) == images:
        # A legacy client knows only the first image, so it must not wipe the others.
        if not url and len(images) > 1:
            raise invalid("image_url", "cannot be cleared on a product with several: send images")
        details["images"] = (url, *images[1:]) if url else ()
    return details


def _price_fields(given: dict[str, Any]) -> dict[str, Any]:
    return {field: given[field] for field in _PRICE_FIELDS if field in given}


def created(
    creator_id: UUID,
    data: ProductInput,
    prices: Sequence[ListedPrice] = (),
    *,
    needs_price: bool = True,
) -> Product:
    given = data.given()
    missing = ["name"] if "name" not in given else []
    if needs_price and data.price is None and not (data.pricing_tiers or prices):
        missing.append("price")
    if missing:
        fields = dict.fromkeys(missing, "is required")
        raise Invalid("Product name, price, and currency are required", fields=fields)
    status = data.status or "active"
    if status == "active" and not data.active:
        status = "inactive"
    details = _details(given, ())
    if prices and (listed_type := prices[_default_place(prices)].product_type):
        # The subtype is checked against the type, which is the default price's.
        details["product_type"] = listed_type
    product = edits.requested(creator_id, details, status)
    metadata.check(product, None)
    top = _price_fields(given)
    if not prices:
        return repriced(product, top)
    if prices[0].id:
        return _copied(product, prices, top)
    return _with_listed(product, prices, top)


def _default_place(prices: Sequence[ListedPrice]) -> int:
    marked = [index for index, price in enumerate(prices) if price.is_default]
    if len(marked) > 1:
        raise invalid("prices", "can have only one default")
    return marked[0] if marked else 0


def _with_listed(
    product: Product, prices: Sequence[ListedPrice], top: Mapping[str, Any]
) -> Product:
    """The top level speaks of the default price. The others take only its currency and type."""
    chosen = _default_place(prices)
    default = with_those_of_tiers(prices[chosen].given())
    for field, value in top.items():
        if (
            value is not None
            and default.setdefault(field, value) != value
            and field != "product_type"
        ):
            raise invalid(field, f"contradicts prices.{chosen}.{field}")
    shared = {
        "currency": default.get("currency"),
        "product_type": top.get("product_type") or default.get("product_type", "one_time"),
    }
    for index, price in enumerate(prices):
        fields = shared | (default if index == chosen else with_those_of_tiers(price.given()))
        try:
            terms = one_price(fields, fields["product_type"])
            product = edits.add_price(product, terms, default=index == chosen)
        except (Invalid, Conflict) as error:
            raise _within(f"prices.{index}", error) from None
    return product


def _within(place: str, error: Invalid | Conflict) -> Invalid | Conflict:
    fields = {f"{place}.{field}": problem for field, problem in error.fields.items()}
    return type(error)(f"{place}: {error.message}", code=error.code, fields=fields)


def _copied(product: Product, prices: Sequence[ListedPrice], top: dict[str, Any]) -> Product:
    """A product that was read, and is sent as a new one. Its top level may have been edited."""
    copy = _with_listed(product, prices, {})
    ids = {listed.id: str(price.id) for listed, price in zip(prices, copy.prices, strict=True)}
    if entries := top.get("pricing_tiers"):
        top["pricing_tiers"] = [
            entry.model_copy(update={"id": ids.get(entry.id)}) for entry in entries
        ]
    copy = repriced(copy, top)
    return copy.but(prices=tuple(copy.active_prices))


def updated(before: Product, data: ProductInput) -> Product:
    given = data.given()
    product = before.but(**_details(given, before.images) | {"product_type": before.product_type})
    metadata.check(product, before)
    product = repriced(product, _price_fields(given))
    if data.status == "deleted":
        raise invalid("status", "cannot be set to deleted: delete the product instead")
    if data.status and data.status != before.status:
        return edits.with_status(product, data.status, data.archived_reason)
    if "active" in given:
        return edits.with_active(product, data.active, data.archived_reason)
    return product
