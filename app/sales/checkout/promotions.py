"""Promotion codes, which creators make in Stripe's Dashboard."""

from decimal import Decimal
from typing import NamedTuple

from app.catalog import money
from app.errors import Invalid, invalid
from app.gateway.connected import Reader
from app.gateway.failures import Rejected
from app.sync import wire

_PURPOSE = "promotion_code"


class Promotion(NamedTuple):
    id: str
    percent_off: Decimal = Decimal(0)
    amount_off: int = 0
    code: str | None = None  # As the creator wrote it.

    def discount_on(self, total: int, currency: str) -> int:
        """What Stripe is likely to take off. Only the session that it makes says for sure."""
        return min(total, self.amount_off + money.percent_of(total, self.percent_off, currency))


def find(account_id: str, typed: str, customer_id: str | None) -> Promotion:
    """Stripe ignores case, and lets several customers each have a code that reads the same."""
    reader = Reader(account_id, _PURPOSE)
    for code in reader.all(
        "promotion_code", code=typed, active=True, expand=["data.promotion.coupon"]
    ):
        if wire.id_of(code["customer"]) in (None, customer_id):
            coupon = code["promotion"]["coupon"]
            percent = Decimal(str(coupon.get("percent_off") or 0))
            return Promotion(code["id"], percent, coupon.get("amount_off") or 0, code["code"])
    raise invalid("promotion_code", "is unknown, expired or used up")


def blamed_for(refusal: Rejected) -> Invalid | None:
    """The error for a session that Stripe has refused because of its code."""
    by_code = (refusal.code or "").startswith(("coupon_", "promotion_code_", "amount_too_small"))
    if by_code or (refusal.param or "").startswith("discounts"):
        return invalid("promotion_code", f"cannot be used here. Stripe says: {refusal}")
    return None
