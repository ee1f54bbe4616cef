"""The Stripe update that switches one subscription, with the fees that follow its price."""

import hashlib
from dataclasses import dataclass, field
from uuid import UUID

from app import jsonio
from app.catalog.fees import FeeType
from app.catalog.metadata import PRODUCT_MARKER
from app.catalog.model import Price
from app.catalog.prices import amounts
from app.creators.accounts import Account
from app.gateway.failures import Rejected
from app.outbox.model import Claim
from app.subscriptions import calls
from app.subscriptions.moves import rules
from app.subscriptions.moves.service import Move
from app.sync import fee_lines
from app.sync.wire import Json


@dataclass(frozen=True)
class Work:
    """One run of the job."""

    claim: Claim
    job_id: UUID
    account: Account
    move: Move
    source: Price
    target: Price
    fee_products: set[str] = field(default_factory=set)  # Known to exist.

    @property
    def metered(self) -> bool:
        return self.target.usage_type == "metered"

    def send(self, op: str, target: str | None, params: Json) -> Json:
        return calls.send(self.claim, self.account.id, str(self.job_id), op, target, params)


def waits_for_renewal(work: Work, subscription: Json) -> bool:
    # In classic billing mode, even a switch with proration drops the usage so far.
    flexible = (subscription.get("billing_mode") or {}).get("type") == "flexible"
    return work.metered and not (work.move.when == "now" and flexible)


def params(work: Work, subscription: Json, item: Json) -> Json:
    change = {"id": item["id"], "price": work.move.to_stripe_id}
    changes = [change]
    if work.metered:
        prorate = not waits_for_renewal(work, subscription)  # This bills the usage so far.
    else:
        prorate = work.move.when == "now" and rules.has_paid_for_period(subscription, item)
        # Stripe resets the quantity to 1 unless it is sent again.
        change["quantity"] = item["quantity"]
        terms = work.target.in_currency(subscription["currency"])
        subtotal = amounts.subtotal(terms, item["quantity"])
        for other in _fee_items(work, subscription):
            if (fee := fee_lines.fee_of(other)) and fee.percentage:
                due = fee.amount_on(subtotal, terms.currency)
                data = fee_lines.price_data(terms, due) | {"product": _fee_product(work, fee)}
                changes.append(
                    {"id": other["id"], "price_data": data, "quantity": other["quantity"]}
                )
    return {"items": changes, "proration_behavior": "create_prorations" if prorate else "none"}


def _fee_items(work: Work, subscription: Json) -> list[Json]:
    """Fees belong to the product that was checked out, not to an add-on that joined it later."""
    items = subscription["items"]["data"]
    fees = [item for item in items if fee_lines.fee_of(item)]
    checked_out = (subscription.get("metadata") or {}).get(PRODUCT_MARKER)
    return fees if len(items) - len(fees) == 1 or checked_out == str(work.move.product_id) else []


def _fee_product(work: Work, fee: FeeType) -> str:
    """The product that Checkout made for a fee is archived, and takes no further price."""
    data = fee_lines.product_data(fee)
    product_id = f"prod_fee_{hashlib.sha256(jsonio.dumps(data).encode()).hexdigest()[:32]}"
    if product_id not in work.fee_products:
        try:
            work.send("product.create", None, data | {"id": product_id})
        except Rejected as refusal:
            if refusal.code != "resource_already_exists":
                raise
        work.fee_products.add(product_id)
    return product_id
