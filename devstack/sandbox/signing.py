"""Webhook signatures."""

import hmac
import time


def sign(payload: bytes, secret: str, timestamp: int | None = None) -> str:
    """Return the Stripe-Signature header for `payload`, dated now unless told otherwise."""
    if timestamp is None:
        timestamp = int(time.time())
    digest = hmac.digest(secret.encode(), b"%d.%s" % (timestamp, payload), "sha256")
    return f"t={timestamp},v1={digest.hex()}"
