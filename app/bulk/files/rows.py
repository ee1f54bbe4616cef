"""What one row makes of a product. It asks as the API would, and the catalog's rules apply."""

import re
from collections.abc import Mapping
from typing import Any
from uuid import UUID

from pydantic import BaseModel, ValidationError

from app.bulk.files import amounts, cells, declared, prices
from app.bulk.files.columns import BESIDE_THE_API, UNIT, VERSION
from app.bulk.files.options import EXPORT, PLAIN, Layout
from app.bulk.files.records import SOURCE, Row
from app.bulk.formats import markup
from app.catalog import edits, inputs, money
from app.catalog.fields import ImagesOrNames, JsonMap
from app.catalog.inputs import ProductInput
from app.catalog.model import Price, Product, Subtype
from app.catalog.prices.parsing import AMOUNTS
from app.errors import from_validation, invalid, invalid_fields

_NOT_FIELDS = ("id", "fees", VERSION, SOURCE)
# An empty cell clears these. Under any other column, it says nothing.
_CLEARED = declared.CLEARABLE | {"image_url", "price_metadata", *UNIT}


class _AsStored(BaseModel):
    """What the compatible APIs and later edits allow and a create does not. A copy needs it."""

    images: ImagesOrNames = ()
    metadata: JsonMap = {}
    subtype: Subtype = "quantity"


class _DefaultPrice(BaseModel):
    price_metadata: JsonMap


def applied(creator_id: UUID, row: Row, layout: Layout, before: Product | None) -> Product:
    """The product that the row asks for. It is `before` itself if no cell differs."""
    if row.faults:
        raise invalid_fields(row.faults)
    values = _stated(row, layout, before)
    if before and not values:
        return before
    # A row that someone has added to an export is no copy of anything.
    kind = PLAIN if layout.format == EXPORT and SOURCE not in row.cells else layout.format
    try:
        return _with_values(creator_id, values, kind, before)
    except ValidationError as error:
        raise from_validation(error) from None


def _with_values(
    creator_id: UUID, values: dict[str, Any], kind: str, before: Product | None
) -> Product:
    beside = {field: values.pop(field) for field in BESIDE_THE_API if field in values}
    copied = _AsStored.model_fields if kind == EXPORT else ()
    as_stored = {field: values.pop(field) for field in copied if field in values}
    data = ProductInput.model_validate(values)
    if before is None:
        product = _created(creator_id, data, kind)
    else:
        start = prices.without_other_keys(before) if "other_prices" in beside else before
        product = inputs.updated(start, data)
    if as_stored:
        checked = _AsStored.model_validate(as_stored)
        product = product.but(**{field: getattr(checked, field) for field in as_stored})
    if "price_metadata" in beside:
        metadata = _DefaultPrice.model_validate(beside).price_metadata
        product = prices.with_metadata(product, metadata, before)
    if "other_prices" in beside:
        product = prices.with_others(product, beside["other_prices"], before)
    if before is None and (position := beside.get("default_price_position")):
        product = prices.with_default_at(product, position)
    return product


def _created(creator_id: UUID, data: ProductInput, kind: str) -> Product:
    """A file from another catalog brings that catalog's archived products too."""
    # A product that has no price is exported with no currency either.
    needs_price = kind != EXPORT or "currency" in data.model_fields_set
    if data.status != "archived" or kind == PLAIN:
        return inputs.created(creator_id, data, needs_price=needs_price)
    draft = data.model_copy(update={"status": "inactive"})
    product = inputs.created(creator_id, draft, needs_price=needs_price)
    return edits.with_status(product, "archived", data.archived_reason)


def _stated(row: Row, layout: Layout, before: Product | None) -> dict[str, Any]:
    texts = {f: cells.unguarded(text) for f, text in row.cells.items() if f not in _NOT_FIELDS}
    if layout.html and texts.get("description"):
        try:
            texts["description"] = markup.as_text(texts["description"])
        except ValueError as error:
            raise invalid("description", str(error)) from None
    texts = {f: text for f, text in texts.items() if text or (before and f in _CLEARED)}
    currency = _currency(texts, layout, before)
    has_others = texts.get("other_prices", "[]") != "[]"
    if before:
        texts = _edited(texts, before, layout, currency)
    values: dict[str, Any] = {}
    problems = {}
    # The amounts come last, since how they are read depends on the product's type.
    for field in sorted(texts, key=lambda field: field in AMOUNTS):
        try:
            if not (text := texts[field]):
                values[field] = None
            elif field in AMOUNTS:
                kind = values.get("product_type") or (before and before.product_type)
                fractions = field == "price" and kind == "usage_based"
                values[field] = _amount(field, text, currency, layout, fractions)
            else:
                values[field] = cells.read(field, text)
        except ValueError as error:
            problems[field] = str(error)
    if problems:
        raise invalid_fields(problems)
    values.pop("currency", None)
    priced = any(values.get(field) is not None for field in AMOUNTS)
    listed = values.get("pricing_tiers") and (layout.currency or _has_bare_tiers(texts))
    if priced or listed or "currency" in texts:
        values["currency"] = currency
    _settle_period(values, row, before)
    _settle_unit(values, before)
    if has_others or "other_prices" in values:
        _refuse_further_prices(values)
    return values


