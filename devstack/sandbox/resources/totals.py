"""What a discount takes off each line of a sale, and what tax then adds."""

from decimal import Decimal
from typing import NamedTuple

from devstack.sandbox.resources import tax
from devstack.sandbox.resources.price_terms import rounded
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


class Line(NamedTuple):
    amount: int
    price: str
    product: str
    discountable: bool = True


class Billed(NamedTuple):
    subtotal: int
    discount: int
    tax: int
    tax_included: bool

    @property
    def total(self) -> int:
        return self.subtotal - self.discount + (0 if self.tax_included else self.tax)


def covers(coupon: Obj, product: str) -> bool:
    return not coupon["applies_to"] or product in coupon["applies_to"]["products"]


def bill(
    scope: Scope, lines: list[Line], currency: str, coupon: Obj | None, taxed: bool
) -> list[Billed]:
    billed = []
    for line, discount in zip(lines, _discounts(lines, currency, coupon), strict=True):
        rate, included = tax.rate(scope, line.price, currency) if taxed else (Decimal(0), False)
        due = (line.amount - discount) * rate / (1 + rate if included else 1)
        billed.append(Billed(line.amount, discount, rounded(due), included))
    return billed


def _discounts(lines: list[Line], currency: str, coupon: Obj | None) -> list[int]:
    if coupon is None:
        return [0] * len(lines)
    bases = [
        max(line.amount, 0) if line.discountable and covers(coupon, line.product) else 0
        for line in lines
    ]
    if coupon["percent_off"]:
        return [rounded(Decimal(str(coupon["percent_off"])) * base / 100) for base in bases]
    # Each line takes its share of what is left, so that the parts add up exactly.
    rest = sum(bases)
    left, parts = min(coupon["currency_options"][currency]["amount_off"], rest), []
    for base in bases:
        parts.append(left * base // rest if base else 0)
        left, rest = left - parts[-1], rest - base
    return parts
