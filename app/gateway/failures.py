"""Every way a Stripe call can fail, sorted by what the caller should do next."""

import re
from datetime import datetime

import stripe

from app import logs
from app.outbox.runner import Refused, Retry, Wait

_NO_ACCESS = re.compile("does not have access to account|access may have been revoked")


class Throttled(Wait):
    """Stripe did not run the call (429, or its key is busy). Send the same call later."""


class Outage(Throttled):
    """The breaker is open, so the call was not sent."""


class Unknown(Retry):
    """The call may or may not have been applied. Resend it as it was."""

    def __init__(self, message: str, *, answered: bool) -> None:
        super().__init__(message)
        # Stripe stores a 5xx under the key, so resending an answered call only replays it.
        self.answered = answered


class BadKey(Retry):
    """Stripe refuses the platform's key. No creator is at fault, so nothing is paused."""


class MissingPermission(BadKey):
    """The platform's restricted key may not make this kind of call."""


class Rejected(Refused):
    """Stripe refused this call and would refuse it again."""

    def __init__(
        self, message: str, *, status: int = 400, code: str | None = None, param: str | None = None
    ) -> None:
        super().__init__(message)
        self.status = status
        self.code = code
        self.param = param  # The parameter at fault, such as "images[0]", if Stripe names one.


class Disconnected(Exception):
    """We have no access to the account."""

    def __init__(self, account_id: str, asked_at: datetime) -> None:
        super().__init__(f"No access to Stripe account {account_id}")
        self.account_id = account_id
        self.asked_at = asked_at


FAILURES = (Wait, Retry, Rejected, Disconnected)


def spends_key(result: object) -> bool:
    """Whether Stripe has answered a call, so that its idempotency key can only replay that."""
    if isinstance(result, Unknown):
        return result.answered
    return isinstance(result, Rejected) or not isinstance(result, Exception)


def sort(error: stripe.StripeError, account_id: str | None, asked_at: datetime) -> Exception:
    status = error.http_status
    # The SDK leaves `error.code` empty on 403, 409 and 429, so read the body.
    body = error.json_body.get("error") if isinstance(error.json_body, dict) else None
    code = body.get("code") if isinstance(body, dict) else body
    message = logs.redact(error.user_message or "no reply")
    if status in (409, 429) or code == "rate_limit":
        return Throttled(1.0)
    if status is None or status >= 500 or body is None:
        # A reply that is not Stripe's JSON came from something in between, and proves nothing.
        answered = status is not None and status >= 500 and body is not None
        return Unknown(f"No usable reply from Stripe ({status or 'network'})", answered=answered)
    # A 403 with no code can mean either. Only its words tell a lost account from a weak key.
    lost = status == 403 and code is None and _NO_ACCESS.search(message)
    if account_id and (code == "account_invalid" or lost):
        return Disconnected(account_id, asked_at)
    if account_id and status == 403 and code in (None, "more_permissions_required"):
        return MissingPermission(message)
    if status == 401 or (status == 403 and account_id):
        return BadKey(f"Stripe refused the platform's key: {message}")
    param = body.get("param") if isinstance(body, dict) else None
    return Rejected(message, status=status, code=code, param=param)
