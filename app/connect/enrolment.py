"""Taking a creator on, as the admin API and the command line both do it."""

import re
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, Field, StrictBool

from app.catalog.fields import Amount, Input, Name, text
from app.connect import service as connection
from app.creators import keys
from app.creators import store as creators
from app.creators.model import Creator
from app.db import Tx


def _percentage(value: Decimal) -> Decimal:
    if not 0 <= value <= 100 or value != round(value, 2):
        raise ValueError("must be from 0 to 100, with at most two decimals")
    return value


def _reference_source(value: str) -> str:
    # Stripe's metadata keys have up to 40 characters, and no square brackets.
    if not re.fullmatch(r"client_reference_id|metadata\.[^\[\]]{1,40}", value):
        raise ValueError("must be client_reference_id, or metadata.KEY with a Stripe metadata key")
    return value


AccountId = Annotated[
    str, Field(pattern=r"^acct_[A-Za-z0-9_]{1,200}$", examples=["acct_1032D82eZvKYlo2C"])
]
Email = Annotated[str, Field(pattern=r"^[^@\s]+@[^@\s]+$"), *text(254)]
Percentage = Annotated[Amount, AfterValidator(_percentage)]
ReferenceSource = Annotated[str, *text(100), AfterValidator(_reference_source)]


class AccountChoice(Input):
    stripe_account_id: AccountId


class CreatorChanges(Input):
    name: Name = Field(default_factory=str)
    email: Email | None = None
    application_fee_percent: Percentage = Field(default_factory=Decimal)
    watch_only: StrictBool = Field(
        default_factory=bool, description="Write nothing at all to their Stripe account."
    )
    follow_stripe: StrictBool = Field(
        default_factory=bool, description="Adopt the products that are made in Stripe from now on."
    )
    reference_from: ReferenceSource | None = Field(
        default=None,
        description="Where sales made elsewhere carry your id for the buyer:"
        " `client_reference_id`, or `metadata.KEY` on the session, subscription or customer.",
    )


class NewCreator(CreatorChanges):
    name: Name
    stripe_account_id: AccountId | None = None


def enrol(tx: Tx, data: NewCreator) -> tuple[Creator, str]:
    """The creator, and their first API key."""
    creator = create(tx, data)
    return creator, keys.issue(tx, creator.id)[1]


def create(tx: Tx, data: NewCreator) -> Creator:
    creator = creators.create(
        tx,
        data.name,
        data.email,
        data.application_fee_percent,
        watch_only=data.watch_only,
        follow_stripe=data.follow_stripe,
        reference_from=data.reference_from,
    )
    if data.stripe_account_id:
        creator = connection.connect(tx, creator.id, data.stripe_account_id)
    return creator
