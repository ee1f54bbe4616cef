"""Years of sales at once, for an account that was selling long before the platform came."""

from collections import deque

from devstack.sandbox.errors import invalid
from devstack.sandbox.resources import (
    checkout,
    checkout_payment,
    lifecycle,
    reversals,
    subscriptions,
)
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

_RENEWALS_EACH = 5


class _Past(Scope):
    def emit(self, type: str, shown: Obj, previous: Obj | None = None) -> None:
        """Nobody was listening, and Stripe has forgotten."""


def add(scope: Scope, once: str, recurring: str, sales: int, since: float, until: float) -> None:
    """Spread evenly between two days, counted back from now.

    A third are renewals, one in 25 is refunded in part or in full, and one in 100 is disputed.
    Each buyer's `client_reference_id` is `buyer-N`.
    """
    if sales < 1 or not 0 <= until <= since:
        raise invalid("Give at least one sale, and a span of days in the past.", "sales")
    past, step = _Past(scope.store, scope.account, scope.base_url), (since - until) * DAY / sales
    renewing: deque[tuple[str, int]] = deque()
    scope.store.advance_clock(-since * DAY)
    made = 0
    try:
        for n in range(sales):
            if n % 3 == 2:
                sale = _renew(past, renewing)
            else:
                sale = _buy(past, once if n % (3 * _RENEWALS_EACH) else recurring, f"buyer-{n}")
                if sale["subscription"]:
                    renewing.append((sale["subscription"], _RENEWALS_EACH))
            if n % 25 == 7:
                reversals.refund(past, sale["id"], 1 if n % 2 else None)
            elif n % 100 == 11:
                reversals.close_dispute(
                    past, reversals.dispute(past, sale["id"], None)["id"], False
                )
            scope.store.advance_clock(step)
            made += 1
    finally:
        scope.store.advance_clock(since * DAY - step * made)


def _buy(scope: Scope, price_id: str, buyer: str) -> Obj:
    params = {
        "client_reference_id": buyer,
        "line_items": [{"price": price_id, "quantity": 1}],
        "managed_payments": {"enabled": False},
        "mode": "subscription" if scope.get("price", price_id)["recurring"] else "payment",
        "success_url": "https://example.com/thanks",
    }
    session = checkout.create(scope, params)
    return checkout_payment.complete(scope, session["id"], f"{buyer}@example.com")


def _renew(scope: Scope, renewing: deque[tuple[str, int]]) -> Obj:
    id, left = renewing.popleft()
    invoice = lifecycle.renew(scope, id, pay=True)
    if left > 1:
        renewing.append((id, left - 1))
    else:
        subscriptions.end(scope, scope.get("subscription", id))
    return invoice
