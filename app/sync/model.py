"""A mirror: all that we know of one product on one Stripe account."""

from datetime import datetime
from typing import Any
from uuid import UUID

from app.catalog.model import Value

DEFAULT_PRICE = "default_price"

# A product's mirrored fields, by Stripe's names. A field with no value is absent.
Fields = dict[str, Any]
# The same for the fields of a price that change in place.
Labels = dict[str, str]


class Link(Value):
    """The Stripe price behind one of our price rows."""

    stripe_id: str
    active: bool = True
    meter_id: str | None = None
    labels: Labels | None = None  # As Stripe last showed them. None if they were never recorded.
    # The lookup key that we moved from it. It may have had another by then, which it still has.
    moved_key: str | None = None
    # Pay-what-you-want currencies that have no suggested amount in Stripe. Our row needs one, so it
    # holds the minimum, which must not be sent back as a suggestion.
    without_preset: tuple[str, ...] = ()
    archived_by_us: bool = False  # So we may reactivate it, should a Payment Link turn up.
    # Edited in Stripe while it was retired here and stayed active there. If it returns, we read it.
    outdated: bool = False

    def switched(self, active: bool) -> "Link":
        """After a write of ours."""
        return self.but(active=active, archived_by_us=not active)


class Meter(Value):
    formula: str
    event_name: str
    customer_key: str
    value_key: str
    active: bool
    created: int = 0
    windowed: bool = False  # Each event replaces the others of its hour or day.


class Step(Value):
    """One Stripe write."""

    op: str
    target: str | None = None
    params: dict[str, Any] = {}
    fields: Fields = {}  # The product fields that it sets; None clears one.
    price_id: UUID | None = None  # The price row that it creates or changes.

    @property
    def archives(self) -> bool:
        return self.op.endswith(".update") and self.params.get("active") is False


class Call(Step):
    """A step that has its idempotency key, stored before it is sent."""

    key: str
    version: int
    started_at: datetime
    sends: int = 1
    looked: bool = False  # Whether we have read Stripe since giving this call up.


class Replacing(Value):
    """What we took Stripe's values to be, for the fields that our latest update set."""

    key: str
    fields: Fields
    earlier: "Replacing | None" = None  # Of the update before, whose echo may be yet to come.


class Refusals(Value):
    """The parts of a product that Stripe refuses, or may."""

    version: int = 0
    # Stripe's reason for each that it has refused in this push, and None for a suspect.
    parts: dict[str, str | None] = {}


class Mirror(Value):
    product_id: UUID
    account_id: str
    stripe_product_id: str
    # Our values when both sides last agreed, and Stripe's as it last showed them. They differ
    # where we shorten a value or Stripe normalises it. None while the product is not in Stripe.
    sent: Fields | None = None
    seen: Fields | None = None
    prices: dict[UUID, Link] = {}
    meters: dict[str, Meter] = {}
    # By Stripe id, a warning for each price that we cannot represent, and what we can show of it.
    unsupported: dict[str, str] = {}
    unsupported_prices: dict[str, Fields] = {}
    is_good: bool = False  # Of Stripe's old type `good`, which forbids some fields.
    gone: bool = False  # Deleted in Stripe: only putting it on sale again creates it anew.
    undeletable: bool = False
    call: Call | None = None  # Sent, or about to be, with no outcome yet.
    unconfirmed_calls: tuple[Call, ...] = ()  # Given up, though they may have been applied.
    # The idempotency keys of our latest writes, by which we recognise their events.
    keys: tuple[str, ...] = ()
    replacing: Replacing | None = None
    rejected: str | None = None  # The call that Stripe has refused once. Twice is final.
    refusals: Refusals = Refusals()
    synced_version: int | None = None
    confirmed_at: datetime | None = None
    refresh_requested_at: datetime | None = None  # Set when Stripe's side may have moved.
    refresh_prices: bool = False
    changed_at: datetime | None = None

    @property
    def must_look(self) -> bool:
        return any(not call.looked for call in self.unconfirmed_calls)

    @property
    def is_made_by_us(self) -> bool:
        return self.stripe_product_id == fresh(self.product_id, self.account_id).stripe_product_id

    def with_link(self, price_id: UUID, link: Link | None) -> "Mirror":
        others = {key: value for key, value in self.prices.items() if key != price_id}
        return self.but(prices=others | ({price_id: link} if link else {}))

    def price_id_of(self, stripe_id: str | None) -> UUID | None:
        return next((key for key, link in self.prices.items() if link.stripe_id == stripe_id), None)


def fresh(product_id: UUID, account_id: str) -> Mirror:
    """The Stripe id follows from ours, so a second create can only fail as "already exists"."""
    return Mirror(
        product_id=product_id, account_id=account_id, stripe_product_id=f"prod_{product_id.hex}"
    )


def updated(fields: Fields | None, changes: Fields) -> Fields:
    return {name: value for name, value in ((fields or {}) | changes).items() if value is not None}
