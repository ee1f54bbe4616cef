import time
from contextlib import contextmanager
from uuid import uuid4

import pytest
import stripe

DAY = 86_400
MONTHLY = {"interval": "month"}
TIERS = [{"up_to": 10, "unit_amount": 100}, {"up_to": "inf", "unit_amount": 50, "flat_amount": 200}]


def unique(prefix):
    """A real test account keeps what earlier runs made."""
    return f"{prefix}_{uuid4().hex}"


def ids(listing):
    return [obj.id for obj in listing.data]


def metered(meter):
    return MONTHLY | {"usage_type": "metered", "meter": meter.id}


def tiered(mode="graduated", tiers=TIERS):
    return {"unit_amount": None, "billing_scheme": "tiered", "tiers_mode": mode, "tiers": tiers}


@contextmanager
def refused(code=None, status=400, match=None, param=None):
    with pytest.raises(stripe.InvalidRequestError, match=match) as caught:
        yield
    assert caught.value.http_status == status
    assert "does not model" not in str(caught.value)  # That refusal is the sandbox's own.
    if code:
        assert caught.value.code == code
    if param:
        assert caught.value.param == param


def one(price):
    return {"price": price.id, "quantity": 1}


def fee(**terms):
    data = {"currency": "usd", "unit_amount": 150, "product_data": {"name": "Booking fee"}}
    return {"price_data": data | terms, "quantity": 1}


def days_ahead(days):
    return int(time.time() + days * DAY)


def sent(sandbox):
    """The types of the events since the last look."""
    return [event["type"] for event in sandbox.take_events()]
