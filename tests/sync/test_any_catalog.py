"""Make any catalog in Stripe, import it, change one thing here: only that thing changes there."""

from copy import deepcopy
from decimal import Decimal

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from app.catalog.metadata import PRICE_MARKER
from tests.support.clients import ok
from tests.sync.support import catalog, run_job, writes

CURRENCIES = {"usd": 2, "eur": 2, "jpy": 0, "idr": 2}
WORDS = st.text("abcé ,=1", min_size=1, max_size=8).map(lambda text: f"w{text}w")
METADATA = st.dictionaries(st.sampled_from(["erp", "tags", "features", "ü"]), WORDS, max_size=2)
URLS = st.sampled_from(["https://a.example/1.png", "https://a.example/caf%C3%A9?a=1&b"])
TAX = st.sampled_from(["inclusive", "exclusive", "unspecified"])
SIZE = st.integers(0, 9999).map(lambda hundredths: hundredths / 100)
PRODUCT_FIELDS = {
    "active": st.booleans(),
    "description": WORDS,
    "images": st.lists(URLS, min_size=1, max_size=2),
    "marketing_features": st.lists(st.fixed_dictionaries({"name": WORDS}), min_size=1, max_size=2),
    "metadata": METADATA,
    "package_dimensions": st.fixed_dictionaries(
        dict.fromkeys(("height", "length", "weight", "width"), SIZE)
    ),
    "shippable": st.booleans(),
    "tax_code": st.just("txcd_10000000"),
    "url": URLS,
}
SERVICE_FIELDS = {"statement_descriptor": st.just("Our shop"), "unit_label": WORDS}
PRODUCTS = st.fixed_dictionaries(
    {"type": st.just("good")}, optional=PRODUCT_FIELDS
) | st.fixed_dictionaries({}, optional=PRODUCT_FIELDS | SERVICE_FIELDS)

WHOLE = st.sampled_from([0, 1, 999, 99_999_999])
UNIT = st.fixed_dictionaries({"unit_amount": WHOLE}) | st.just(
    {"unit_amount_decimal": "12.000000000005"}
)
FLAT = st.fixed_dictionaries({"flat_amount": WHOLE}) | st.just({"flat_amount_decimal": "7.5"})
TIER = UNIT | FLAT | st.builds(dict.__or__, UNIT, FLAT)
BOUNDS = {"minimum": st.just(5000), "preset": st.just(7000), "maximum": st.just(9000)}
AMOUNTS = {
    "unit": UNIT,
    "tiers": st.lists(TIER, min_size=1, max_size=3).map(
        lambda tiers: {
            "tiers": [
                tier | {"up_to": "inf" if n == len(tiers) else n * 10}
                for n, tier in enumerate(tiers, 1)
            ]
        }
    ),
    "custom": st.fixed_dictionaries({"enabled": st.just(True)}, optional=BOUNDS).map(
        lambda custom: {"custom_unit_amount": custom}
    ),
}
RECURRING = st.fixed_dictionaries(
    {"interval": st.sampled_from(["day", "week", "month", "year"])},
    optional={
        "interval_count": st.integers(1, 3),
        "trial_period_days": st.integers(1, 30),
        "meter": st.sampled_from(["sum", "last", "count"]),
    },
)
PACKAGES = st.fixed_dictionaries(
    {"divide_by": st.integers(1, 50), "round": st.sampled_from(["up", "down"])}
)
PRICE_FIELDS = {"nickname": WORDS, "lookup_key": WORDS, "metadata": METADATA}


@st.composite
def prices(draw):
    shape = draw(st.sampled_from(list(AMOUNTS)))
    amounts = st.builds(
        dict.__or__, AMOUNTS[shape], st.fixed_dictionaries({}, optional={"tax_behavior": TAX})
    )
    own, *others = draw(
        st.lists(st.sampled_from(list(CURRENCIES)), min_size=1, max_size=3, unique=True)
    )
    price = draw(amounts) | draw(st.fixed_dictionaries({}, optional=PRICE_FIELDS))
    price |= {"currency": own, "currency_options": {code: draw(amounts) for code in others}}
    if shape == "tiers":
        price |= {
            "billing_scheme": "tiered",
            "tiers_mode": draw(st.sampled_from(["volume", "graduated"])),
        }
    if shape == "tiers" or (shape == "unit" and draw(st.booleans())):
        price["recurring"] = draw(RECURRING)
    if shape == "unit" and draw(st.booleans()):
        price["transform_quantity"] = draw(PACKAGES)
    return price


