"""Checking that a webhook is Stripe's, and recent."""

import stripe

from app import counters
from app.errors import Invalid
from app.settings import settings

TOLERANCE_SECONDS = 300


def verified_text(body: bytes, header: str | None) -> str:
    """Return the body as text if any of our secrets signed it within the tolerance."""
    for secret in settings().stripe_webhook_secret:
        try:
            text = body.decode()
            stripe.WebhookSignature.verify_header(
                text, header or "", secret.get_secret_value(), TOLERANCE_SECONDS
            )
        # The SDK raises TypeError for a signature that is not ASCII.
        except (stripe.SignatureVerificationError, ValueError, TypeError):
            continue
        return text
    counters.add(counters.REFUSED_WEBHOOKS)
    problem = f"is missing, wrong or more than {TOLERANCE_SECONDS} seconds old"
    raise Invalid(
        f"Stripe-Signature {problem}",
        code="INVALID_SIGNATURE",
        fields={"Stripe-Signature": problem},
    )
