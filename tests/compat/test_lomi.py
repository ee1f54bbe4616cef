"""`/products`, with the values of lomi.'s published examples."""

from datetime import datetime
from unittest.mock import ANY

import pytest

from tests.support.clients import ok, refused, sql


def price(amount, interval=None, currency="XOF", **fields):
    recurrence = {"billing_interval": interval} if interval else {}
    return {"amount": amount, "currency_code": currency, **recurrence, **fields}


def plan(*prices, **fields):
    return {"name": "Premium Plan", "product_type": "recurring", "prices": prices, **fields}


def create(shop, body):
    product = ok(shop.post("/products", body), 201)
    return product | {"id": product["product_id"]}


def billed(shop, product):
    """(amount, currency, interval) of each Stripe price, and of the default."""
    found = {
        p["id"]: (p["unit_amount"], p["currency"], (p["recurring"] or {}).get("interval"))
        for p in shop.stripe_prices(product)
    }
    return sorted(found.values()), found[shop.stripe_product(product)["default_price"]]


MONTH, YEAR = price(10000, "month", is_default=True), price(100000, "year")
PREMIUM = plan(
    price(10000.0, "month", pricing_model="standard", is_default=True),
    price(100000.0, "year", pricing_model="standard", is_default=False),
    name="Premium Subscription",
    description="Access to all premium features",
    images=["https://example.com/image.png"],
    is_active=True,
    display_on_storefront=True,
    metadata={"category": "subscription"},
    failed_payment_action="pause",
    charge_day=1,
    first_payment_type="initial",
    trial_enabled=False,
)
PRICE_DEFAULTS = {
    "price_id": ANY,
    "billing_interval": None,
    "billing_interval_count": ANY,
    "pricing_model": "standard",
    "minimum_amount": None,
    "maximum_amount": None,
    "tiers": None,
    "tiers_mode": None,
    "is_active": True,
    "is_default": False,
    "metadata": None,
    "created_at": ANY,
    "updated_at": ANY,
}
DEFAULTS = {
    "product_id": ANY,
    "description": None,
    "images": None,
    "is_active": True,
    "display_on_storefront": True,
    "metadata": None,
    "failed_payment_action": None,
    "charge_day": None,
    "first_payment_type": None,
    "trial_enabled": False,
    "trial_period_days": None,
    "usage_aggregation": None,
    "usage_unit": None,
    "environment": "test",
    "fees": [],
    "created_at": ANY,
    "updated_at": ANY,
}
EXAMPLES = {
    "full": PREMIUM,
    "axios": plan(
        MONTH,
        YEAR,
        description="All features included",
        display_on_storefront=True,
        failed_payment_action="pause",
        first_payment_type="initial",
    ),
    "curl": plan(MONTH, failed_payment_action="pause"),
    "python": plan(
        MONTH,
        display_on_storefront=True,
        failed_payment_action="pause",
        first_payment_type="initial",
    ),
    "bulk import": plan(price(5000, "month", is_default=True), name="Basic Plan"),
    "multi-tier": plan(
        MONTH | {"metadata": {"tier": "basic"}},
        price(20000, "month", metadata={"tier": "pro"}),
        price(50000, "month", metadata={"tier": "enterprise"}),
    ),
    "annual discount": plan(MONTH, YEAR, name="Pro Plan"),
    "e-book": plan(
        price(25000, is_default=True),
        name="E-book Bundle",
        description="Complete guide collection",
        product_type="one_time",
        display_on_storefront=True,
    ),
    "trial": plan(
        MONTH,
        description="Monthly premium access",
        trial_enabled=True,
        trial_period_days=14,
        failed_payment_action="retry",
    ),
}


