"""The circuit breaker: while Stripe is failing for everyone, outbox work waits instead of calling.

It opens on a run of unanswered calls that spans several accounts. One call at a time then goes as
a probe, and any success closes it. A call that a person is waiting for, such as a checkout, is
never held back: Stripe may be failing only in part, and a sale must not be lost on a guess.

All processes share it through Redis. Without Redis it is closed, and each item backs off alone.
"""

from datetime import UTC, datetime
from enum import IntEnum
from typing import Any

import structlog

from app.cache import attempt, redis
from app.gateway import background
from app.gateway.failures import Outage
from app.gateway.scripts import script
from app.outbox import wakeups
from app.outbox.kinds import Kind

log = structlog.get_logger()

FAILURES_TO_OPEN = 8
ACCOUNTS_TO_OPEN = 3
# Failures further apart than this are not one run.
_RUN_SECONDS = 30
# It closes by itself after this long, in case there is no work to probe with. This must be longer
# than the gap between probes plus a call's timeout.
_LAPSE_SECONDS = 120
# The gap between probes is a twentieth of the outage so far, within these.
_PROBE_SECONDS = (1.5, 15)

KEY = "shelfsync:breaker"

# The hash has `failed_at`, `failures`, `accounts` and a field for each account of the present run.
# While the breaker is open, it also has `opened_at` and `probed_at`.
_STATE = f"""
local key, now = KEYS[1], tonumber(ARGV[1])
local state = redis.call('HMGET', key, 'failed_at', 'opened_at', 'probed_at')
local failed, opened, probed = state[1], state[2], state[3]
if failed and now - failed > (opened and {_LAPSE_SECONDS} or {_RUN_SECONDS}) then
    redis.call('DEL', key)
    failed, opened = false, false
end
local gap = opened and math.min(math.max((now - opened) / 20, {_PROBE_SECONDS[0]}),
                                {_PROBE_SECONDS[1]})
local holding = opened and now - (probed or 0) < gap
"""
_OPENED_AT = _STATE + "return opened"
_HOLDING = _STATE + "return holding"
_ADMIT = f"""{_STATE}
if not failed then return 0 end
if not opened or ARGV[2] == 'urgent' then return 1 end
if holding then return 3 end
redis.call('HSET', key, 'probed_at', ARGV[1])
return 2"""
# Returns 0 if it is still closed, 1 if it was open already, and 2 if this failure has opened it.
_FAIL = f"""{_STATE}
redis.call('HSET', key, 'failed_at', ARGV[1])
redis.call('EXPIRE', key, 3600)
if opened then return 1 end
local accounts = redis.call('HINCRBY', key, 'accounts', redis.call('HSETNX', key, ARGV[2], 1))
local failures = redis.call('HINCRBY', key, 'failures', 1)
if failures < {FAILURES_TO_OPEN} or accounts < {ACCOUNTS_TO_OPEN} then return 0 end
redis.call('HSET', key, 'opened_at', ARGV[1], 'probed_at', ARGV[1])
return 2"""
_CLOSE = _STATE + "redis.call('DEL', key) return opened"
_RETURN_PROBE = _STATE + "return redis.call('HDEL', key, 'probed_at')"


class Ticket(IntEnum):
    """What `_ADMIT` answers."""

    ALL_WELL = 0
    AFTER_FAILURES = 1
    PROBE = 2
    HELD = 3


def _now() -> float:
    return datetime.now(UTC).timestamp()


def _run(source: str, *arguments: str) -> Any:
    """None while Redis is down."""
    return attempt(lambda: script(source)(keys=[KEY], args=[_now(), *arguments]), lambda: None)


def open_seconds() -> float | None:
    """How long it has been open. None if it is closed."""
    opened_at = _run(_OPENED_AT)
    return max(_now() - float(opened_at), 0) if opened_at else None


def holds_work() -> bool:
    """Whether it is open, with no probe due."""
    return bool(_run(_HOLDING))


def admit() -> Ticket:
    """Call it just before sending. Raises `Outage` if the call must wait."""
    ticket = Ticket(_run(_ADMIT, "can wait" if background.can_wait() else "urgent") or 0)
    if ticket is Ticket.HELD:
        raise Outage(0)
    return ticket


def failed(account_id: str) -> bool:
    """Count a call that had no usable reply. Return whether the breaker is now open."""
    outcome = _run(_FAIL, account_id)
    if outcome == 2:
        log.warning("stripe_breaker_opened")
    return bool(outcome)


def succeeded(ticket: Ticket) -> None:
    if ticket is not Ticket.ALL_WELL and _run(_CLOSE):
        log.warning("stripe_breaker_closed")
        for kind in Kind:
            wakeups.wake(kind)


def learned_nothing(ticket: Ticket) -> None:
    """If the call was the probe, another may go in its place."""
    if ticket is Ticket.PROBE:
        _run(_RETURN_PROBE)


def reset() -> None:
    redis().delete(KEY)
