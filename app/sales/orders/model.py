"""An order, as the API and the feed show it."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import UUID

from pydantic import BaseModel, Field

from app.catalog.fields import text
from app.catalog.model import Value

Payment = Literal["pending", "paid", "failed"]
Status = Literal["pending", "paid", "failed", "refunded", "disputed"]
Dispute = Literal["open", "won", "lost"]
Kind = Literal["purchase", "renewal"]
# The platform's own id for a buyer. Stripe's `client_reference_id` holds 200 characters.
Reference = Annotated[str, Field(min_length=1), *text(200)]


class Order(Value):
    id: UUID
    status: Status = Field(description="`refunded` is in full. `disputed` is open or lost.")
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
