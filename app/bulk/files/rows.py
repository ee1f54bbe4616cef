"""What one row asks for, as the API would be asked. The catalog's rules take it from there."""

import re
from typing import Any

from pydantic import ValidationError

from app.bulk.files import amounts, cells
from app.bulk.files.columns import UNIT
from app.bulk.files.sheets import Layout, Row
from app.catalog import money
from app.catalog.inputs import ProductInput
from app.catalog.model import Price, Product
from app.catalog.pricing import AMOUNTS
from app.errors import from_validation, invalid, invalid_fields

# An empty cell clears these. Under any other column, it says nothing.
_CLEARED = frozenset(
    """description images image_url features tags category sku slug metadata statement_descriptor
    unit_label tax_category usage_unit unit_singular unit_plural custom_attributes charge_day
    failed_payment_action first_payment_type fee_type_ids trial_period_days
    maximum_amount""".split()
)


def stated(row: Row, layout: Layout, before: Product | None) -> ProductInput:
    texts = {field: cells.unguarded(text) for field, text in row.cells.items() if field != "id"}
    texts = {f: text for f, text in texts.items() if text or (before and f in _CLEARED)}
    currency = _currency(texts, layout, before)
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
    try:
        return ProductInput.model_validate(values)
    except ValidationError as error:
        raise from_validation(error) from None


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
    return amounts.read_amount(
        text,
        currency,
        decimal_mark=layout.decimal_mark,
        inferred=layout.mark_is_inferred,
        fractions=fractions,
    )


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
