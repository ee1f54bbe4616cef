"""What objects saved by an earlier sandbox lack. The store fills it in when it opens."""

from typing import Any

# Raise this after adding to ADDED_FIELDS, or tagging another field of one of its kinds.
FORMAT = 5

_UNTAXED = {"enabled": False, "liability": None, "status": None}
ADDED_FIELDS: dict[str, dict[str, Any]] = {
    "account": {"_managed_payments": False, "_refusal_status": 400},
    "checkout_session": {
        "allow_promotion_codes": None,
        "automatic_tax": _UNTAXED,
        "customer_creation": None,
        "discounts": [],
        "invoice_creation": None,
        "payment_link": None,
        "payment_method_collection": "always",
        "total_details": {"amount_discount": 0, "amount_shipping": 0, "amount_tax": 0},
    },
    "customer": {"test_clock": None},
    "invoice": {
        "automatic_tax": _UNTAXED,
        "discounts": [],
        "last_finalization_error": None,
        "payments": [],
        "total_discount_amounts": [],
        "total_taxes": [],
        "_fee_percent": None,
    },
    "payment_intent": {
        "last_payment_error": None,
        "latest_charge": None,
        "statement_descriptor_suffix": None,
    },
    "payment_link": {"line_items": []},
    "subscription": {
        "application": "ca_sandbox",
        "automatic_tax": {"enabled": False, "liability": None},
        "default_payment_method": None,
        "schedule": None,
        "test_clock": None,
        "_discount": None,
        "_has_card": True,
    },
}
