"""Money that goes back to the buyer: refunds and disputes."""

from stripe import params as sdk

from devstack.sandbox.errors import refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources.fields import at_most_one, check_range, merged_metadata
from devstack.sandbox.resources.payments import paid_charge
from devstack.sandbox.routing import PAGING, Route, listing, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def _part_of(scope: Scope, kind: str, prefix: str, charge: Obj, amount: int) -> Obj:
    return scope.new(kind, prefix) | {
        "amount": amount,
        "charge": charge["id"],
        "currency": charge["currency"],
        "metadata": {},
        "payment_intent": charge["payment_intent"],
    }


def _count_refunded(charge: Obj, amount: int) -> Obj:
    total = charge["amount_refunded"] + amount
    return charge | {"amount_refunded": total, "refunded": total == charge["amount"]}


def create_refund(scope: Scope, params: Params) -> Obj:
    at_most_one(params, "charge", "payment_intent")
    kind = "charge" if "charge" in params else "payment_intent"
    if kind not in params:
        raise required(kind)
    scope.get(kind, params[kind], kind)
    details = {"metadata": merged_metadata({}, params), "reason": params.get("reason")}
    return _refund(scope, paid_charge(scope, params[kind], kind), params.get("amount"), details)


def refund(scope: Scope, payment_id: str, amount: int | None) -> Obj:
    """The creator refunds in Stripe's Dashboard."""
    return _refund(scope, paid_charge(scope, payment_id, "payment_id"), amount, {"reason": None})


def _refund(scope: Scope, charge: Obj, amount: int | None, details: Obj) -> Obj:
    left = charge["amount"] - charge["amount_refunded"]
    if not left:
        raise refused("This charge has been refunded in full.", code="charge_already_refunded")
    if any(d["status"] != "won" for d in scope.scan("dispute", ("charge", charge["id"]))):
        raise refused("A disputed charge cannot be refunded.", code="charge_disputed")
    check_range(amount, 1, left, "amount")
    made = _part_of(scope, "refund", "re", charge, amount or left) | details
    scope.add("refund", made | {"status": "succeeded"}, "refund.created")
    scope.change("charge", _count_refunded(charge, made["amount"]), "charge.refunded")
    return scope.get("refund", made["id"])


def fail_refund(scope: Scope, id: str) -> Obj:
    """The buyer's bank sends the money back, which can be days after the refund succeeded."""
    failed = scope.get("refund", id)
    if failed["status"] != "succeeded":
        raise refused("This refund has already failed.")
    scope.put("charge", _count_refunded(scope.get("charge", failed["charge"]), -failed["amount"]))
    failed |= {"status": "failed", "failure_reason": "expired_or_canceled_card"}
    scope.change("refund", failed, "refund.updated")
    scope.emit("refund.failed", scope.show("refund", failed))
    return failed


def dispute(scope: Scope, payment_id: str, amount: int | None) -> Obj:
    charge = paid_charge(scope, payment_id, "payment_id")
    if charge["disputed"]:
        raise refused("This charge has already been disputed.")
    check_range(amount, 1, charge["amount"], "amount")
    scope.put("charge", charge | {"disputed": True})
    opened = _part_of(scope, "dispute", "du", charge, amount or charge["amount"])
    opened |= {"is_charge_refundable": False, "reason": "fraudulent", "status": "needs_response"}
    scope.add("dispute", opened, "charge.dispute.created")
    scope.emit("charge.dispute.funds_withdrawn", scope.show("dispute", opened))
    return opened


def close_dispute(scope: Scope, id: str, won: bool) -> Obj:
    """The charge stays `disputed` and is not `refunded`, whoever wins."""
    closed = scope.get("dispute", id)
    if closed["status"] in ("won", "lost"):
        raise refused("This dispute is already closed.")
    # It has been closed once, and nothing says that Stripe tells of that a second time.
    event = "updated" if closed["status"] == "appeal_under_review" else "closed"
    closed |= {"is_charge_refundable": won, "status": "won" if won else "lost"}
    scope.change("dispute", closed, f"charge.dispute.{event}")
    if won:
        scope.emit("charge.dispute.funds_reinstated", scope.show("dispute", closed))
    return closed


def appeal_dispute(scope: Scope, id: str) -> Obj:
    lost = scope.get("dispute", id)
    if lost["status"] != "lost":
        raise refused("Only a lost dispute can be appealed.")
    appealed = lost | {"status": "appeal_under_review"}
    return scope.change("dispute", appealed, "charge.dispute.updated")


def answer_dispute(scope: Scope, params: Params, id: str) -> Obj:
    """In test mode, two set texts end the dispute just after the answer."""
    evidence, answered = params.get("evidence", {}), scope.get("dispute", id)
    check_modelled(evidence, "uncategorized_text")
    if answered["status"] != "needs_response":
        raise refused("This dispute takes no further evidence.")
    if not evidence or not params.get("submit", True):
        return answered
    answered["status"] = "under_review"
    scope.change("dispute", answered, "charge.dispute.updated")
    text = evidence["uncategorized_text"]
    if text in ("winning_evidence", "losing_evidence") and not scope.store.livemode:
        close_dispute(scope, id, won=text == "winning_evidence")
    return answered


_BY = ("charge", "payment_intent")
_FILTERS = f"{PAGING} created {' '.join(_BY)}"
ROUTES = [
    Route(
        "refund.create",
        "POST /v1/refunds",
        sdk.RefundCreateParams,
        create_refund,
        "amount charge metadata payment_intent reason",
    ),
    Route("refund.retrieve", "GET /v1/refunds/{id}", sdk.RefundRetrieveParams, retrieve("refund")),
    Route(
        "refund.list", "GET /v1/refunds", sdk.RefundListParams, listing("refund", *_BY), _FILTERS
    ),
    Route(
        "dispute.retrieve", "GET /v1/disputes/{id}", sdk.DisputeRetrieveParams, retrieve("dispute")
    ),
    Route(
        "dispute.update",
        "POST /v1/disputes/{id}",
        sdk.DisputeUpdateParams,
        answer_dispute,
        "evidence submit",
    ),
    Route(
        "dispute.list",
        "GET /v1/disputes",
        sdk.DisputeListParams,
        listing("dispute", *_BY),
        _FILTERS,
    ),
]