@pytest.mark.parametrize("body", EXAMPLES.values(), ids=EXAMPLES)
def test_each_example_comes_back_whole_and_reaches_stripe(shop, worker, body):
    made = ok(shop.post("/products", body), 201)
    worker.settle()

    prices = [PRICE_DEFAULTS | given for given in body["prices"]]
    assert made == DEFAULTS | body | {"organization_id": shop.id, "prices": prices}
    assert datetime.fromisoformat(made["created_at"]).tzinfo
    assert ok(shop.get(f"/products/{made['product_id']}")) == made
    assert ok(shop.get("/products?isActive=true&limit=20&offset=0")) == [made]

    product = {"id": made["product_id"]}
    remote = shop.stripe_product(product)
    sent = [(p["amount"], "xof", p["billing_interval"]) for p in prices]
    assert billed(shop, product) == (sorted(sent), sent[0])
    assert (remote["name"], remote["description"]) == (body["name"], body.get("description"))
    assert remote["images"] == body.get("images", [])
    assert remote["metadata"].items() >= body.get("metadata", {}).items()
    for theirs, ours in zip(shop.stripe_prices(product), prices, strict=True):
        assert theirs["metadata"].items() >= (ours["metadata"] or {}).items()
        assert (theirs["recurring"] or {}).get("trial_period_days") == made["trial_period_days"]


@pytest.mark.parametrize(
    ("body", "route"),
    [
        (price(50000.0, "month", "USD", metadata={"tier": "enterprise"}), "set-default"),
        (price(50000, "month", "USD", pricing_model="standard", is_default=False), "set-default"),
        (price(50000, "year"), "default"),
    ],
)
def test_an_added_price_can_be_made_the_default(shop, worker, body, route):
    product = create(shop, plan(MONTH))
    base = f"/products/{product['id']}/prices"

    added = ok(shop.post(base, body), 201)
    changed = ok(shop.post(f"{base}/{added['price_id']}/{route}"))
    worker.settle()

    assert added == PRICE_DEFAULTS | body
    assert [p["is_default"] for p in changed["prices"]] == [False, True]
    assert changed == ok(shop.get(f"/products/{product['id']}"))
    sent = (50000, body["currency_code"].lower(), body["billing_interval"])
    assert billed(shop, product) == ([(10000, "xof", "month"), sent], sent)


def test_the_pay_what_you_want_example(shop, worker):
    bounds = {"minimum_amount": 5000.0, "maximum_amount": 50000.0}
    chosen = price(10000.0, pricing_model="pay_what_you_want", **bounds)
    product = create(shop, plan(chosen, product_type="one_time"))
    worker.settle()

    assert product["prices"] == [PRICE_DEFAULTS | chosen | {"is_default": True}]
    [remote] = shop.stripe_prices(product)
    assert remote["custom_unit_amount"] == {"minimum": 5000, "preset": 10000, "maximum": 50000}


def test_tiered_is_per_unit_until_it_has_tiers(shop, worker):
    tiers = [
        {"up_to": 10, "unit_amount": 100, "flat_amount": 500},
        {"up_to": None, "unit_amount": 0.5, "flat_amount": None},
    ]
    per_unit = price(300, pricing_model="tiered")
    product = create(
        shop,
        plan(
            per_unit,
            per_unit | {"tiers": tiers},
            product_type="usage_based",
            usage_aggregation="max",
            usage_unit="api_calls",
        ),
    )
    worker.settle()

    shown = [(p["pricing_model"], p["amount"], p["tiers"]) for p in product["prices"]]
    assert shown == [("tiered", 300, None), ("tiered", 600, tiers)]
    assert (product["usage_aggregation"], product["usage_unit"]) == ("max", "api_calls")
    schemes = [(p["billing_scheme"], p["unit_amount"]) for p in shop.stripe_prices(product)]
    assert schemes == [("per_unit", 300), ("tiered", None)]
    assert shop.stripe_product(product)["unit_label"] == "api_calls"


def test_the_marked_price_is_the_default_and_else_the_first(shop):
    def defaults(*prices):
        return [p["is_default"] for p in create(shop, plan(*prices))["prices"]]

    assert defaults(YEAR, MONTH) == [False, True]
    assert defaults(YEAR, price(1, "day")) == [True, False]


def test_an_added_price_has_the_products_trial_and_aggregation(shop):
    settings = {"trial_period_days": 7, "usage_aggregation": "last_ever"}
    product = create(shop, plan(MONTH, product_type="usage_based", **settings))

    ok(shop.post(f"/products/{product['id']}/prices", YEAR | {"is_default": True}), 201)

    assert ok(shop.get(f"/products/{product['id']}")).items() >= settings.items()
    assert shop.read(product)["billing_interval"] == "year"


