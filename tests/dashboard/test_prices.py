"""Every kind of price in the dashboard, and products that have many."""

import hashlib

import pytest

from app import jsonio
from tests.dashboard.test_editor import NEW, TIERS, differences, editing, only
from tests.support.clients import ok

MONTHLY = {"product_type": "subscription"}
EUROS = {"option_currency": "eur", "option_price": "9,50"}


def page_of(me, product, query=""):
    return me.open(f"/dashboard/products/{product['id']}{query}")


def changing(me, product, index):
    return page_of(me, product, f"/prices/{product['prices'][index]['id']}/edit")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ({"price": "0", "free": "on"}, "$0.00 once"),
        ({"price": "1500000", "currency": "idr"}, "IDR 1,500,000.00 once"),
        ({"transform_quantity": "1,000"}, "$5.00 per 1,000 units, billed once"),
        ({"nickname": "Early <b>", "lookup_key": "early"}, "Early <b> Lookup key: early"),
        (EUROS | {"tax_behavior": "inclusive"}, "In EUR: €9.50; Tax included in the price"),
        (
            EUROS | {"tax_behavior": "exclusive", "option_tax_behavior": "unset"},
            "Tax added on top In EUR: €9.50 Since",
        ),
        (
            {"pricing_model": "pay_what_you_want", "minimum_amount": "1"}
            | EUROS
            | {"option_minimum_amount": "2", "option_maximum_amount": "20"},
            "In EUR: €9.50; Pay what you want, from €2.00 to €20.00",
        ),
        (
            MONTHLY
            | TIERS
            | {"option_currency": "JPY", "option_tier_currency": ["JPY", "jpy"]}
            | {"option_tier_up_to": ["5", ""], "option_tier_unit_amount": ["300", "200"]},
            "In JPY: 1 to 5: ¥300 each; 6 and up: ¥200 each",
        ),
        (
            {"url": "https://a.example/x", "shippable": "no", "package_length": "10,5"}
            | {"package_width": "8", "package_height": "100", "package_weight": "12.25"},
            "Web pagehttps://a.example/xShippedNoParcel size10.5 × 8 × 100 in, 12.25 oz",
        ),
    ],
)
def test_each_field_is_read_shown_and_saved_again_unchanged(me, shop, typed, shown):
    assert shown in me.open(NEW).submit(**{"name": "Guide", "price": "5"} | typed).text
    product = only(shop)

    for form in (editing(me, product), changing(me, product, 0)):
        assert "Nothing had changed" in form.submit(opened="").text
    assert only(shop) == product


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ({"price": "0"}, "Free: Tick this for a price of 0"),
        (EUROS | {"option_currency": "euro"}, "a different currency in each row"),
        ({"option_currency": ["EUR", "eur"], "option_price": ["1", "2"]}, "a different currency"),
        (EUROS | {"option_currency": "usd"}, "USD: Is the price's own currency"),
        (EUROS | {"option_price": "$9"}, "EUR, price:"),
        (MONTHLY | TIERS | {"option_tier_currency": "EUR"}, "needs a row for the currency"),
        ({"transform_quantity": "0"}, "Units in a package: Must be"),
        ({"package_weight": "3"}, "height: Required"),
        ({"url": "javascript:alert(1)"}, "Web page: Must be an http"),
    ],
)
def test_bad_input_is_explained_and_saves_nothing(me, shop, typed, says):
    page = me.open(NEW).submit(400, **{"name": "x", "price": "5"} | typed)

    assert says.lower() in page.text.lower()
    assert ok(shop.get("/api/products"))["data"] == []


@pytest.fixture
def club(shop):
    yearly = {
        "price": 90,
        "billing_interval": "year",
        "nickname": "Two\nlines",
        "lookup_key": "yearly",
        "tax_behavior": "inclusive",
        "currency_options": {"eur": {"price": 80, "tax_behavior": None}},
        "transform_quantity": {"divide_by": 5, "round": "down"},
        "metadata": {"k": "v"},
    }
    lifetime = {"price": 300, "product_type": "one_time"}
    return shop.add(**MONTHLY, prices=[{"price": "15.00"}, yearly, lifetime])


def test_changing_one_price_keeps_the_rest_of_it_and_the_others(me, shop, club):
    form = changing(me, club, 1)
    assert "switches off the payment links" in form.text

    assert "but not in EUR" in form.submit(price="95").text

    monthly, lifetime, yearly = shop.active_prices(club)
    assert [monthly, lifetime] == [club["prices"][0], club["prices"][2]]
    changed = differences(club["prices"][1], yearly).keys() - {"id", "created_at", "price"}
    assert changed - {"amount"} == {"amount_minor"}


def test_a_label_changes_in_place_and_keeps_a_newer_edit_of_another_part(me, shop, club):
    forms = [changing(me, club, 1) for _ in range(3)]

    forms[0].submit(lookup_key="annual")
    forms[1].submit(nickname="Annual")
    assert "changed while you were editing" in forms[2].submit(409, nickname="Mine").text

    after = shop.read(club)["prices"][1]
    assert differences(club["prices"][1], after) == {"nickname": "Annual", "lookup_key": "annual"}


