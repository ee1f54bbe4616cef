"""What a customer's usage is billed under: their subscription, its period and its meter."""

from decimal import Decimal
from typing import NamedTuple

from app.catalog import edits
from app.catalog.model import Aggregation, Product
from app.db import Tx
from app.sync import mirrors
from app.sync.mirror import Meter

KIND = "usage"
# Stripe takes an event up to 35 days old, with a value of up to 15 digits.
MAX_AGE_SECONDS = 34 * 86_400
MAX_DIGITS = 15
# Stripe finalizes a renewal invoice after an hour. Until then, late usage still counts.
GRACE_SECONDS = 50 * 60
SEVERAL = (
    "This customer has several subscriptions to this product. Stripe meters by customer,"
    " so each of them would bill the same usage: cancel all but one."
)


class Metered(NamedTuple):
    """A metered item of a live subscription."""

    account_id: str
    subscription_id: str
    stripe_price_id: str
    period_start: int
    period_end: int
    aggregation: Aggregation
    meter_id: str
    meter: Meter

    @property
    def adds_up(self) -> bool:
        """Whether a quantity is an increment. Otherwise it is a level."""
        return self.aggregation == "sum"


def fits(value: Decimal) -> bool:
    return len(format(value, "f").replace(".", "").lstrip("0")) <= MAX_DIGITS


def subscribed(tx: Tx, product: Product, customer_id: str) -> list[Metered]:
    found = []
    for row in tx.all(
        """SELECT * FROM live_items WHERE product_id = :id AND customer_id = :customer_id
           AND status <> 'incomplete' AND period_end IS NOT NULL""",
        id=product.id,
        customer_id=customer_id,
    ):
        [mirror] = mirrors.load(tx, row["account_id"], [product.id])
        price_id = mirror.price_id_of(row["stripe_price_id"])
        if price_id and (meter_id := mirror.prices[price_id].meter_id):
            found.append(
                Metered(
                    account_id=row["account_id"],
                    subscription_id=row["subscription_id"],
                    stripe_price_id=row["stripe_price_id"],
                    period_start=row["period_start"],
                    period_end=row["period_end"],
                    aggregation=edits.price_of(product, price_id).aggregate_usage or "sum",
                    meter_id=meter_id,
                    meter=mirror.meters[meter_id],
                )
            )
    return found
