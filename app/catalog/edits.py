"""Every change a product can go through, as pure functions from one value to the next."""

from collections.abc import Collection, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any
from uuid import UUID, uuid4

from app.catalog import delivery_timing, payment_links
from app.catalog.fields import MAX_TAGS
from app.catalog.model import (
    MAX_ACTIVE_PRICES,
    Details,
    LabelledTerms,
    Price,
    Product,
    RetiredAs,
    ShownStatus,
    Status,
    Terms,
)
from app.catalog.prices import lookup_keys
from app.catalog.prices.parsing import LABELS
from app.errors import Conflict, Invalid, NotFound, invalid

COPY_SUFFIX = " (Copy)"
_MAX_NAME = 250
RETIRED = {"is_active": False, "is_default": False, "lookup_key": None}
_IN_PLACE = (*LABELS, "tax_behavior", "licensed_usage")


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
    delivery_timing.check_subtype(product)
    return product


def duplicate(source: Product, name: str | None) -> Product:
    """Off sale, so that the creator can change it before anyone buys. Unique values stay behind."""
    details = {field: getattr(source, field) for field in Details.model_fields}
    name = name or source.name[: _MAX_NAME - len(COPY_SUFFIX)] + COPY_SUFFIX
    copy = new_product(
        source.creator_id, details | {"name": name, "sku": None, "slug": None}, "inactive"
    )
    for price in source.active_prices:
        copy = add_price(copy, price.labelled.but(lookup_key=None), default=price.is_default)
    left = (price.stripe_price_id for price in source.stripe.unsupported_prices)
    return copy.but(notices=tuple(f"prices: Stripe price {key} was not copied" for key in left))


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


def with_tags(product: Product, add: Sequence[str], remove: Sequence[str]) -> Product:
    tags = tuple(tag for tag in dict.fromkeys((*product.tags, *add)) if tag not in remove)
    if len(tags) > max(MAX_TAGS, len(product.tags)):
        raise invalid("tags", f"cannot be more than {MAX_TAGS}")
    return product.but(tags=tags)


def too_many_prices(field: str, limit: int = MAX_ACTIVE_PRICES) -> Invalid:
    message = f"A product can have a maximum of {limit} active prices"
    return Invalid(message, code="TOO_MANY_PRICES", fields={field: message})


def _new_price(terms: Terms, *, active: bool) -> Price:
    moment = now()
    fresh = {"id": uuid4(), "is_active": active, "is_default": False}
    return Price(**vars(terms) | fresh | {"created_at": moment, "updated_at": moment})


def _check_key_is_free(product: Product, key: str | None) -> None:
    if key and any(price.lookup_key == key for price in product.prices):
        raise lookup_keys.taken()


def add_price(product: Product, terms: Terms, *, default: bool = False) -> Product:
    """The new price is the last of `prices`. A product's first price is its default."""
    if len(product.active_prices) >= MAX_ACTIVE_PRICES:
        raise too_many_prices("prices")
    price = _new_price(terms, active=True)
    _check_key_is_free(product, price.lookup_key)
    product = product.but(prices=(*product.prices, price))
    return set_default(product, price.id) if default or not product.default_price else product


def retired_price(terms: Terms) -> Price:
    """One that was retired before we met it."""
    return _new_price(terms, active=False).but(lookup_key=None)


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


def _changed(price: Price, **values: Any) -> Price:
    if all(getattr(price, name) == value for name, value in values.items()):
        return price
    return price.but(**values, updated_at=now())


def _with_changed(product: Product, price_id: UUID, **values: Any) -> Product:
    prices = (_changed(p, **values) if p.id == price_id else p for p in product.prices)
    return product.but(prices=tuple(prices))


def relabel(product: Product, price_id: UUID, **values: Any) -> Product:
    """Set `nickname`, `lookup_key`, or a `tax_behavior` that was null, keeping the price."""
    if values.get("lookup_key") != price_of(product, price_id).lookup_key:
        _check_key_is_free(product, values.get("lookup_key"))
    return _with_changed(product, price_id, **values)


def move_lookup_key(product: Product, key: str, price_id: UUID | None) -> Product:
    """Take the key from whichever of the product's prices has it, and give it to this one."""
    for price in product.prices:
        if price.lookup_key == key and price.id != price_id:
            product = _with_changed(product, price.id, lookup_key=None)
    return _with_changed(product, price_id, lookup_key=key) if price_id else product


def set_default(product: Product, price_id: UUID) -> Product:
    """The product's type is that of its default price."""
    price = price_of(product, price_id)
    if not price.is_active:
        raise Conflict("An archived price cannot be the default", code="PRICE_ARCHIVED")
    if not price.is_default:
        prices = (_changed(p, is_default=p is price) for p in product.prices)
        product = product.but(prices=tuple(prices))
    return product.but(product_type=price.product_type)


