"""Every change a product can go through, as pure functions from one value to the next."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any
from uuid import UUID, uuid4

from app.catalog import kinds
from app.catalog.model import MAX_ACTIVE_PRICES, Details, Price, Product, ShownStatus, Status, Terms
from app.errors import Conflict, Invalid, NotFound, invalid

COPY_SUFFIX = " (Copy)"
_MAX_NAME = 250


def now() -> datetime:
    return datetime.now(UTC)


def new_product(creator_id: UUID, details: Mapping[str, Any], status: Status = "active") -> Product:
    moment = now()
    return Product(
        **details,
        id=uuid4(),
        creator_id=creator_id,
        version=1,
        status=status,
        created_at=moment,
        updated_at=moment,
    )


def requested(creator_id: UUID, details: Mapping[str, Any], status: ShownStatus) -> Product:
    """A new product that a creator asks for, as against a copy or one found in Stripe."""
    if status != "active" and status != "inactive":
        raise Invalid(
            f"A new product cannot be {status}: it starts as active or inactive",
            code="PRODUCT_CREATED_AS_ARCHIVED",
            fields={"status": "must be active or inactive"},
        )
    product = new_product(creator_id, details, status)
    kinds.check_subtype(product)
    return product


def duplicate(source: Product, name: str | None) -> Product:
    """Off sale, so that the creator can change it before anyone buys."""
    details = {field: getattr(source, field) for field in Details.model_fields}
    name = name or source.name[: _MAX_NAME - len(COPY_SUFFIX)] + COPY_SUFFIX
    copy = new_product(
        source.creator_id, details | {"name": name, "sku": None, "slug": None}, "inactive"
    )
    for price in source.active_prices:
        copy = add_price(copy, price.terms, default=price.is_default)
    return copy


def archiving(moment: datetime, reason: str | None) -> dict[str, Any]:
    return {"status": "archived", "archived_at": moment, "archived_reason": reason}


def deleting(moment: datetime, reason: str | None) -> dict[str, Any]:
    return {"deleted_at": moment, "deletion_reason": reason}


def with_status(product: Product, status: Status, reason: str | None = None) -> Product:
    if status == product.status:
        return product
    if status == "archived":
        return product.but(**archiving(now(), reason))
    return product.but(status=status, archived_at=None, archived_reason=None)


def with_active(product: Product, active: bool, reason: str | None = None) -> Product:
    """Switching off archives a product on sale, and leaves a draft a draft."""
    if active:
        return with_status(product, "active")
    return with_status(product, "archived", reason) if product.status == "active" else product


def too_many_prices(field: str) -> Invalid:
    message = f"A product can have a maximum of {MAX_ACTIVE_PRICES} active prices"
    return Invalid(message, code="TOO_MANY_PRICES", fields={field: message})


def add_price(product: Product, terms: Terms, *, default: bool = False) -> Product:
    """The new price is the last of `prices`. A product's first price is its default."""
    if len(product.active_prices) >= MAX_ACTIVE_PRICES:
        raise too_many_prices("prices")
    moment = now()
    price = Price(
        **vars(terms),
        id=uuid4(),
        is_active=True,
        is_default=product.default_price is None,
        created_at=moment,
        updated_at=moment,
    )
    product = product.but(prices=(*product.prices, price))
    return set_default(product, price.id) if default else product


def with_first_prices(product: Product, prices: Sequence[tuple[Terms, bool]]) -> Product:
    """Each comes with whether it is the default. If none is, the first becomes it."""
    if not prices:
        message = "At least one price is required"
        raise Invalid(message, fields={"prices": message})
    if sum(default for _, default in prices) > 1:
        raise invalid("prices", "can have only one default")
    for terms, default in prices:
        product = add_price(product, terms, default=default)
    return product


def price_of(product: Product, price_id: UUID) -> Price:
    for price in product.prices:
        if price.id == price_id:
            return price
    raise NotFound(f"Price with ID {price_id} not found or access denied", code="PRICE_NOT_FOUND")


def _flagged(price: Price, *, active: bool, default: bool) -> Price:
    if (price.is_active, price.is_default) == (active, default):
        return price
    return price.but(is_active=active, is_default=default, updated_at=now())


def set_default(product: Product, price_id: UUID) -> Product:
    if not price_of(product, price_id).is_active:
        raise Conflict("An archived price cannot be the default", code="PRICE_ARCHIVED")
    prices = (_flagged(p, active=p.is_active, default=p.id == price_id) for p in product.prices)
    return product.but(prices=tuple(prices))


def retire_price(product: Product, price_id: UUID) -> Product:
    """If it was the default, the oldest active price takes over."""
    prices = (
        _flagged(p, active=False, default=False) if p.id == price_id else p for p in product.prices
    )
    product = product.but(prices=tuple(prices))
    if product.active_prices and product.default_price is None:
        return set_default(product, product.active_prices[0].id)
    return product


def archive_price(product: Product, price_id: UUID) -> Product:
    if product.active_prices == [price_of(product, price_id)]:
        raise Conflict(
            "The last active price cannot be archived. Archive the product instead.",
            code="LAST_ACTIVE_PRICE",
        )
    return retire_price(product, price_id)


def with_prices(product: Product, wanted: Sequence[Terms]) -> Product:
    """Make these the active prices, the first the default. Unchanged ones keep their rows."""
    spare = sorted(product.active_prices, key=lambda price: not price.is_default)
    kept: list[Price | None] = []
    for terms in wanted:
        kept.append(next((price for price in spare if price.terms == terms), None))
        spare = [price for price in spare if price is not kept[-1]]
    for price in spare:
        product = retire_price(product, price.id)
    for place, (terms, match) in enumerate(zip(wanted, kept, strict=True)):
        if match is None:
            product = add_price(product, terms, default=place == 0)
        elif place == 0:
            product = set_default(product, match.id)
    return product
