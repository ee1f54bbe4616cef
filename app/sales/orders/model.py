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


def _exact(value: str) -> str:
    # Refused, not trimmed: two of the platform's users must never become one buyer.
    if value != value.strip() or not value.isprintable():
        raise ValueError("cannot begin or end with a space, or hold a control character")
    if value.startswith("/") or value in (".", ".."):
        raise ValueError("must fit in a URL's path: it cannot begin with /, or be . or ..")
    return value


# The platform's own id for a buyer.
Reference = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_exact)]


class Origin(Value):
    """What was sold, and to whom. It never changes."""

    product_id: UUID
    price_id: UUID | None
    customer_reference: str | None = None
    metadata: dict[str, str] = {}
    checkout_id: str | None = None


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
    product_id: UUID
    price_id: UUID | None = Field(description="Null for a price that is not in the catalog.")
    customer_reference: str | None
    customer_email: str | None = Field(repr=False)
    metadata: dict[str, str] = Field(description="The checkout's, also on its renewals.")
    amount_minor: int = Field(description="What the buyer pays: after discounts, and with tax.")
    currency: str
    application_fee_minor: int
    refunded_minor: int
    dispute: Dispute | None
    checkout_id: str | None = Field(description="Null for a renewal.")
    subscription_id: str | None
    created_at: datetime
    paid_at: datetime | None


class Filters(BaseModel):
    product_id: UUID | None = None
    customer_reference: Reference | None = None
    checkout_id: Annotated[str, *text(255)] | None = None
    subscription_id: Annotated[str, *text(255)] | None = None
    status: Status | None = None
