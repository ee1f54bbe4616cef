"""Creating the Stripe account that a creator then onboards.

Accounts v2 needs a country. Stripe refuses v1 on new platforms, and v2 on some older ones, so
when one refuses, the other is tried.
"""

from typing import NamedTuple, Self
from uuid import UUID, uuid4

from app.errors import AppError, Conflict, Unavailable, invalid
from app.gateway import platform
from app.gateway.failures import Rejected, Unknown
from app.sync.wire import Json

V1, V2 = "account.create", "account_v2.create"
PROBLEM = "new_accounts"


class Call(NamedTuple):
    """Its idempotency key spells out its parameters, all but the email, which is stored beside."""

    key: str
    op: str
    country: str | None
    email: str | None

    @classmethod
    def of(cls, key: str, email: str | None) -> Self:
        _, op, country = key.split("/") if "/" in key else (key, V1, "")
        return cls(key, op, country or None, email)

    def params(self, creator_id: UUID) -> Json:
        """The creator has Stripe's full Dashboard and pays its fees. Stripe carries the losses."""
        params: Json = {"metadata": {"creator_id": str(creator_id)}}
        if self.op == V1:
            params["controller"] = {
                "fees": {"payer": "account"},
                "losses": {"payments": "stripe"},
                "requirement_collection": "stripe",
                "stripe_dashboard": {"type": "full"},
            }
            return params | ({"country": self.country} if self.country else {})
        params |= {
            "dashboard": "full",
            "defaults": {
                "responsibilities": {"fees_collector": "stripe", "losses_collector": "stripe"}
            },
            "configuration": {"merchant": {"capabilities": {"card_payments": {"requested": True}}}},
        }
        if self.email:
            params["contact_email"] = self.email
        return params | ({"identity": {"country": self.country.lower()}} if self.country else {})

    def is_over(self, failure: Exception) -> bool:
        """Whether resending it is of no use. v1 replays a 500, while v2 finishes what it began."""
        if isinstance(failure, Unknown):
            return failure.answered and self.op == V1
        # A key that lacks a permission is turned away before Stripe looks for an earlier try.
        return isinstance(failure, Rejected) and failure.status != 403


def new_key(op: str, country: str | None) -> str:
    return f"shelfsync:onboarding:{uuid4().hex}/{op}/{country or ''}"


def ops_for(country: str | None) -> list[str]:
    """The calls to try, in order.

    With no country v2 must fail, but its refusal shows whether giving one would have helped.
    """
    return [V2, V1] if country else [V1, V2]


def country_error(country: str | None, refusal: Rejected) -> AppError | None:
    """An error for the creator if Stripe objects to the country, which is their only input."""
    about_the_platform = refusal.code == "account_token_required"  # As for one in France.
    if about_the_platform or "country" not in f"{refusal.code} {refusal}".lower():
        return None
    if country is None:
        return invalid("country", "is required: Stripe needs it to create an account")
    return invalid("country", f"is not one where Stripe can create this account: {country}")


def is_about_email(refusal: Rejected) -> bool:
    return "email" in f"{refusal.code} {refusal.param} {refusal}".lower()


def email_error() -> AppError:
    message = "Stripe needs a valid email address for you. Ask the platform to set yours."
    return Conflict(message, code="CREATOR_EMAIL_REQUIRED")


def platform_error(name: str, what: str, refusals: list[Rejected]) -> AppError:
    """Stripe's words go to the operator, and the creator gets none of them."""
    reasons = " ".join(dict.fromkeys(map(str, refusals)))
    platform.report_problem(
        name,
        f"Stripe refuses to {what}, so no creator can onboard. Check the Connect settings in the"
        f" platform's Stripe Dashboard, and the key's permissions. Stripe said: {reasons}",
    )
    message = "New Stripe accounts cannot be set up just now. The platform has been told."
    return Unavailable(message, code="ONBOARDING_UNAVAILABLE", retry_after_seconds=300)
