"""Taking a creator on, as the admin API and the command line both do it."""

from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, Field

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


AccountId = Annotated[
    str, Field(pattern=r"^acct_[A-Za-z0-9_]{1,200}$", examples=["acct_1032D82eZvKYlo2C"])
]
Email = Annotated[str, Field(pattern=r"^[^@\s]+@[^@\s]+$"), *text(254)]
Percentage = Annotated[Amount, AfterValidator(_percentage)]


class AccountChoice(Input):
    stripe_account_id: AccountId


class CreatorChanges(Input):
    name: Name = Field(default_factory=str)
    email: Email | None = None
    application_fee_percent: Percentage = Field(default_factory=Decimal)


class NewCreator(CreatorChanges):
    name: Name
    stripe_account_id: AccountId | None = None


def enrol(tx: Tx, data: NewCreator) -> tuple[Creator, str]:
    """The creator, and their first API key."""
    creator = creators.create(tx, data.name, data.email, data.application_fee_percent)
    if data.stripe_account_id:
        creator = connection.connect(tx, creator.id, data.stripe_account_id)
    return creator, keys.issue(tx, creator.id)[1]
