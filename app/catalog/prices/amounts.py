"""What an order costs. Exact until the last step, which rounds half up to a chargeable amount."""

from fractions import Fraction

from app.catalog import money
from app.catalog.model import Terms, Tier


def subtotal(terms: Terms, quantity: int) -> int:
    """What Stripe bills for this many units in one period."""
    if package := terms.transform_quantity:
        whole, rest = divmod(quantity, package.divide_by)
        quantity = whole + (1 if rest and package.round == "up" else 0)
    if not terms.tiers:
        return money.chargeable(Fraction(terms.amount_minor or 0) * quantity, terms.currency)
    filled, below = Fraction(0), 0
    for tier in terms.tiers:
        if tier.up_to is None or quantity <= tier.up_to:
            break
        filled, below = filled + _cost(tier, tier.up_to - below), tier.up_to
    volume = terms.tiers_mode == "volume"
    cost = _cost(tier, quantity) if volume else filled + _cost(tier, quantity - below)
    return money.chargeable(cost, terms.currency)


def _cost(tier: Tier, units: int) -> Fraction:
    return Fraction(tier.flat_minor or 0) + Fraction(tier.unit_minor or 0) * units
