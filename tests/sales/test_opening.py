"""How a trial, a charge day and a first payment combine, and what the creator is told."""

from datetime import UTC, datetime
from uuid import uuid4

import pytest

from app.catalog import billing, inputs
from app.sales.checkout.opening import opening

QUARTERLY, YEARLY = {"billing_interval_count": 3}, {"billing_interval": "year"}


def every(months):
    return {"billing_interval_count": months}


def at(date, year=2027):
    return datetime.fromisoformat(f"{year}-{date}T12:00").replace(tzinfo=UTC)


def anchor(day, proration="create_prorations", **month):
    config = {"day_of_month": day, "hour": 12, "minute": 0, "second": 0} | month
    return {"billing_cycle_anchor_config": config, "proration_behavior": proration}, False


def until(date, prepaid=False, year=2027):
    return {"trial_end": int(at(date, year).timestamp())}, prepaid


def trial(days):
    return {"trial_period_days": days}, False


PLAIN = {}, False
METERED = {"product_type": "usage_based"}
CASES = [
    # Today, trial, charge day, first payment, other fields, what Stripe gets, the warning.
    ("01-10", None, None, None, {}, PLAIN, None),
    ("01-10", None, None, "prorated", {}, PLAIN, None),
    ("01-10", None, None, "non_initial", {}, PLAIN, "first_payment_type"),
    ("01-10", 14, None, "non_initial", {}, trial(14), None),
    ("01-10", None, 1, None, {}, anchor(1), None),
    ("01-10", None, 31, "prorated", {}, anchor(31), None),
    ("01-10", None, 1, "non_initial", {}, anchor(1, "none"), None),
    ("01-10", None, 1, "non_initial", YEARLY, anchor(1, "none", month=2), None),
    ("12-20", None, 1, "prorated", QUARTERLY, anchor(1, month=1), None),
    ("01-10", None, 1, "initial", {}, until("02-01", True), None),
    ("01-31", None, 1, "initial", {}, until("03-01", True), None),
    ("01-10", None, 1, "initial", QUARTERLY, until("04-01", True), None),
    ("01-10", None, 1, "initial", every(23), until("12-01", True, 2028), None),
    ("01-10", None, 1, "initial", every(24), until("01-01", True, 2029), "first_payment_type"),
    ("01-31", None, 1, "initial", every(24), anchor(1, month=2), "first_payment_type"),
    ("01-10", None, 1, "initial", every(36), anchor(1, month=2), "first_payment_type"),
    ("01-10", None, 31, "initial", {}, until("01-31", True), "charge_day"),
    ("02-10", None, 31, "initial", {}, anchor(31), "charge_day"),
    ("01-10", None, 1, "initial", METERED, anchor(1), "first_payment_type"),
    ("01-10", None, 1, None, {"billing_interval": "week"}, PLAIN, "charge_day"),
    ("01-10", 14, 1, "prorated", {}, trial(14), "charge_day"),
    ("01-10", 14, 1, "non_initial", {}, until("02-01"), None),
    ("01-20", 14, 1, "non_initial", {}, until("03-01"), None),
    ("01-20", 14, 30, "non_initial", {}, trial(14), "charge_day"),
    ("01-10", 730, 1, "non_initial", {}, trial(730), "charge_day"),
]


@pytest.mark.parametrize(("today", "days", "day", "first", "more", "wanted", "warning"), CASES)
def test_settings_combine_as_documented(today, days, day, first, more, wanted, warning):
    fields = {"name": "Club", "price": 10, "product_type": "subscription"}
    fields |= {"billing_interval": "month", "trial_period_days": days, "charge_day": day}
    product = inputs.created(
        uuid4(), inputs.ProductInput(**fields | more, first_payment_type=first)
    )
    price = product.default_price

    assert opening(billing.start_of(product, price), billing.months_of(price), at(today)) == wanted
    assert [text.split(":")[0] for text in billing.warnings(product)] == [warning] * bool(warning)
