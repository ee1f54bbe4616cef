"""Every way a Stripe call can fail, sorted by what the caller should do next."""

import re
from datetime import datetime
from typing import NamedTuple

import stripe

from app import logs
from app.errors import WatchOnly
from app.outbox.runner import Refused, Retry, Wait

_NO_ACCESS = re.compile("does not have access to account|access may have been revoked")
_ABOUT_THE_KEY = re.compile("api key|provided key|secret key", re.IGNORECASE)
_LACKS_PERMISSION = re.compile("required permissions|rak_")
# An account that granted only reading is refused in nearly the words used for a weak key.
_READ_ONLY_ACCOUNT = re.compile("read_write.{0,3}scope")


class Rule(NamedTuple):
    """A refusal that has no code or status of its own at Stripe, so we know it by its words."""

    error_code: str
    words: re.Pattern[str]
    advice: str


NOT_CREATED_BY_PLATFORM = Rule(
    "NOT_CREATED_BY_PLATFORM",
    re.compile("not created by your application"),
    "Stripe lets only its maker change this subscription, and this platform did not make it."
    " Change it in Stripe's Dashboard.",
)
APPLICATION_FEE_NOT_ALLOWED = Rule(
    "APPLICATION_FEE_NOT_ALLOWED",
    re.compile("(not|n.t) [a-z ]{0,20}support application fees"),
    "Stripe allows this platform no fee in this account's country. The platform must set this"
    " creator's application_fee_percent to 0.",
)


def _rule_behind(message: str) -> Rule | None:
    rules = NOT_CREATED_BY_PLATFORM, APPLICATION_FEE_NOT_ALLOWED
    return next((rule for rule in rules if rule.words.search(message)), None)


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
        self.rule = _rule_behind(message)

    @property
    def error_code(self) -> str:
        """As our API names it."""
        return self.rule.error_code if self.rule else "STRIPE_REFUSED"

    @property
    def explanation(self) -> str:
        lead = f"{self.rule.advice} Stripe said" if self.rule else "Stripe refused this"
        return f"{lead}: {self}"


class Watched(Rejected):
    """Our own refusal of a write to an account that is only watched. Nothing was sent.

    It is as final as one of Stripe's, so no work waits to be written when the watching ends.
    """

    def __init__(self) -> None:
        super().__init__(WatchOnly.reason, status=WatchOnly.status)

    @property
    def error_code(self) -> str:
        return WatchOnly.code

    @property
    def explanation(self) -> str:
        return str(self)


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
    if isinstance(result, Watched):
        return False
    return isinstance(result, Rejected) or not isinstance(result, Exception)


def sort(error: stripe.StripeError, account_id: str | None, asked_at: datetime) -> Exception:
    status = error.http_status
    # The SDK leaves `error.code` empty on 403, 409 and 429, so read the body.
    body = error.json_body.get("error") if isinstance(error.json_body, dict) else None
    code = body.get("code") if isinstance(body, dict) else body
    message = logs.redact(error.user_message or "no reply")
    if (status in (409, 429) or code == "rate_limit") and not _rule_behind(message):
        return Throttled(1.0)
    if status is None or status >= 500 or body is None:
        # A reply that is not Stripe's JSON came from something in between, and proves nothing.
        answered = status is not None and status >= 500 and body is not None
        return Unknown(f"No usable reply from Stripe ({status or 'network'})", answered=answered)
    param = body.get("param") if isinstance(body, dict) else None
    refusal = Rejected(message, status=status, code=code, param=param)
    if refusal.rule:
        return refusal
    lost = status in (401, 403) and _NO_ACCESS.search(message)
    if account_id and (code == "account_invalid" or lost):
        return Disconnected(account_id, asked_at)
    # A 403 can be about the key, one account or one object, and often has no code to say which.
    forbidden = account_id and status == 403 and not _READ_ONLY_ACCOUNT.search(message)
    key_at_fault = forbidden and _ABOUT_THE_KEY.search(message)
    weak = key_at_fault and _LACKS_PERMISSION.search(message)
    if weak or (forbidden and code == "more_permissions_required"):
        return MissingPermission(message)
    if status == 401 or key_at_fault:
        return BadKey(f"Stripe refused the platform's key: {message}")
    return refusal
