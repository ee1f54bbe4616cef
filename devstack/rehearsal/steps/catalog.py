"""Products and prices, on their way to Stripe and back."""

from devstack.rehearsal.actions import default_price, edited, on_sale, path_of
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run, step
from devstack.rehearsal.steps import setup

_MONTHLY = {"product_type": "subscription"}
_TIERS = [{"up_to": 10, "unit_amount": 2, "flat_amount": 5}, {"unit_amount": "1.50"}]
_ITS_TIERS = [
    {"up_to": 10, "unit_amount": 200, "flat_amount": 500},
    {"up_to": None, "unit_amount": 150},
]
_PACKAGE = {"transform_quantity": {"divide_by": 100, "round": "up"}}

# For each kind of price: what Shelfsync is given, and what Stripe must then hold.
PRICES: dict[str, tuple[Json, Json]] = {
    "one_time": ({"price": "49.99"}, {"unit_amount": 4999, "recurring": None}),
    "free": ({"price": 0, "free": True}, {"unit_amount": 0}),
    "yen": ({"price": 5000, "currency": "jpy"}, {"unit_amount": 5000, "currency": "jpy"}),
    "kronur": ({"price": 500, "currency": "isk"}, {"unit_amount": 50000, "currency": "isk"}),
    "yearly": (
        _MONTHLY | {"price": 150, "billing_interval": "year"},
        {"unit_amount": 15000, "recurring": {"interval": "year", "interval_count": 1}},
    ),
    "graduated": (
        _MONTHLY | {"pricing_tiers": _TIERS},
        {"tiers_mode": "graduated", "tiers": _ITS_TIERS},
    ),
    "volume": (
        _MONTHLY | {"pricing_tiers": _TIERS, "tiers_mode": "volume"},
        {"tiers_mode": "volume", "tiers": _ITS_TIERS},
    ),
    "package": (_MONTHLY | {"price": 3} | _PACKAGE, {"unit_amount": 300} | _PACKAGE),
    "pay_what_you_want": (
        {"pricing_model": "pay_what_you_want", "price": 10, "minimum_amount": 5},
        {"custom_unit_amount": {"preset": 1000, "minimum": 500, "maximum": None}},
    ),
    "metered": (
        {"product_type": "usage_based", "price": "0.0004", "aggregate_usage": "sum"},
        {"unit_amount_decimal": "0.04", "recurring": {"usage_type": "metered"}},
    ),
    "two_currencies": (
        {"price": 15, "currency_options": {"eur": {"price": 14}}},
        {"unit_amount": 1500, "currency_options": {"eur": {"unit_amount": 1400}}},
    ),
}


def _in_stripe(run: Run, product: Json) -> Json:
    expand = ["default_price.tiers", "default_price.currency_options"]
    return run.stripe.get(f"/v1/products/{product['stripe_product_id']}", expand=expand)


def _add_price_step(kind: str, given: Json, held: Json) -> None:
    @step("Stripe holds this kind of price as we gave it", name=kind)
    def price(run: Run) -> None:
        product = on_sale(run, kind, **given)
        run.check("the price", _in_stripe(run, product)["default_price"], held)


for _kind, _terms in PRICES.items():
    _add_price_step(_kind, *_terms)


@step("An edit reaches Stripe, and so does clearing a field")
def edit(run: Run) -> None:
    product = on_sale(run, "guide", price=9, description="To be cleared")
    edited(run, product, name="Rehearsal: café guide", description=None)
    wanted = {"name": "Rehearsal: café guide", "description": None}
    run.check("the product", _in_stripe(run, product), wanted)


@step("A price change makes a new default price, and archives the old one")
def price_change(run: Run) -> None:
    product = on_sale(run, "repriced", price=9)
    edited(run, product, price=12)
    old = run.stripe.get(f"/v1/prices/{default_price(product)['stripe_price_id']}")
    run.check(
        "the prices",
        {"old": old, "default": _in_stripe(run, product)["default_price"]},
        {"old": {"active": False}, "default": {"active": True, "unit_amount": 1200}},
    )


@step("A name and a price that are changed in Stripe come back")
def edit_in_stripe(run: Run) -> None:
    run.need(setup.events)
    product = on_sale(run, "to be edited in Stripe", price=9)
    id, name = product["stripe_product_id"], "Rehearsal: edited in Stripe"
    price = run.stripe.post("/v1/prices", product=id, currency="usd", unit_amount=1100)
    run.stripe.post(f"/v1/products/{id}", name=name, default_price=price["id"])
    run.expect("the product", lambda: run.shop.get(path_of(product)), {"name": name, "price": 11})


@step("Deleting a product archives it in Stripe")
def delete(run: Run) -> None:
    product = on_sale(run, "deleted", price=9)
    run.shop.send("DELETE", path_of(product))
    run.expect("the product", lambda: _in_stripe(run, product), {"active": False})
