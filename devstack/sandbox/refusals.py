"""Refusals that last until a test lifts them: the platform's, the key's and a product field's."""

from dataclasses import dataclass, field
from typing import Literal

from devstack.sandbox.calls import Call
from devstack.sandbox.errors import ApiError, invalid, refused

Platform = Literal["older", "new", "dormant", "no_v2", "needs_email", "unfinished"]

V1, V2 = "/v1/accounts", "/v2/core/accounts"
# The message and the code with which each kind of platform is refused a new account.
NO_NEW_ACCOUNT: dict[tuple[Platform, str], tuple[str, str | None]] = {
    ("new", V1): (f"Stripe no longer recommends Accounts v1. Use POST {V2}.", None),
    ("needs_email", V1): (f"Stripe no longer recommends Accounts v1. Use POST {V2}.", None),
    ("dormant", V1): (
        "This operation has been unused for long. Confirm it in the Dashboard.",
        "inactive_api_operation_confirmation_required",
    ),
    ("no_v2", V2): ("This platform has no access to Accounts v2.", "accounts_v2_access_blocked"),
    ("unfinished", V1): ("Complete your platform profile to create accounts with Connect.", None),
    ("unfinished", V2): (
        "Complete your platform profile to create accounts with Connect.",
        "connect_profile_not_submitted",
    ),
}


@dataclass(frozen=True)
class RefusedField:
    account: str
    name: str
    value: object  # None stands for any value.
    product_id: str | None
    with_param: bool


@dataclass
class Refusals:
    platform: Platform = "older"
    # Each permission that the key lacks, and whether its refusal has a code.
    denied: dict[str, bool] = field(default_factory=dict)
    fields: list[RefusedField] = field(default_factory=list)

    def check_permission(self, call: Call) -> None:
        kind = call.op.partition(".")[0]
        access = "read" if call.method == "GET" else "write"
        # A key that may not read something may not write it either.
        for permission in (f"{kind}.{access}", f"{kind}.read"):
            if permission in self.denied:
                raise ApiError(
                    403,
                    "The provided key does not have the required permissions for this endpoint "
                    f"on account '{call.account}'. It needs 'rak_{kind}_{access}'.",
                    code="more_permissions_required" if self.denied[permission] else None,
                )

    def check_platform(self, call: Call) -> None:
        if refusal := NO_NEW_ACCOUNT.get((self.platform, call.path)):
            raise invalid(refusal[0], code=refusal[1])
        if (self.platform, call.path) == ("needs_email", V2) and "contact_email" not in call.params:
            raise invalid("A merchant needs `contact_email`.", code="invalid_fields")

    def check_fields(self, call: Call, ids: list[str]) -> None:
        if call.op not in ("product.create", "product.update"):
            return
        product_id = ids[0] if ids else call.params.get("id")
        for rule in self.fields:
            if (
                rule.account == call.account
                and rule.product_id in (None, product_id)
                and rule.name in call.params
                and rule.value in (None, call.params[rule.name])
            ):
                # The message names nothing, so that only `param` can give the field away.
                message = "The sandbox was told to refuse one of these values."
                raise refused(message, rule.name if rule.with_param else None)
