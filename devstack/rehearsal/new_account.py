"""A connected account that needs no browser, verified with Stripe's test values.

Only an account whose details the platform collects can be set up by API. So unlike a creator's,
this one has no Dashboard.
"""

import time
from datetime import UTC, datetime

from devstack.rehearsal.checks import Json
from devstack.rehearsal.clients import Refused, Stripe
from devstack.rehearsal.paying import ADDRESS

_NAME, _EMAIL, _PHONE = "Rehearsal", "rehearsal@example.com", "0000000000"
_SITE, _SOFTWARE_SHOP = "https://accessible.stripe.com", "5734"
_BORN, _SSN, _IP = {"day": 1, "month": 1, "year": 1901}, "000000000", "8.8.8.8"
_WANTED = {"requested": True}


def create(platform: Stripe) -> str:
    """Stripe refuses Accounts v1 on new platforms, and v2 on some older ones."""
    try:
        id: str = platform.post("/v1/accounts", **_v1())["id"]
    except Refused:
        id = platform.post("/v2/core/accounts", **_v2())["id"]
    platform.post(f"/v1/accounts/{id}/external_accounts", external_account="btok_us_verified")
    return id


def _v1() -> Json:
    return {
        "country": "US",
        "email": _EMAIL,
        "controller": {
            "fees": {"payer": "application"},
            "losses": {"payments": "application"},
            "requirement_collection": "application",
            "stripe_dashboard": {"type": "none"},
        },
        "capabilities": {"card_payments": _WANTED, "transfers": _WANTED},
        "business_type": "individual",
        "business_profile": {"name": _NAME, "mcc": _SOFTWARE_SHOP, "url": _SITE},
        "individual": {
            "first_name": _NAME,
            "last_name": "Seller",
            "email": _EMAIL,
            "phone": _PHONE,
            "address": ADDRESS,
            "dob": _BORN,
            "id_number": _SSN,
        },
        "tos_acceptance": {"date": int(time.time()) - 60, "ip": _IP},
    }


def _v2() -> Json:
    accepted = datetime.fromtimestamp(time.time() - 60, UTC)
    return {
        "contact_email": _EMAIL,
        "display_name": _NAME,
        "dashboard": "none",
        "configuration": {
            "merchant": {"capabilities": {"card_payments": _WANTED}, "mcc": _SOFTWARE_SHOP}
        },
        "defaults": {
            "profile": {"business_url": _SITE, "doing_business_as": _NAME},
            "responsibilities": dict.fromkeys(
                ("fees_collector", "losses_collector"), "application"
            ),
        },
        "identity": {
            "country": "us",
            "entity_type": "individual",
            "individual": {
                "given_name": _NAME,
                "surname": "Seller",
                "email": _EMAIL,
                "phone": _PHONE,
                "address": ADDRESS | {"country": "us"},
                "date_of_birth": _BORN,
                "id_numbers": [{"type": "us_ssn", "value": _SSN}],
            },
            "attestations": {
                "terms_of_service": {"account": {"date": f"{accepted:%FT%T}.000Z", "ip": _IP}}
            },
        },
    }