def _refuse_further_prices(values: Mapping[str, Any]) -> None:
    listed = values.get("pricing_tiers")
    if not (listed and isinstance(listed, list)):
        return
    if not any(isinstance(tier, dict) and tier.get("up_to") for tier in listed):
        raise invalid("pricing_tiers", "cannot list further prices beside other_prices: use one")


def _currency(texts: dict[str, str], layout: Layout, before: Product | None) -> str:
    current = before.default_price.currency if before and before.default_price else None
    if text := texts.get("currency"):
        for known in (current, layout.currency):
            if known and amounts.is_sign_of(text, known):
                return known
        try:
            return money.currency_code(amounts.currency_named(text) or text)
        except ValueError as error:
            raise invalid("currency", str(error)) from None
    priced = [field for field in AMOUNTS if texts.get(field)]
    if known := current or layout.currency:
        return known
    shown = [amounts.currency_shown(texts[field]) for field in priced]
    shown += [amounts.currency_named(sign) for sign in layout.signs.values()]
    # Under "Price (CAD)", $45 is Canadian.
    shown = [amounts.currency_named(s) for s in layout.signs.values() if s != "$"] + shown
    if named := next(filter(None, shown), None):
        return named
    doubtful = "currency" in layout.titles or layout.beyond_usd
    if (priced and doubtful) or ((doubtful or layout.signs) and _has_bare_tiers(texts)):
        raise invalid("currency", "is required")
    return "usd"


def _has_bare_tiers(texts: dict[str, str]) -> bool:
    """Whether the row lists tiers or further prices that name no currency of their own."""
    try:
        tiers = cells.read("pricing_tiers", texts.get("pricing_tiers", "[]"))
    except ValueError:
        return False
    if not (tiers and isinstance(tiers, list)):
        return False
    return not any(isinstance(tier, dict) and tier.get("currency") for tier in tiers)


def _edited(
    texts: dict[str, str], before: Product, layout: Layout, currency: str
) -> dict[str, str]:
    """The cells that differ from an export's. The rest cannot change, whatever they hold."""
    shown = cells.cells_of(before)
    # In another currency, the same digits are another amount.
    again = {*layout.signs}
    if shown["currency"] and shown["currency"] != currency:
        again |= {*AMOUNTS, "pricing_tiers"}
    if texts.get("pricing_tiers", shown["pricing_tiers"]) != shown["pricing_tiers"]:
        again.add("price")  # It tells a further price from a new default.
    if not texts.get("billing_interval_count"):
        again.add("billing_interval")  # A bare "month" is not the same as every 3 months.
    if texts.get("price", shown["price"]) != shown["price"]:
        again.add("free")  # It lets the new price be 0.
    if texts.get("product_type", shown["product_type"]) != shown["product_type"]:
        again |= {"other_prices", "pricing_tiers"}  # A change of type would retire them.
    if "active" in texts:
        again.add("status")
    return {
        field: text
        for field, text in texts.items()
        if field in again or field not in shown or not _same(field, text, shown[field])
    }


def _same(field: str, text: str, shown: str) -> bool:
    """Allowing for what a spreadsheet does to a file on its own."""
    if text == shown:
        return True
    if field in AMOUNTS:
        return False
    if shown.isdigit() and text and text == shown.lstrip("0"):
        return True
    return re.sub(r"\r\n?", "\n", text.strip()) == re.sub(r"\r\n?", "\n", shown.strip())


def _amount(field: str, text: str, currency: str, layout: Layout, fractions: bool) -> Any:
    sign = layout.signs.get(field)
    if sign and not amounts.is_sign_of(sign, currency):
        raise ValueError(f"is in {sign.upper()}, but the currency is {currency.upper()}")
    return layout.amount(text, currency, fractions=fractions)


def _settle_period(values: dict[str, Any], row: Row, before: Product | None) -> None:
    if "billing_interval" not in values:
        return
    interval, count = cells.period(values.pop("billing_interval"))
    if interval is None:
        if values.get("product_type", before and before.product_type) not in (None, "one_time"):
            raise invalid("billing_interval", "is required for a recurring product")
        return
    values["billing_interval"] = interval
    price = before and before.default_price
    if price and count is None and not row.cells.get("billing_interval_count"):
        _refuse_hidden_count(price, interval)
    if count is not None and values.setdefault("billing_interval_count", count) != count:
        raise invalid("billing_interval_count", f"must be {count} or empty, to match the interval")
    if before is None:
        values.setdefault("product_type", "subscription")


def _refuse_hidden_count(price: Price, interval: str) -> None:
    """Is "year", for a price billed every 3 months, every year or every 3 years?"""
    count, old = price.billing_interval_count, price.billing_interval
    if count not in (None, 1):
        problem = f'is now every {count} {old}s, so say how many, as in "1 {interval}"'
        raise invalid("billing_interval", problem)


def _settle_unit(values: dict[str, Any], before: Product | None) -> None:
    if given := {part: values.pop(column) for column, part in UNIT.items() if column in values}:
        values["unit"] = (dict(before.unit) if before and before.unit else {}) | given
