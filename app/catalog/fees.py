"""A creator's own fees, which a buyer pays on top of the price."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Annotated
from uuid import UUID, uuid4

import sqlalchemy as sa
from pydantic import AfterValidator, Field
from sqlalchemy import Select, any_, exists, select

from app.catalog import edits, money
from app.catalog.fields import Amount, Currency, Flag, Input, Name
from app.catalog.model import Product, Value
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import among
from app.errors import Conflict, Invalid, NotFound, invalid
from app.tables.catalog import FeeTypeRow, PriceRow, ProductRow

PERCENTAGE_PLACES = 4
# How many of the products that stand in the way an error names.
_NAMED = 10


class FeeType(Value):
    """A percentage of the price, a fixed amount, or the sum of both."""

    id: UUID
    creator_id: UUID
    name: str
    percentage: Decimal | None = None
    fixed_amount_minor: int | None = None
    currency: str | None = None  # Of the fixed amount. None when there is none.
    is_enabled: bool = True
    created_at: datetime

    @property
    def fixed_amount(self) -> Decimal | None:
        """In major units."""
        if self.fixed_amount_minor is None or self.currency is None:
            return None
        return money.to_major(self.fixed_amount_minor, self.currency)

    def fits(self, currency: str) -> bool:
        return self.currency in (None, currency)

    def amount_on(self, subtotal_minor: money.Minor, currency: str) -> int:
        """The fee in minor units, rounded half up to an amount that the currency can charge."""
        if not self.fits(currency):
            raise Conflict(self.clash_with(currency), code="FEE_CURRENCY_MISMATCH")
        share = money.percent_of(subtotal_minor, self.percentage or Decimal(0), currency)
        return share + (self.fixed_amount_minor or 0)

    def clash_with(self, currency: str) -> str:
        return (
            f'The fee "{self.name}" is a fixed amount in {(self.currency or "").upper()},'
            f" so it cannot apply to a price in {currency.upper()}"
        )


def _percentage(value: Decimal) -> Decimal:
    if not 0 <= value <= 100:
        raise ValueError("must be 0 to 100")
    if value != round(value, PERCENTAGE_PLACES):
        raise ValueError(f"can have at most {PERCENTAGE_PLACES} decimals")
    return Decimal(money.exact(value))


class FeeInput(Input):
    """Omitted fields are left alone. A fee needs a percentage, a fixed amount or both."""

    name: Name = ""
    percentage: Annotated[Amount, AfterValidator(_percentage)] | None = Field(
        None, description="Of the price, from 0 to 100."
    )
    fixed_amount: Amount | None = Field(None, description="In major units.")
    currency: Currency | None = Field(None, description="Required with `fixed_amount`.")
    is_enabled: Flag = True


def _applied(fee: FeeType, data: FeeInput) -> FeeType:
    given = data.given()
    fixed, currency = (
        given.pop("fixed_amount", fee.fixed_amount),
        given.pop("currency", fee.currency),
    )
    fee = fee.but(**given, fixed_amount_minor=None, currency=None)
    if not fee.name:
        raise invalid("name", "is required")
    if not (fee.percentage or fixed):
        raise invalid("percentage", "must be more than zero, unless fixed_amount is")
    if not fixed:
        return fee
    if currency is None:
        raise invalid("currency", "is required with fixed_amount")
    if currency in money.RETIRED and {"currency", "fixed_amount"} & data.model_fields_set:
        raise invalid("currency", money.RETIRED[currency])
    minor = money.to_minor(fixed, currency)
    if problem := money.amount_problem(minor, currency):
        raise invalid("fixed_amount", problem)
    return fee.but(fixed_amount_minor=minor, currency=currency)


_FEES = select(FeeTypeRow).order_by(FeeTypeRow.created_at, FeeTypeRow.id)


def _load(tx: Tx, query: Select[FeeTypeRow]) -> list[FeeType]:
    return [FeeType.model_validate(row) for row in tx.execute(query).mappings()]


def list_all(tx: Tx, creator_id: UUID) -> list[FeeType]:
    """Oldest first."""
    return _load(tx, _FEES.where(FeeTypeRow.creator_id == creator_id))


def get(tx: Tx, creator_id: UUID, fee_type_id: UUID, *, lock: bool = False) -> FeeType:
    query = _FEES.where(FeeTypeRow.id == fee_type_id, FeeTypeRow.creator_id == creator_id)
    for fee in _load(tx, query.with_for_update() if lock else query):
        return fee
    message = f"Fee type with ID {fee_type_id} not found or access denied"
    raise NotFound(message, code="FEE_TYPE_NOT_FOUND")


def of_products(tx: Tx, products: Sequence[Product]) -> dict[UUID, list[FeeType]]:
    """By product id, each list in the product's own order. Disabled fees are included."""
    ids = list({key for product in products for key in product.fee_type_ids})
    loaded = _load(tx, _FEES.where(among(FeeTypeRow.id, ids))) if ids else []
    found = {fee.id: fee for fee in loaded}
    return {p.id: [found[key] for key in p.fee_type_ids if key in found] for p in products}


