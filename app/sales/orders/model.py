"""An order, as the API and the feed show it."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import UUID

from pydantic import AfterValidator, BaseModel, Field

from app.catalog.fields import text
from app.catalog.model import Value

Payment = Literal["pending", "failed", "paid"]  # In the order in which it can change.
Status = Literal["pending", "paid", "failed", "refunded", "disputed"]
Dispute = Literal["open", "won", "lost"]
Kind = Literal["purchase", "renewal"]
Source = Literal["checkout", "payment_link", "stripe"]


def _exact(value: str) -> str:
    # Refused, not trimmed: two of the platform's users must never become one buyer.
    if value != value.strip() or not value.isprintable():
        raise ValueError("cannot begin or end with a space, or hold a control character")
    if value.startswith("/") or value in (".", ".."):
        raise ValueError("must fit in a URL's path: it cannot begin with /, or be . or ..")
    return value


# The platform's own id for a buyer.
Reference = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_exact)]


class Line(Value):
    product_id: UUID
    price_id: UUID | None = Field(description="Null for a price that is not in the catalog.")
    quantity: int | None = Field(description="Null where it is not known.")
    amount_minor: int = Field(description="Its part of the order's amount.")


class SoldLine(Line):
    # Bought outright, so it gives access whatever becomes of the order's subscription.
    once: bool


class Origin(Value):
    """Where a sale was made, of what, and to whom. A gap may be filled, but nothing changes."""

    product_id: UUID
    price_id: UUID | None
    customer_reference: str | None = None
    metadata: dict[str, str] = {}
    checkout_id: str | None = None
    source: Source | None = "checkout"  # None on an order that 0.2.0 stored.

    def completed_by(self, later: "Origin") -> "Origin":
        return self.but(
            customer_reference=self.customer_reference or later.customer_reference,
            metadata=self.metadata or later.metadata,
            checkout_id=self.checkout_id or later.checkout_id,
            source=later.source if self.source in (None, "stripe") else self.source,
        )


class Facts(Value):
    """What Stripe says of an order."""

    source_id: str
    kind: Kind
    subscription_id: str | None
    period_start: int | None
    payment_intent_id: str | None
    customer_email: str | None = Field(repr=False)
    currency: str
    amount_minor: int
    application_fee_minor: int = 0
    # These three are None on an order that 0.2.0 stored.
    lines: list[SoldLine] | None = None
    tax_minor: int | None
    discount_minor: int | None
    promotion_code: str | None
    stripe_customer_id: str | None
    payment: Payment
    failure_reason: str | None = None
    refunded_minor: int = 0
    dispute: Dispute | None = None
    created_at: datetime
    paid_at: datetime | None


class Order(Value):
    id: UUID
    status: Status = Field(description="`refunded` is in full. `disputed` is open or lost.")
    failure_reason: str | None = Field(None, description="Why it is `failed`, if Stripe has said.")
    kind: Kind
    source: Source = Field(
        description="Where it, or its subscription, was bought. `stripe` is any other session or"
        " invoice."
    )
    lines: list[Line] = Field(description="One for each product and price that we know.")
    product_id: UUID = Field(description="That of its main line.")
    price_id: UUID | None = Field(description="Null for a price that is not in the catalog.")
    customer_reference: str | None
    customer_email: str | None = Field(repr=False)
    metadata: dict[str, str] = Field(description="The checkout's, also on its renewals.")
    amount_minor: int = Field(description="What the buyer pays: after discounts, and with tax.")
    currency: str
    tax_minor: int | None = Field(description="Null on an old order, until sales are imported.")
    discount_minor: int | None = Field(description="Null when `tax_minor` is.")
    promotion_code: str | None
    application_fee_minor: int
    refunded_minor: int
    dispute: Dispute | None
    checkout_id: str | None = Field(
        description="Stripe's Checkout Session, whoever made it. Null for a renewal."
    )
    stripe_customer_id: str | None
    stripe_payment_id: str | None = Field(description="The payment intent.")
    subscription_id: str | None
    created_at: datetime
    paid_at: datetime | None


class Filters(BaseModel):
    product_id: UUID | None = None
    customer_reference: Reference | None = None
    checkout_id: Annotated[str, *text(255)] | None = None
    subscription_id: Annotated[str, *text(255)] | None = None
    status: Status | None = None