def make_in_stripe(shop, fields, terms, default):
    api = shop.dashboard
    product = api.products.create({"name": "Any"} | fields).id
    for n, price in enumerate(terms):
        price = price | {"product": product, "active": n < 3}
        if "lookup_key" in price:
            price["lookup_key"] += str(n)
        if formula := price.get("recurring", {}).get("meter"):
            meter = {"display_name": "Use", "event_name": f"use{n}"}
            meter = api.billing.meters.create(meter | {"default_aggregation": {"formula": formula}})
            price["recurring"] = price["recurring"] | {"usage_type": "metered", "meter": meter.id}
        made = api.prices.create(price)
        if n == default:
            api.products.update(product, {"default_price": made.id})


def in_stripe(shop):
    """The product, and its prices by id, less what Stripe sets by itself and our marker."""
    [product] = shop.in_stripe("product")
    found = {}
    for price in shop.in_stripe("price"):
        price["metadata"].pop(PRICE_MARKER, None)
        del price["currency_options"][price["currency"]], price["created"]
        if (price["lookup_key"] or "").startswith("shelfsync_"):
            price["lookup_key"] = None
        found[price.pop("id")] = price
    return product | {"updated": None}, found


def new_terms(ours, theirs):
    """One change that needs a new price, for our API and as Stripe should then show it."""
    if custom := theirs["custom_unit_amount"]:
        most = Decimal(9500).scaleb(-CURRENCIES[ours["currency"]])
        return {"maximum_amount": str(most)}, {"custom_unit_amount": custom | {"maximum": 9500}}
    if theirs.get("tiers"):
        return {"trial_period_days": 60}, {
            "recurring": theirs["recurring"] | {"trial_period_days": 60}
        }
    amount = Decimal(1200).scaleb(-CURRENCIES[ours["currency"]])
    return {"price": str(amount)}, {"unit_amount": 1200, "unit_amount_decimal": "1200"}


# Shrinking an example takes minutes, so a failure is shown as it was found.
@pytest.mark.slow
@settings(
    max_examples=20,
    deadline=None,
    phases=[Phase.reuse, Phase.generate],
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
)
@given(PRODUCTS, st.lists(prices(), min_size=1, max_size=4), st.integers(0, 2), st.integers(0, 2))
def test_only_what_is_changed_here_changes_in_stripe(
    new_shop, stripe, worker, fields, terms, default, chosen
):
    shop = new_shop()
    make_in_stripe(shop, fields, terms, default % len(terms))
    product_there, prices_there = in_stripe(shop)
    stripe.take_events(), shop.calls()

    run_job(shop, worker, "import")
    product = catalog(shop)["Any"]
    assert writes(shop.calls()) == []

    shop.edit(product, name="Other")
    worker.settle()
    product_there["name"] = "Other"
    assert in_stripe(shop) == (product_there, prices_there)

    held = shop.active_prices(product)
    counted = [t for t in terms[:3] if t.get("recurring", {}).get("meter") == "count"]
    assert len(held) == len(terms[:3]) - len(counted)
    if not held:
        return
    ours = held[chosen % len(held)]
    path, old_id = f"/api/products/{product['id']}/prices/{ours['id']}", ours["stripe_price_id"]
    ok(shop.patch(path, {"nickname": "Other"}))
    worker.settle()
    prices_there[old_id]["nickname"] = "Other"
    assert in_stripe(shop) == (product_there, prices_there)

    change, shown = new_terms(ours, prices_there[old_id])
    answer = shop.patch(path, change)
    worker.settle()
    after = in_stripe(shop)
    if answer.status_code in (400, 409) and counted:  # It would displace an unsupported default.
        assert after == (product_there, prices_there)
        return
    ok(answer)
    [new_id] = after[1].keys() - prices_there.keys()
    prices_there[new_id] = deepcopy(prices_there[old_id] | shown)
    prices_there[old_id] |= {"active": False, "lookup_key": None}
    if product_there["default_price"] == old_id:
        product_there["default_price"] = new_id
    assert after[1][new_id] == prices_there[new_id]
    assert (after, shop.sync_state(product)) == ((product_there, prices_there), "synced")