def retire_price(product: Product, price_id: UUID) -> Product:
    """If it was the default, the oldest active price takes over: of the same type, if any is."""
    product = _with_changed(product, price_id, **RETIRED)
    if product.active_prices and product.default_price is None:
        heir = min(product.active_prices, key=lambda p: p.product_type != product.product_type)
        return set_default(product, heir.id)
    return product


def archive_price(product: Product, price_id: UUID) -> Product:
    """Unlike a price that is replaced, this one does not stay active for its Payment Links."""
    price = price_of(product, price_id)
    if not price.is_active and price_id not in payment_links.staying_active(product):
        return product
    if product.active_prices == [price]:
        raise Conflict(
            "The last active price cannot be archived. Archive the product instead.",
            code="LAST_ACTIVE_PRICE",
        )
    return _marked(retire_price(product, price_id), {price_id}, "archived")


def for_a_while(before: Product, after: Product) -> Product:
    """`after`, where the prices that it has retired are only paused, since they will return."""
    active = {price.id for price in after.active_prices}
    left = {price.id for price in before.active_prices} - active
    return _marked(after, left, "paused") if left else after


def _marked(product: Product, ids: Collection[UUID], how: RetiredAs) -> Product:
    prices = (p.but(retired_as=how) if p.id in ids else p for p in product.prices)
    return product.but(prices=tuple(prices))


def returned(price: Price, moment: datetime) -> Price:
    """A retired price, active again under the same id."""
    return price.but(is_active=True, retired_as=None, returned_at=moment, updated_at=moment)


def in_place(price: Price, wanted: LabelledTerms) -> LabelledTerms:
    """The price itself, edited, if it can become what is wanted. Otherwise its replacement."""
    edited = price.but(**{name: getattr(wanted, name) for name in _IN_PLACE})
    same = edited.terms == wanted.terms and price.tax_behavior in (None, wanted.tax_behavior)
    return edited if same else wanted


def can_stand_for(price: Terms, wanted: Terms) -> bool:
    """Whether it has the same terms, and no label that it would lose."""
    labels = (getattr(price, f, None) in (None, getattr(wanted, f, None)) for f in LABELS)
    return price.amount_minor == wanted.amount_minor and all(labels) and price.terms == wanted.terms


def replace_price(product: Product, price: Price, wanted: LabelledTerms) -> Product:
    """`wanted` is what `in_place` gave. The other prices stay as they are."""
    others = [other for other in product.active_prices if other.id != price.id]
    if not isinstance(wanted, Price):
        # A price that already has these terms takes over: a twin would only confuse.
        twin = next((other for other in others if can_stand_for(other, wanted)), None)
        others = [other for other in others if other is not twin]
        wanted = in_place(twin, wanted) if twin else wanted
    ordered = [wanted, *others] if price.is_default else [*others, wanted]
    if not price.is_default:
        ordered.sort(key=lambda each: not getattr(each, "is_default", False))
    return with_prices(product, ordered)


def _as_row(terms: Terms, active: Mapping[UUID, Price]) -> Terms:
    """A `Price` only if it is an active one, with no change that needs a new row."""
    if not isinstance(terms, Price) or terms is active.get(terms.id):
        return terms
    return in_place(active[terms.id], terms.labelled) if terms.id in active else terms.labelled


def with_prices(product: Product, wanted: Sequence[Terms]) -> Product:
    """Make these the active prices, the first the default.

    An active price keeps its row if it is given as itself, or stated anew with the same terms.
    """
    active = {price.id: price for price in product.active_prices}
    wanted = [_as_row(terms, active) for terms in wanted]
    named = {terms.id for terms in wanted if isinstance(terms, Price)}
    spare = [price for price in product.active_prices if price.id not in named]
    spare.sort(key=lambda price: not price.is_default)
    kept: list[Price | None] = []
    for terms in wanted:
        alike = (price for price in spare if can_stand_for(price, terms))
        kept.append(terms if isinstance(terms, Price) else next(alike, None))
        spare = [price for price in spare if price is not kept[-1]]
    # Unlike `retire_price`, this picks no new default: the first of `wanted` becomes it.
    for price in spare:
        product = _with_changed(product, price.id, **RETIRED)
    for terms, match in zip(wanted, kept, strict=True):
        if match and terms is not active[match.id]:
            product = relabel(product, match.id, **{f: getattr(terms, f, None) for f in _IN_PLACE})
    for place, (terms, match) in enumerate(zip(wanted, kept, strict=True)):
        if match is None:
            product = add_price(product, terms, default=place == 0)
        elif place == 0:
            product = set_default(product, match.id)
    return product
