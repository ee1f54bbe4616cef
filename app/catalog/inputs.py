"""A product as the API, forms and files state it, and the product that results."""

from typing import Any
from uuid import UUID

from pydantic import Field

from app.catalog import edits, metadata
from app.catalog.fields import DetailsInput, Flag, OptionalUrl, Reason
from app.catalog.model import Details, Product, ProductType, ShownStatus
from app.catalog.pricing import PriceFields
from app.catalog.repricing import wanted_prices
from app.errors import Invalid, invalid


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
    return {field: given[field] for field in PriceFields.model_fields if field in given}


def created(creator_id: UUID, data: ProductInput, *, needs_price: bool = True) -> Product:
    given = data.given()
    missing = ["name"] if "name" not in given else []
    if needs_price and data.price is None and not data.pricing_tiers:
        missing.append("price")
    if missing:
        fields = dict.fromkeys(missing, "is required")
        raise Invalid("Product name, price, and currency are required", fields=fields)
    status = data.status or "active"
    if status == "active" and not data.active:
        status = "inactive"
    product = edits.requested(creator_id, _details(given, ()), status)
    metadata.check(product, None)
    prices = wanted_prices(product, product.product_type, _price_fields(given))
    return edits.with_prices(product, prices)


def updated(before: Product, data: ProductInput) -> Product:
    given = data.given()
    product = before.but(**_details(given, before.images))
    metadata.check(product, before)
    prices = wanted_prices(before, product.product_type, _price_fields(given))
    product = edits.with_prices(product, prices)
    if data.status == "deleted":
        raise invalid("status", "cannot be set to deleted: delete the product instead")
    if data.status and data.status != before.status:
        return edits.with_status(product, data.status, data.archived_reason)
    if "active" in given:
        return edits.with_active(product, data.active, data.archived_reason)
    return product
