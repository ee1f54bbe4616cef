"""Running one claim, and what each way of failing does to it."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import structlog

from app import counters, logs
from app.db import UNAVAILABLE, autocommit
from app.outbox import store as outbox
from app.outbox.model import Claim, LeaseLost

log = structlog.get_logger()

# A handler ends its claim itself, with `finish` or `release`, in the transaction of its result.
Handler = Callable[[Claim], None]

MAX_BACKOFF_SECONDS = 300
MAX_REFUSED_BACKOFF_SECONDS = 6 * 3600


class Wait(Exception):
    """Not a failure: come back after a while."""

    def __init__(self, seconds: float) -> None:
        super().__init__(f"waiting {seconds:.1f} s")
        self.seconds = seconds


class Retry(Exception):
    """An expected, passing failure: back off and try again."""

    # False when all work is failing alike, which is no reason for this item to back off further.
    counts = True
    # True when each try spends something scarce, so that tries should be few.
    costly = False


class Refused(Exception):
    """A failure that is likely to repeat. It backs off further, as each try can cost a read."""


class Paused(Exception):
    """Nothing can be done until the creator reconnects."""


class Recorded(Exception):
    """A failure that the handler has stored, with the end of its claim. It is only reported."""


def backoff_seconds(attempts: int, longest: float = MAX_BACKOFF_SECONDS) -> float:
    return min(2.0 ** min(attempts - 1, 20), longest) * random.uniform(0.5, 1)


def slow_backoff_seconds(attempts: int, longest: float = MAX_REFUSED_BACKOFF_SECONDS) -> float:
    """A minute, and then four times as long each time."""
    return min(60 * 4.0 ** min(attempts - 1, 10), longest)


def describe(error: BaseException) -> str:
    return logs.redact(f"{type(error).__name__}: {error}")[:1000]


def refusals(claim: Claim, refusal: Refused) -> int:
    """How many tries in a row have been refused, with this one. An outage's do not count."""
    again = (claim.last_error or "").startswith(f"{type(refusal).__name__}:")
    return claim.attempts if again else 1


def run(claim: Claim, handler: Handler) -> str | None:
    """Run one claim, and describe its failure if it has one. Unfinished work stays pending."""
    context = logs.request_id.set(claim.request_id)
    try:
        handler(claim)
    except LeaseLost:
        log.info("lease_lost", kind=claim.kind, key=claim.key)
    except Wait as wait:
        jitter = random.uniform(0, min(wait.seconds / 2, 5))
        # A wait longer than any backoff is planned, so it must not count towards the item's age.
        _release(claim, wait.seconds + jitter, progressed=wait.seconds > MAX_BACKOFF_SECONDS)
    except Paused:
        _release(claim, None)
    except Recorded as failure:
        return logs.redact(str(failure))
    except Exception as error:
        counters.add(counters.WORK_ERRORS, claim.kind)
        report = log.warning if isinstance(error, (Retry, Refused, *UNAVAILABLE)) else log.exception
        report("work_failed", kind=claim.kind, key=claim.key, error=describe(error))
        attempts, seconds = _backoff(claim, error)
        _release(replace(claim, attempts=attempts), seconds, describe(error))
        return describe(error)
    finally:
        logs.request_id.reset(context)
    return None


def _backoff(claim: Claim, error: Exception) -> tuple[int, float]:
    """The attempts to count, and the wait before the next."""
    attempts = claim.attempts
    if isinstance(error, Refused):
        attempts = refusals(claim, error)
        return attempts, backoff_seconds(attempts, MAX_REFUSED_BACKOFF_SECONDS)
    if isinstance(error, Retry) and error.costly:
        return attempts, slow_backoff_seconds(attempts)
    if isinstance(error, Retry) and not error.counts:
        attempts = max(attempts - 1, 1)
    return attempts, backoff_seconds(attempts)


def _release(
    claim: Claim, seconds: float | None, error: str | None = None, progressed: bool = False
) -> None:
    with suppress(LeaseLost), autocommit() as tx:
        outbox.release(tx, claim, seconds, error, progressed)
