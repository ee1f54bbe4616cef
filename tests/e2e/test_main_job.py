"""Creator actions reach the sandbox through the real processes, in the fewest calls."""

import json
import subprocess

import pytest

from tests.e2e.stack import clean_environment

pytestmark = pytest.mark.xdist_group("stack")


@pytest.fixture
def product(stack, shop):
    """Already in Stripe, with the calls that put it there forgotten."""
    created = shop.settled(shop.create())
    stack.stripe.clear_calls()
    return created


def path(product, action=""):
    return f"/api/products/{product['id']}{action}"


def test_the_printed_curl_line_makes_a_product_that_the_webhook_confirms(stack):
    assert "SANDBOX" in stack.output
    [line] = [line for line in stack.output.splitlines() if line.lstrip().startswith("curl ")]
    reply = subprocess.run(
        line, shell=True, env=clean_environment(), capture_output=True, check=True, timeout=240
    )

    demo = stack.demo_shop()
    product = demo.settled(json.loads(reply.stdout))
    account = demo.send("GET", "/api/stripe")["stripe_account_id"]
    in_stripe = {item["id"]: item for item in stack.stripe.objects(account, "product")}
    assert in_stripe[product["stripe_product_id"]]["name"] == "Field Guide"


def test_every_demo_product_reaches_stripe(stack):
    demo = stack.demo_shop()
    settled = [demo.settled(product) for product in demo.products()]
    assert {product["currency"] for product in settled} == {"usd", "eur", "jpy"}


def test_a_create_is_one_write_and_its_echo_costs_nothing(shop):
    product = shop.settled(shop.create(price="49.99", currency="eur"))

    assert shop.calls() == ["product.create"]
    [remote], [price] = shop.in_stripe("product"), shop.in_stripe("price")
    assert (remote["id"], remote["default_price"]) == (product["stripe_product_id"], price["id"])
    assert (price["unit_amount"], price["currency"]) == (4999, "eur")


def test_a_price_with_a_trial_costs_two_more_writes(shop):
    terms = {"product_type": "subscription", "billing_interval": "year", "trial_period_days": 14}
    shop.settled(shop.create(**terms))

    assert shop.calls() == ["product.create", "price.create", "product.update"]
    [price] = shop.in_stripe("price")
    assert (price["recurring"]["interval"], price["recurring"]["trial_period_days"]) == ("year", 14)


def test_an_edit_is_one_write_and_a_save_with_no_change_is_none(shop, product):
    shop.settled(shop.send("PATCH", path(product), name="Field Guide", price="29.00"))
    assert shop.calls() == []

    shop.settled(shop.send("PATCH", path(product), name="Second Edition"))
    assert shop.calls() == ["product.update"]
    assert shop.in_stripe("product")[0]["name"] == "Second Edition"


def test_a_price_change_creates_then_moves_the_default_then_archives(shop, product):
    shop.settled(shop.send("PATCH", path(product), price="35.00"))

    assert shop.calls() == ["price.create", "product.update", "price.update"]
    old, new = shop.in_stripe("price")
    assert [(p["unit_amount"], p["active"]) for p in (old, new)] == [(2900, False), (3500, True)]
    assert shop.in_stripe("product")[0]["default_price"] == new["id"]


def test_a_duplicate_is_one_write_and_starts_off_sale(shop, product):
    shop.settled(shop.send("POST", path(product, "/duplicate")))

    assert shop.calls() == ["product.create"]
    assert [(p["name"], p["active"]) for p in shop.in_stripe("product")] == [
        ("Field Guide", True),
        ("Field Guide (Copy)", False),
    ]


def test_archive_and_restore_are_one_write_each(shop, product):
    shop.settled(shop.send("POST", path(product, "/archive"), reason="Out of season"))
    assert shop.calls() == ["product.update"]
    assert not shop.in_stripe("product")[0]["active"]

    shop.settled(shop.send("POST", path(product, "/restore")))
    assert shop.calls() == ["product.update"] * 2
    assert shop.in_stripe("product")[0]["active"]


def test_a_delete_takes_the_product_and_its_price_off_sale(shop, product):
    shop.send("DELETE", path(product))

    assert shop.settled(product)["status"] == "deleted"
    assert shop.calls() == ["product.update", "price.update"]
    [remote], [price] = shop.in_stripe("product"), shop.in_stripe("price")
    assert (remote["active"], remote["default_price"], price["active"]) == (False, None, False)


def test_bulk_actions_reach_stripe_and_spare_a_product_with_a_subscriber(stack, shop):
    plan = {"product_type": "subscription", "billing_interval": "month"}
    products = [shop.create(name=f"Plan {n}", **plan) for n in range(5)]
    products = [shop.settled(product) for product in products]
    ids = [product["id"] for product in products]
    stack.stripe.subscribe(shop.account, [products[0]["prices"][0]["stripe_price_id"]])
    stack.wait_until_idle()
    stack.stripe.clear_calls()

    assert shop.send("POST", "/api/products/bulk/archive", product_ids=ids)["succeeded"] == 5
    stack.wait_until_idle()
    assert shop.calls() == ["product.update"] * 5
    assert not any(remote["active"] for remote in shop.in_stripe("product"))
    stack.stripe.clear_calls()

    result = shop.send("POST", "/api/products/bulk/delete", product_ids=ids)
    assert (result["succeeded"], [error["id"] for error in result["errors"]]) == (4, ids[:1])
    stack.wait_until_idle()
    assert sorted(shop.calls()) == ["price.update"] * 4 + ["product.update"] * 4
    on_sale = [price["product"] for price in shop.in_stripe("price") if price["active"]]
    assert on_sale == [products[0]["stripe_product_id"]]
