"""What a session or an invoice leaves out, read from Stripe when an order needs it."""

from dataclasses import dataclass
from datetime import datetime
from typing import ClassVar

from app.creators.accounts import Account
from app.gateway.connected import Reader
from app.sales.orders import references
from app.sales.orders.facts import Collected
from app.sync.wire import Json


@dataclass(frozen=True)
class Lookups:
    reader: Reader
    account: Account
    reference_from: str | None
    # Nothing that these give is older than this.
    began: datetime
    is_past: ClassVar[bool] = False

    def session_expansions(self, prefix: str = "") -> list[str]:
        paths = ["line_items", "payment_intent.latest_charge", "discounts.promotion_code"]
        return self._with_holders(prefix, paths, "subscription")

    def invoice_expansions(self, prefix: str = "") -> list[str]:
        paths = ["payments", "discounts.promotion_code"]
        return self._with_holders(prefix, paths, "parent.subscription_details.subscription")

    def _with_holders(self, prefix: str, paths: list[str], subscription: str) -> list[str]:
        if references.is_in_metadata(self.reference_from):
            paths = [*paths, "customer", subscription]
        return [prefix + path for path in paths]

    def invoice(self, invoice_id: str) -> Json | None:
        return self.reader.get("invoice", invoice_id, expand=self.invoice_expansions())

    def all_of(self, kind: str, owner: Json, field: str) -> list[Json]:
        """A list inside an object, which shows only its first items."""
        listed = owner.get(field) or {}  # The oldest sessions have no line items.
        if listed.get("has_more"):
            return list(self.reader.all(kind, target=owner["id"]))
        return list(listed.get("data", ()))

    def session_that_began(self, subscription_id: str) -> Json | None:
        return next(iter(self.reader.page("checkout", subscription=subscription_id)[0]), None)

    def session_paid_by(self, intent_id: str) -> Json | None:
        expand = self.session_expansions("data.")
        found, _ = self.reader.page("checkout", payment_intent=intent_id, expand=expand)
        return next(iter(found), None)

    def intent_of(self, payment: Json) -> Json | None:
        """Of one of an invoice's payments, with its latest charge."""
        intent_id = payment["payment"].get("payment_intent")
        if not intent_id:  # It was paid outside Stripe.
            return None
        return self.reader.get("payment_intent", intent_id, expand=["latest_charge"])

    def disputes_of(self, charge_id: str) -> list[Json]:
        return list(self.reader.all("dispute", charge=charge_id))

    def collected(self, intents: list[Json | None]) -> list[Collected]:
        found = []
        for intent in filter(None, intents):
            charge = intent["latest_charge"] or {}
            disputes = self.disputes_of(charge["id"]) if charge.get("disputed") else []
            found.append(Collected(intent, disputes))
        return found
