"""Who a creator is, and who is acting for one."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Literal, get_args
from uuid import UUID

from pydantic import BaseModel

from app.errors import Conflict, Forbidden, WatchOnly

Permission = Literal[
    "can_read_product",
    "can_create_product",
    "can_update_product",
    "can_delete_product",
    "can_read_product_pricing",
    "can_manage_stripe",
    "can_sell",
]
ALL_PERMISSIONS: tuple[Permission, ...] = get_args(Permission)
AccountState = Literal["onboarding", "connected", "revoked"]


class Creator(BaseModel, frozen=True):
    id: UUID
    name: str
    email: str | None
    application_fee_percent: Decimal
    stripe_account_id: str | None
    onboarding_account_id: str | None
    account_state: AccountState | None
    watch_only: bool
    follow_stripe: bool
    # "client_reference_id" or "metadata.KEY": where a sale made elsewhere names its buyer.
    reference_from: str | None
    created_at: datetime

    @property
    def connected(self) -> bool:
        return self.account_state == "connected"

    @property
    def can_write(self) -> bool:
        return self.connected and not self.watch_only

    def require_account(self, *, read_only: bool = False) -> str:
        """Their account's id, for a request that would write to it unless it is `read_only`."""
        if not self.connected or self.stripe_account_id is None:
            raise Conflict("Stripe account not connected", code="STRIPE_NOT_CONNECTED")
        if not read_only:
            self.refuse_if_watched()
        return self.stripe_account_id

    def refuse_if_watched(self) -> None:
        """The gateway would stop the write too, but only once the request had been accepted."""
        if self.watch_only:
            raise WatchOnly(WatchOnly.reason)


@dataclass(frozen=True)
class Actor:
    creator: Creator
    # As history shows it: "key:<id>", "admin" or "dashboard".
    name: str
    permissions: frozenset[str] = frozenset(ALL_PERMISSIONS)

    def require(self, *needed: Permission) -> None:
        if missing := [name for name in needed if name not in self.permissions]:
            raise Forbidden(f"This key lacks {', '.join(missing)}", missing_permissions=missing)
