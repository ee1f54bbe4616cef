"""A restricted key that lacks a permission: the operator's to mend, and no fault of a creator's."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from app.db import autocommit
from app.gateway import background, platform
from app.gateway.failures import MissingPermission
from app.outbox import runner
from app.outbox import store as outbox

# Another process may have reported a problem, so a success looks for one this often.
_LOOK_SECONDS = 30
# Work that has failed this often is not retried early. If only one account refuses the call, each
# success on another would otherwise retry it, for ever.
_MOST_ATTEMPTS = 20

_next_look: dict[str, float] = {}


@contextmanager
def needed(op: str, access: Literal["read", "write"]) -> Iterator[None]:
    """Wrap a call, and report a missing permission to the operator.

    The next success of the same kind clears the report, and retries the work that was refused.
    """
    name = f"{op.partition('.')[0]}.{access}"
    lacking = MissingPermission(f"The platform's Stripe key lacks the permission {name}.")
    try:
        yield
    except MissingPermission as refusal:
        _next_look.pop(name, None)
        cure = "Grant it for connected accounts in Stripe's Dashboard. Work goes on by itself."
        platform.report_problem(f"permission:{name}", f"{lacking} {cure} Stripe said: {refusal}")
        lacking.costly = background.has_read()
        raise lacking from None
    if time.monotonic() >= _next_look.get(name, 0):
        _next_look[name] = time.monotonic() + _LOOK_SECONDS
        if platform.clear_problem(f"permission:{name}"):
            with autocommit() as tx:
                outbox.retry_now(tx, runner.describe(lacking), _MOST_ATTEMPTS)