def test_what_clients_also_send_is_understood(shop, worker):
    metadata = {"seats": 5, "beta": True, "limits": {"gb": 1.5}, "long": "x" * 501}
    loose = dict.fromkeys(("images", "is_active", "charge_day", "fee_type_ids")) | {
        "metadata": metadata,
        "failed_payment_action": "continue",
        "trial_enabled": False,
        "trial_period_days": 14,
    }
    product = create(shop, plan(price(100, "week", "eur", pricing_model=None), **loose))
    worker.settle()

    assert (product["metadata"], product["failed_payment_action"]) == (metadata, "retry")
    assert (product["is_active"], product["trial_period_days"]) == (True, None)
    remote = shop.stripe_product(product)["metadata"]
    assert [remote.get(key) for key in metadata] == ["5", "true", '{"gb":1.5}', None]


def test_fees_are_shown_in_minor_units(shop):
    body = {"name": "Service", "percentage": 2.5, "fixed_amount": "0.30", "currency": "usd"}
    fee = ok(shop.post("/api/fee-types", body), 201)["fee_type_id"]

    product = create(shop, plan(price(900, "month", "USD"), fee_type_ids=[fee]))

    row = {"fee_name": "Service", "fee_percentage": 2.5, "fee_fixed_amount": 30}
    assert product["fees"] == [{"fee_type_id": fee, "fee_is_enabled": True, **row}]
    assert ok(shop.get("/products"))[0]["fees"] == product["fees"]
    refused(shop.post(f"/products/{product['id']}/prices", YEAR), 400, code="FEE_CURRENCY_MISMATCH")


def test_a_bad_product_is_refused_whole_and_by_field(shop, subtests):
    chosen = YEAR | {"pricing_model": "pay_what_you_want"}
    for body, named in [
        (plan(), "prices"),
        (plan(MONTH, MONTH), "prices"),
        (plan(MONTH, name=None), "name"),
        (plan(MONTH, product_type=None), "product_type"),
        (plan(MONTH, product_type="subscription"), "product_type"),
        (plan(MONTH, product_type="one_time"), "prices.0.billing_interval"),
        (plan(MONTH, price(100)), "prices.1.billing_interval"),
        (plan(MONTH, price(99.5, "year", "USD")), "prices.1.amount"),
        (plan(price(0, "year")), "prices.0.amount"),
        (plan(price(None, "year")), "prices.0.amount"),
        (plan(price(1, "year", "XXX")), "prices.0.currency_code"),
        (plan(chosen), "prices.0.minimum_amount"),
        (plan(chosen | {"minimum_amount": 9, "maximum_amount": 8}), "prices.0.maximum_amount"),
        (plan(YEAR | {"tiers": [{"unit_amount": -1}]}), "prices.0.tiers.0.unit_amount"),
        (plan(MONTH, charge_day=0), "charge_day"),
        (plan(MONTH, charge_day=32), "charge_day"),
        (plan(MONTH, trial_period_days=0), "trial_period_days"),
        (plan(MONTH, trial_period_days=731), "trial_period_days"),
        (plan(MONTH, trial_enabled=True), "trial_period_days"),
    ]:
        with subtests.test(named):
            refused(shop.post("/products", body), 400, named)
    assert sql("SELECT id FROM products") == []


def test_the_error_messages(shop):
    full = create(shop, plan(MONTH, YEAR, YEAR))
    unknown = "123e4567-e89b-12d3-a456-426614174000"

    def message(response, status=400):
        return refused(response, status)["message"]

    too_many = "A product can have a maximum of 3 active prices"
    assert message(shop.post(f"/products/{full['id']}/prices", YEAR)) == too_many
    assert message(shop.post("/products", plan(*[YEAR] * 4))) == too_many
    assert message(shop.post("/products", plan(price(99.5, "day", "USD")))) == (
        "prices.0.amount: must be a whole number: it counts the smallest unit of USD"
    )
    assert message(shop.get(f"/products/{unknown}"), 404) == (
        f"Product with ID {unknown} not found or access denied"
    )
    refused(shop.post(f"/products/{full['id']}/prices/{unknown}/set-default"), 404)
    for method in ("PATCH", "DELETE"):
        refused(shop.request(method, f"/products/{full['id']}"), 405)