def test_a_lifetime_price_is_added_beside_a_monthly_one(me, shop):
    product = shop.add(**MONTHLY)

    page = page_of(me, product).follow("Add a price").submit(product_type="one_time", price="200")

    assert ("$15.00 per month" in page.text, "$200.00 once" in page.text) == (True, True)
    assert shop.read(product)["product_type"] == "subscription"


def test_two_hundred_prices_are_paged_and_found(me, shop):
    product = shop.add(
        price=1, prices=[{"price": n, "nickname": f"Seat {n}"} for n in range(1, 201)]
    )

    first = page_of(me, product)
    assert ("1–20 of 200" in first.text, "Add a price" in first.links) == (True, False)
    assert "$21.00 once Seat 21" in first.follow("More prices →").text
    found = page_of(me, product, "?find=seat+177")
    assert [url for url in found.forms if url.endswith("/retire")] == [
        f"/dashboard/products/{product['id']}/prices/{product['prices'][176]['id']}/retire"
    ]


def test_a_price_that_only_stripe_can_edit_is_shown_read_only(me, shop, worker):
    product = shop.add()
    worker.settle()
    counting = {"display_name": "Calls", "event_name": "calls"}
    meter = shop.dashboard.billing.meters.create(
        counting | {"default_aggregation": {"formula": "count"}}
    )
    theirs = shop.dashboard.prices.create(
        {"product": shop.read(product)["stripe_product_id"], "currency": "eur", "unit_amount": 5}
        | {"recurring": {"interval": "year", "usage_type": "metered", "meter": meter.id}}
    )
    worker.settle()

    page = page_of(me, product)

    assert f"Change {theirs.id} in Stripe" in page.text
    assert "Read-only" in page.text
    assert len([url for url in page.forms if url.endswith("/checkout")]) == 1


def test_a_form_for_a_product_priced_in_stripe_guesses_no_currency(me, shop, worker):
    plan = {"name": "Theirs", "default_price_data": {"currency": "eur", "unit_amount": 5}}
    made = shop.dashboard.products.create(plan)
    shop.dashboard.products.update(made.id, {"default_price": ""})
    ok(shop.post("/api/stripe/import"), 202)
    worker.settle()
    shop.dashboard.prices.update(made.default_price, {"active": False})
    worker.settle()

    assert shop.active_prices(only(shop)) == []
    assert editing(me, only(shop)).form["currency"] == "eur"


def as_before_the_upgrade(page):
    """Leave the form with the inputs and fingerprints that the last release gave it."""
    form = page.form
    newer = ("url", "shippable", "package_", "option_", "nickname", "lookup_key", "tax_behavior")
    for name in [name for name in form if name.startswith((*newer, "transform_", "free"))]:
        del form[name]
    pricing = ["product_type", "pricing_model", "price", "currency", "minimum_amount"]
    pricing += ["maximum_amount", "billing_interval", "billing_interval_count"]
    pricing += ["trial_period_days", "aggregate_usage", "tiers_mode"]
    parts = {name: [name] for name in (*form, "fee_type_ids")} | {
        "pricing": pricing,
        "metadata": [],
    }
    contents = (
        jsonio.dumps([part, [[form[name]] if form.get(name) else [] for name in inputs], []])
        for part, inputs in parts.items()
    )
    form["opened"] = " ".join(hashlib.sha256(text.encode()).hexdigest()[:16] for text in contents)
    return page


@pytest.mark.parametrize("edited_meanwhile", [False, True])
@pytest.mark.parametrize("typed", [{"name": "Mine"}, {"price": "20"}])
def test_a_form_opened_before_an_upgrade_clears_no_newer_field(me, shop, typed, edited_meanwhile):
    newer = {"url": "https://a.example/", "shippable": True, "nickname": "A2", "lookup_key": "a2"}
    newer |= {"package_dimensions": dict.fromkeys(("height", "length", "weight", "width"), 2)}
    newer |= {"tax_behavior": "inclusive", "currency_options": {"eur": {"price": 14}}}
    newer |= {"transform_quantity": {"divide_by": 5, "round": "down"}}
    product = shop.add(**newer)
    form = as_before_the_upgrade(editing(me, product))

    if edited_meanwhile:
        product = shop.edit(product, price=17, metadata={"k": "v"})
    if edited_meanwhile and "price" in typed:
        form.submit(412, **typed).submit()
    else:
        form.submit(**typed)

    after = shop.read(product)
    kept = [*newer, "metadata", *({"name", "price"} - typed.keys())]
    assert [after[name] for name in kept] == [product[name] for name in kept]
    assert after["name"] == "Mine" if "name" in typed else after["price"] == 20


def test_a_new_amount_leaves_a_licensed_price_unmetered(me, shop):
    product = shop.add(product_type="usage_based", usage_type="licensed", price="0.005")

    changing(me, product, 0).submit(price="0.006")
    editing(me, product).submit(price="0.007")

    [price] = shop.active_prices(product)
    assert (price["price"], price["usage_type"]) == (0.007, "licensed")
