"""Which subscription an invoice bills, and which product each line does. Pure."""

from app.sync import wire
from app.sync.wire import Json


def subscription_of(invoice: Json) -> str | None:
    # An endpoint on an API version from before 2025 has it at the top.
    details = (invoice.get("parent") or {}).get("subscription_details") or invoice
    return wire.id_of(details.get("subscription"))


def product_of(line: Json) -> str | None:
    details = (line.get("pricing") or {}).get("price_details")
    return wire.id_of((details or line.get("price") or line.get("plan") or {}).get("product"))
