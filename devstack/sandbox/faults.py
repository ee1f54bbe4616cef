"""Failures that a test has asked for, and Stripe's rate limits."""

import threading
import time
from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from devstack.sandbox.errors import ApiError

How = Literal[
    "rate_limit",
    "lock_timeout",
    "error_before",
    "error_after",
    "lose_reply",
    "lose_request",
    "stall",
    "delay",
    "reject",
]
# A replay executes nothing, so these wait for a request that does.
DURING_EXECUTION = ("error_before", "error_after", "reject", "lock_timeout", "delay")


@dataclass
class Fault:
    op: str
    how: How
    times: int
    skip: int
    account: str | None
    seconds: float


class Faults:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiting: list[Fault] = []

    def add(self, fault: Fault) -> None:
        with self._lock:
            self._waiting.append(fault)

    def clear(self) -> None:
        with self._lock:
            self._waiting.clear()

    def take(self, op: str, account: str, replay: bool) -> Fault | None:
        """The first fault that is due for this call. Several for one op take turns."""
        with self._lock:
            for fault in self._waiting:
                if fault.op not in ("*", op) or fault.account not in (None, account):
                    continue
                if replay and fault.how in DURING_EXECUTION:
                    continue
                if fault.skip > 0:
                    fault.skip -= 1
                    continue
                fault.times -= 1
                if fault.times == 0:
                    self._waiting.remove(fault)
                return fault
        return None


def rate_limited(reason: str) -> ApiError:
    headers = {"Stripe-Rate-Limited-Reason": reason}
    return ApiError(429, "Request rate limit exceeded.", code="rate_limit", headers=headers)


def lock_timeout() -> ApiError:
    message = "This object cannot be accessed right now because another request is using it."
    return ApiError(429, message, code="lock_timeout", headers={"Stripe-Should-Retry": "true"})


class RateLimits:
    """Calls admitted in any one second, for each account and for each of its endpoints."""

    def __init__(
        self,
        per_account: int | None = None,
        per_endpoint: int | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._clock = clock
        self._limits = {"global-rate": per_account, "endpoint-rate": per_endpoint}
        self._lock = threading.Lock()
        self._admitted: defaultdict[str, deque[float]] = defaultdict(deque)

    def refusal(self, account: str, op: str) -> ApiError | None:
        """Count the call and return None, or return the 429 that it gets."""
        windows = []
        with self._lock:
            now = self._clock()
            for reason, name in (("global-rate", account), ("endpoint-rate", f"{account} {op}")):
                limit = self._limits[reason]
                if limit is None:
                    continue
                window = self._admitted[name]
                while window and window[0] <= now - 1:
                    window.popleft()
                if len(window) >= limit:
                    return rate_limited(reason)
                windows.append(window)
            for window in windows:
                window.append(now)
        return None
