"""Claiming owed work and running it."""

import random
import time
from collections.abc import Callable
from contextlib import suppress

import structlog

from app import counters, logs
from app.db import UNAVAILABLE, autocommit
from app.due import queue
from app.due.queue import Claim, LeaseLost, Priority, Rotation

log = structlog.get_logger()

# A handler ends its claim itself, with `finish` or `release`, in the transaction of its result.
Handler = Callable[[Claim], None]
# Does what it can of a batch in one go, and returns the claims that it has left for the handler.
Shortcut = Callable[[list[Claim]], list[Claim]]

MAX_BACKOFF_SECONDS = 300
MAX_REFUSED_BACKOFF_SECONDS = 6 * 3600
MAX_BATCH = 32
# How long one creator keeps a thread before the next has a turn.
TURN_SECONDS = 0.2


class Wait(Exception):
    """Not a failure: come back after a while."""

    def __init__(self, seconds: float) -> None:
        super().__init__(f"waiting {seconds:.1f} s")
        self.seconds = seconds


class Retry(Exception):
    """An expected, passing failure: back off and try again."""


class Refused(Exception):
    """A failure that is likely to repeat. It backs off further, as each try can cost a read."""


class Paused(Exception):
    """Nothing can be done until the creator reconnects."""


def backoff_seconds(attempts: int, longest: float = MAX_BACKOFF_SECONDS) -> float:
    return min(2.0 ** min(attempts - 1, 20), longest) * random.uniform(0.5, 1)


def describe(error: BaseException) -> str:
    return logs.redact(f"{type(error).__name__}: {error}")[:1000]


def run(claim: Claim, handler: Handler) -> None:
    """Run one claim. Whatever goes wrong, the work stays owed."""
    context = logs.request_id.set(claim.request_id)
    try:
        handler(claim)
    except LeaseLost:
        log.info("lease_lost", kind=claim.kind, key=claim.key)
    except Wait as wait:
        jitter = random.uniform(0, min(wait.seconds / 2, 5))
        # A wait longer than any backoff is an appointment, and the work is not late before it.
        _release(claim, wait.seconds + jitter, progressed=wait.seconds > MAX_BACKOFF_SECONDS)
    except Paused:
        _release(claim, None)
    except Exception as error:
        counters.add(counters.WORK_ERRORS, claim.kind)
        report = log.warning if isinstance(error, (Retry, *UNAVAILABLE)) else log.exception
        report("work_failed", kind=claim.kind, key=claim.key, error=describe(error))
        longest = MAX_REFUSED_BACKOFF_SECONDS if isinstance(error, Refused) else MAX_BACKOFF_SECONDS
        _release(claim, backoff_seconds(claim.attempts, longest), describe(error))
    finally:
        logs.request_id.reset(context)


def _release(
    claim: Claim, seconds: float | None, error: str | None = None, progressed: bool = False
) -> None:
    with suppress(LeaseLost), autocommit() as tx:
        queue.release(tx, claim, seconds, error, progressed)


def drain(
    handler: Handler,
    rotation: Rotation,
    keep_going: Callable[[], bool] = lambda: True,
    ask_for_help: Callable[[], None] = lambda: None,
    shortcut: Shortcut = lambda claims: claims,
) -> int:
    """Run ready work until there is none. Return how many items ran.

    Only events are claimed in batches, which shrink when they turn out to be slow. Other work
    mostly calls Stripe, and must not have anything waiting behind it.
    """
    done, events = 0, MAX_BATCH
    while keep_going():
        with autocommit() as tx:
            claims = queue.claim(tx, rotation, 1, events)
        if not claims:
            break
        are_events = claims[0].priority == Priority.EVENT
        if done and len(claims) == (events if are_events else 1):
            ask_for_help()
        started = time.monotonic()
        left = shortcut(claims)
        done += len(claims) - len(left)
        for claim in left:
            if claim is left[0] or time.monotonic() - started < TURN_SECONDS:
                run(claim, handler)
                done += 1
            else:
                _release(claim, 0)
        if are_events:
            quick = not left or time.monotonic() - started < TURN_SECONDS / 2
            events = min(events * 2, MAX_BATCH) if quick else max(events // 4, 1)
    return done