def of_product(tx: Tx, product: Product) -> list[FeeType]:
    return of_products(tx, [product])[product.id]


def new(creator_id: UUID, data: FeeInput) -> FeeType:
    """Checked, and not yet stored."""
    blank = FeeType(id=uuid4(), creator_id=creator_id, name="", created_at=edits.now())
    return _applied(blank, data)


def create(tx: Tx, actor: Actor, data: FeeInput) -> FeeType:
    fee = new(actor.creator.id, data)
    tx.execute(sa.insert(FeeTypeRow).values(dict(fee)))
    return fee


def update(tx: Tx, actor: Actor, fee_type_id: UUID, data: FeeInput) -> FeeType:
    before = get(tx, actor.creator.id, fee_type_id, lock=True)
    fee = _applied(before, data)
    if fee.currency and fee.currency != before.currency:
        if "fixed_amount" not in data.model_fields_set:
            raise invalid("fixed_amount", "is required when the currency changes")
        if clashing := _products_with(tx, fee, priced_outside=fee.currency):
            raise Conflict(
                f"This fee is on products with prices that are not in {fee.currency.upper()}",
                code="FEE_CURRENCY_MISMATCH",
                fields={"currency": "must be that of every price of the products with this fee"},
                product_ids=clashing,
            )
    values = fee.model_dump(exclude={"id", "creator_id", "created_at"})
    tx.execute(sa.update(FeeTypeRow).where(FeeTypeRow.id == fee.id).values(values))
    return fee


def delete(tx: Tx, actor: Actor, fee_type_id: UUID) -> FeeType:
    fee = get(tx, actor.creator.id, fee_type_id, lock=True)
    if using := _products_with(tx, fee):
        raise Conflict(
            "This fee is on products. Take it off them first, or disable it instead.",
            code="FEE_TYPE_IN_USE",
            product_ids=using,
        )
    tx.execute(sa.delete(FeeTypeRow).where(FeeTypeRow.id == fee.id))
    return fee


def _products_with(tx: Tx, fee: FeeType, priced_outside: str | None = None) -> list[UUID]:
    query = select(ProductRow.id).where(
        ProductRow.creator_id == fee.creator_id,
        ProductRow.deleted_at.is_(None),
        any_(ProductRow.fee_type_ids) == fee.id,
    )
    if priced_outside:
        query = query.where(
            exists().where(
                PriceRow.product_id == ProductRow.id,
                PriceRow.is_active,
                (PriceRow.currency != priced_outside) | (PriceRow.currency_options != {}),
            )
        )
    return list(tx.scalars(query.order_by(ProductRow.seq.desc()).limit(_NAMED)))


def _pairs(product: Product | None) -> set[tuple[UUID, str | None]]:
    """Each fee with each currency that it has to apply to, and alone for a product with none."""
    if product is None or not product.fee_type_ids:
        return set()
    currencies: set[str | None] = {None}
    for price in product.active_prices:
        currencies |= {price.currency, *price.currency_options}
    return {(key, currency) for key in product.fee_type_ids for currency in currencies}


def check(tx: Tx, before: Product | None, after: Product) -> None:
    """Refuse a fee that is not the creator's, or that is fixed in another currency than a price.

    Only what this change brings together is checked: a price adopted from Stripe cannot be
    refused, and must not block later edits. The lock keeps each fee as it is until the commit.
    """
    if not (pairs := _pairs(after) - _pairs(before)):
        return
    ids = sorted({key for key, _ in pairs})
    query = _FEES.where(among(FeeTypeRow.id, ids), FeeTypeRow.creator_id == after.creator_id)
    own = {fee.id: fee for fee in _load(tx, query.with_for_update(read=True))}
    for key, currency in sorted(pairs, key=str):
        attached = (key, None) in pairs
        if key not in own:
            if attached:
                raise invalid("fee_type_ids", f"has no fee type {key}")
        elif currency and not own[key].fits(currency):
            message = own[key].clash_with(currency)
            is_main = any(price.currency == currency for price in after.active_prices)
            field = "fee_type_ids" if attached else "currency" if is_main else "currency_options"
            raise Invalid(message, code="FEE_CURRENCY_MISMATCH", fields={field: message})
