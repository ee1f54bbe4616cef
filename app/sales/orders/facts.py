"""What Stripe's sessions, invoices and payments say of an order. Pure."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from app.sales.orders.lines import is_proration
from app.sales.orders.model import Dispute, Facts, Payment
from app.subscriptions.invoices import subscription_of
from app.sync import wire
from app.sync.wire import Json

# An inquiry that closes, or a dispute that was prevented, leaves the money where it is. So does
# an appeal: the dispute stays lost until that is won.
_DISPUTE_ENDS: dict[str, Dispute] = {
    "lost": "lost",
    "appeal_needs_response": "lost",
    "appeal_under_review": "lost",
    "won": "won",
    "warning_closed": "won",
    "prevented": "won",
}
_WORST_FIRST: tuple[Dispute, ...] = ("lost", "open", "won")
# The buyer has days to confirm a bank account, pay a voucher or send a transfer.
_SLOW_ACTIONS = (
    "verify_with_microdeposits",
    "_display_details",
    "display_bank_transfer_instructions",
)


class Collected(NamedTuple):
    """A payment intent with its latest charge expanded, and the disputes of that charge."""

    intent: Json
    disputes: Sequence[Json]


def _moment(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


def _promotion_code(sale: Json) -> str | None:
    """As the creator wrote it, which only an expanded code shows."""
    codes = (d.get("promotion_code") for d in sale.get("discounts") or () if isinstance(d, dict))
    return next((code["code"] for code in codes if isinstance(code, dict)), None)


def _sum(parts: Sequence[Json] | None) -> int:
    return sum(part["amount"] for part in parts or ())


def of_session(session: Json, at: int, *, failed: bool) -> Facts:
    """For a complete session that has no invoice. `at` is when it became as it is."""
    paid, totals = session["payment_status"] != "unpaid", session["total_details"] or {}
    return Facts(
        source_id=session["id"],
        kind="purchase",
        subscription_id=wire.id_of(session.get("subscription")),
        period_start=0,
        payment_intent_id=wire.id_of(session.get("payment_intent")),
        customer_email=(session.get("customer_details") or {}).get("email"),
        currency=session["currency"],
        amount_minor=session["amount_total"],
        tax_minor=totals.get("amount_tax"),
        discount_minor=totals.get("amount_discount"),
        promotion_code=_promotion_code(session),
        stripe_customer_id=wire.id_of(session.get("customer")),
        payment="paid" if paid else "failed" if failed else "pending",
        created_at=_moment(at),
        paid_at=_moment(at) if paid else None,
    )


def of_read_session(session: Json, collected: Sequence[Collected]) -> Facts:
    intent = collected[0].intent if collected else {}
    at = (intent.get("latest_charge") or session)["created"]
    failed = intent.get("status") in ("requires_payment_method", "canceled")
    return _with_payments(of_session(session, at, failed=failed), collected)


def of_invoice(invoice: Json, lines: Sequence[Json], collected: Sequence[Collected]) -> Facts:
    """For one that is final, or that Stripe has failed to finalize."""
    payment = _payment_of(invoice, collected)
    first = invoice["billing_reason"] == "subscription_create" or not subscription_of(invoice)
    starts = [line["period"]["start"] for line in lines if not is_proration(line)]
    paid_at = invoice["status_transitions"]["paid_at"] or invoice["created"]
    facts = Facts(
        source_id=invoice["id"],
        kind="purchase" if first else "renewal",
        subscription_id=subscription_of(invoice),
        period_start=0 if first else max(starts, default=None),
        payment_intent_id=collected[0].intent["id"] if collected else None,
        customer_email=invoice.get("customer_email"),
        currency=invoice["currency"],
        amount_minor=invoice["amount_paid" if payment == "paid" else "amount_due"],
        tax_minor=_sum(invoice["total_taxes"]),
        discount_minor=_sum(invoice["total_discount_amounts"]),
        promotion_code=_promotion_code(invoice),
        stripe_customer_id=wire.id_of(invoice["customer"]),
        payment=payment,
        failure_reason=_why_not_finalized(invoice),
        created_at=_moment(invoice["created"]),
        paid_at=_moment(paid_at) if payment == "paid" else None,
    )
    return _with_payments(facts, collected)


def _why_not_finalized(invoice: Json) -> str | None:
    if invoice["status"] != "draft":
        return None
    error = invoice.get("last_finalization_error") or {}
    return f"Stripe could not finalize the invoice: {error.get('message') or error.get('code')}"


def _payment_of(invoice: Json, collected: Sequence[Collected]) -> Payment:
    if invoice["status"] != "open":
        return "paid" if invoice["status"] == "paid" else "failed"
    on_its_way = any(_is_on_its_way(each.intent) for each in collected)
    return "failed" if invoice["attempt_count"] and not on_its_way else "pending"


def _is_on_its_way(intent: Json) -> bool:
    if intent["status"] == "requires_action":
        return str((intent.get("next_action") or {}).get("type")).endswith(_SLOW_ACTIONS)
    # The intent is read after the invoice, so it may have succeeded in between.
    return intent["status"] in ("processing", "succeeded")


def _with_payments(facts: Facts, collected: Sequence[Collected]) -> Facts:
    intents = [each.intent for each in collected]
    facts = facts.but(application_fee_minor=sum(i["application_fee_amount"] or 0 for i in intents))
    if facts.payment == "failed" and intents:
        declined = intents[0].get("last_payment_error") or {}
        return facts.but(failure_reason=declined.get("message"))
    if facts.payment != "paid":
        return facts
    disputes = [_DISPUTE_ENDS.get(d["status"], "open") for c in collected for d in c.disputes]
    return facts.but(
        refunded_minor=sum((i["latest_charge"] or {}).get("amount_refunded", 0) for i in intents),
        dispute=min(disputes, key=_WORST_FIRST.index, default=None),
    )
