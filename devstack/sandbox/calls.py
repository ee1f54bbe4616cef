"""A record of one API call, as the sandbox logs it and tests read it."""

from dataclasses import dataclass, field
from typing import Any


@dataclass
class Call:
    op: str
    method: str
    path: str
    account: str  # The platform's own id when the call named no account.
    idempotency_key: str | None
    at: float  # When it arrived, on the real clock.
    params: dict[str, Any] = field(default_factory=dict)
    status: int = 0  # Stays 0 for a request that was lost on its way in.
    replayed: bool = False
    fault: str | None = None
