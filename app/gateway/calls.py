"""Writing to Stripe so that a crash can neither lose a call nor double it.

A call's idempotency key and exact parameters are committed first, and only then is it sent.
Whoever finds the stored call later sends the very same, and Stripe runs it at most once.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Generic, Protocol, TypeVar

from app.db import Tx, transaction
from app.gateway import connected
from app.gateway.failures import FAILURES
from app.gateway.transport import Json

# Stripe keeps a key for 24 hours. Past this age a resend might run as a new call.
KEY_LIFETIME = timedelta(hours=23)


class StoredCall(Protocol):
    @property
    def op(self) -> str: ...
    @property
    def target(self) -> str | None: ...
    @property
    def params(self) -> Mapping[str, Any]: ...
    @property
    def key(self) -> str: ...


C = TypeVar("C", bound=StoredCall)
T = TypeVar("T")


@dataclass(frozen=True)
class Send(Generic[C]):
    account_id: str
    call: C


@dataclass(frozen=True)
class Sent(Generic[C]):
    account_id: str
    call: C
    result: Json | Exception  # Stripe's reply, or one of `FAILURES`.


def store_then_send(advance: Callable[[Tx, Sent[C] | None], Send[C] | T]) -> T:
    """Run `advance` in a transaction, send the call that it has stored, and repeat.

    `advance` is given the outcome of the last call, to record. Its first answer that is not a
    `Send` ends the loop and is returned.
    """
    sent = None
    while True:
        with transaction() as tx:
            step = advance(tx, sent)
        if not isinstance(step, Send):
            return step
        sent = Sent(step.account_id, step.call, _result_of(step.account_id, step.call))


def _result_of(account_id: str, call: StoredCall) -> Json | Exception:
    try:
        return connected.write(account_id, call.op, call.target, call.params, call.key)
    except FAILURES as failure:
        return failure
