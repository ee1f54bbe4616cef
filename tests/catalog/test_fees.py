"""Fee types, and the rule that a fixed fee shares its products' currency."""

from decimal import Decimal
from uuid import uuid4

import pytest

from app.catalog import edits
from app.catalog.fees import FeeType
from tests.support.clients import at_once, ok, refused

FEES = "/api/fee-types"
MISMATCH = "FEE_CURRENCY_MISMATCH"


def add_fee(shop, **fields):
    fee = ok(shop.post(FEES, {"name": "Service", **fields}), 201)
    return fee["fee_type_id"], f"{FEES}/{fee['fee_type_id']}"


def test_a_fee_is_created_read_changed_and_deleted(shop):
    _, path = add_fee(shop, percentage="2.50", fixed_amount="0.30", currency="USD")

    fee = ok(shop.get(path))
    assert (fee["percentage"], fee["fixed_amount"], fee["currency"]) == (2.5, 0.3, "usd")
    assert ok(shop.patch(path, fee | {"is_enabled": False})) == fee | {"is_enabled": False}
    changed = ok(shop.patch(path, {"fixed_amount": None}))
    assert (changed["percentage"], changed["currency"], changed["is_enabled"]) == (2.5, None, False)
    assert ok(shop.get(FEES)) == {"data": [changed]}
    ok(shop.delete(path))
    refused(shop.get(path), 404, code="FEE_TYPE_NOT_FOUND")


def test_a_bad_fee_is_refused_by_field(shop):
    for fields, field in [
        ({}, "percentage"),
        ({"percentage": 0, "fixed_amount": 0}, "percentage"),
        ({"percentage": 101}, "percentage"),
        ({"percentage": "0.00001"}, "percentage"),
        ({"percentage": 1, "name": " "}, "name"),
        ({"fixed_amount": 1}, "currency"),
        ({"fixed_amount": -1, "currency": "usd"}, "fixed_amount"),
        ({"fixed_amount": 0.5, "currency": "jpy"}, "fixed_amount"),
    ]:
        refused(shop.post(FEES, {"name": "Service", **fields}), 400, field)
    _, path = add_fee(shop, fixed_amount=1, currency="usd")
    refused(shop.patch(path, {"currency": "jpy"}), 400, "fixed_amount")
    assert [fee["currency"] for fee in ok(shop.get(FEES))["data"]] == ["usd"]


def test_a_fee_is_its_creators_alone_and_needs_a_permission(shop, new_shop, admin):
    fee, path = add_fee(shop, percentage=1)
    other, seller = new_shop(), admin.client_with(shop, "can_sell")

    for method in ("GET", "PATCH", "DELETE"):
        refused(other.request(method, path), 404)
        refused(seller.request(method, path), 403)
    for method in ("GET", "POST"):
        refused(seller.request(method, FEES), 403)
    body = {"name": "x", "price": 1, "fee_type_ids": [fee]}
    refused(other.post("/api/products", body), 400, "fee_type_ids")
    assert ok(other.get(FEES)) == {"data": []}


def test_no_change_puts_a_fixed_fee_on_a_price_in_another_currency(shop):
    fixed, fixed_path = add_fee(shop, fixed_amount=1, currency="usd")
    share, share_path = add_fee(shop, percentage=3)
    euros = {"price": 5, "currency": "eur"}
    path = f"/api/products/{shop.add(fee_type_ids=[fixed, share])['id']}"

    attach = {"name": "x", "fee_type_ids": [fixed], **euros}
    refused(shop.post("/api/products", attach), 400, "fee_type_ids", MISMATCH)
    refused(shop.patch(path, euros), 400, "currency", MISMATCH)
    refused(shop.post(f"{path}/prices", euros), 400, "currency", MISMATCH)
    for fee in (fixed_path, share_path):
        refused(shop.patch(fee, {"fixed_amount": 1, "currency": "eur"}), 409, "currency", MISMATCH)
    assert ok(shop.patch(path, euros | {"fee_type_ids": [share]}))["version"] == 2


def test_a_fee_in_use_cannot_be_deleted(shop):
    fee, path = add_fee(shop, percentage=1)
    product = shop.add(fee_type_ids=[fee])

    error = refused(shop.delete(path), 409, code="FEE_TYPE_IN_USE")["error"]
    assert error["details"]["product_ids"] == [product["id"]]
    shop.remove(product)
    ok(shop.delete(path))


@pytest.mark.parametrize("method", ["PATCH", "DELETE"])
def test_attaching_a_fee_and_making_it_unusable_never_both_succeed(shop, method):
    def race():
        fee, path = add_fee(shop, percentage=1)
        requests = [
            ("POST", "/api/products", {"name": "x", "price": 1, "fee_type_ids": [fee]}),
            (method, path, {"fixed_amount": 1, "currency": "eur"}),
        ]
        return tuple(at_once(2, lambda n: shop.request(*requests[n]).status_code))

    assert {race() for _ in range(10)} <= {(201, 409), (400, 200)}


@pytest.mark.parametrize(
    ("percentage", "fixed", "subtotal", "currency", "expected"),
    [
        ("2.9", 30, 1999, "usd", 88),
        ("2.5", None, 100, "usd", 3),
        ("2.5", None, 50_000, "isk", 1300),
        ("1", None, 1240, "kwd", 10),
        (None, 500, 10_000, "xof", 500),
    ],
)
def test_a_fee_rounds_half_up_to_a_chargeable_amount(
    percentage, fixed, subtotal, currency, expected
):
    fee = FeeType(
        id=uuid4(),
        creator_id=uuid4(),
        name="Service",
        percentage=percentage and Decimal(percentage),
        fixed_amount_minor=fixed,
        currency=fixed and currency,
        created_at=edits.now(),
    )

    assert fee.amount_on(subtotal, currency) == expected
