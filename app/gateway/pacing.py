"""Spacing Stripe calls evenly across all workers: per endpoint, per account and overall."""

import time

from app.cache import attempt
from app.gateway.scripts import script
from app.outbox.runner import Wait
from app.settings import settings

# Calls leave evenly but arrive with jitter, so aim a little under each limit.
HEADROOM = 0.95
_OVERALL = "shelfsync:pace:all"
# A call that has queued longer than this at its own account is part of a backlog. It may not take
# a shared slot further off than this, so that other creators always find one near.
NEAR_SECONDS = 0.25
PATIENCE_SECONDS = 2.0

# Each key holds the time of its next free slot. Slots are taken in order, stopping at the first
# that lies ahead, so a backlog queues at its own account and leaves the shared limit open.
_RESERVE = """
local clock = redis.call('TIME')
local now = clock[1] * 1000000 + clock[2]
for i, key in ipairs(KEYS) do
    local slot = math.max(now, tonumber(redis.call('GET', key) or 0))
    if slot - now > tonumber(ARGV[i == #KEYS and 2 or 1]) then return {-i, slot - now} end
    local gap = ARGV[i + 2] * tonumber(redis.call('GET', key .. ':slow') or 1)
    redis.call('SET', key, string.format('%.0f', slot + gap),
               'PX', math.ceil((slot + gap - now) / 1000) + 1000)
    if slot > now then return {i, slot - now} end
end
return {#KEYS, 0}
"""

# A lone 429 is often only jitter, so it widens the gaps by 2%. Each further one squares the factor,
# adding a quarter at most, up to eight times. Five quiet seconds restore the gaps.
_SLOW_DOWN = """
for _, key in ipairs(KEYS) do
    local factor = tonumber(redis.call('GET', key .. ':slow') or 1)
    local step = math.min(math.max(factor, 1.02), 1.25)
    redis.call('SET', key .. ':slow', math.min(factor * step, 8), 'EX', 5)
end
"""


def _limits(account_id: str, endpoint: str) -> list[tuple[str, float]]:
    config = settings()
    overall = config.shelfsync_stripe_rps or (100 if config.livemode else 25)
    per_endpoint = config.shelfsync_stripe_endpoint_rps or max(25, overall / 4)
    return [
        (f"shelfsync:pace:{account_id}:{endpoint}", per_endpoint),
        (f"shelfsync:pace:{account_id}", config.shelfsync_stripe_account_rps or overall),
        (_OVERALL, overall),
    ]


def wait_for_turn(account_id: str, endpoint: str) -> None:
    """Sleep until the call may go, or raise `Wait` if that would use up too much of the lease."""
    limits = _limits(account_id, endpoint)
    patience = min(settings().shelfsync_lease_seconds / 4, PATIENCE_SECONDS)
    slowest = min(rate for _, rate in limits)

    def shared() -> None:
        ahead, queued, deadline = limits, 0.0, time.monotonic() + patience
        while ahead:
            left = max(deadline - time.monotonic(), 0)
            furthest = min(left, NEAR_SECONDS) if queued > NEAR_SECONDS else left
            passed, micros = script(_RESERVE)(
                keys=[key for key, _ in ahead],
                args=[left * 1e6, furthest * 1e6, *(1e6 / (rate * HEADROOM) for _, rate in ahead)],
            )
            if passed > 0:
                time.sleep(micros / 1e6)
                ahead, queued = ahead[passed:], queued + micros / 1e6
            elif -passed == len(ahead) and micros / 1e6 <= left:
                ahead, queued = limits, 0.0  # To the back of its own account's queue.
            else:
                raise Wait(micros / 1e6)

    def alone() -> None:
        time.sleep(min(settings().shelfsync_worker_threads / slowest, patience))

    attempt(shared, alone)


def slow_down(account_id: str, endpoint: str, reason: str | None) -> None:
    keys = [key for key, _ in _limits(account_id, endpoint)]
    # Stripe does not say whose budget a Connect call spends, so a global limit slows everyone.
    affected = keys if reason and reason.startswith("global") else keys[:2]
    attempt(lambda: script(_SLOW_DOWN)(keys=affected), lambda: None)
