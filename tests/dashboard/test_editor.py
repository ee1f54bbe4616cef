"""The product form: what it reads, what it keeps, and what it refuses."""

import pytest

from tests.support.clients import at_once, ok, sql

NEW = "/dashboard/products/new"
TIERS = {
    "pricing_model": "tiered",
    "tier_up_to": ["1,000", "", ""],
    "tier_unit_amount": ["0,005", "", "1.1250"],
    "tier_flat_amount": ["", "", "$5"],
}
_ALWAYS_CHANGES = ("version", "updated_at", "sync")


def only(shop):
    [product] = ok(shop.get("/api/products"))["data"]
    return product


def editing(me, product):
    return me.open(f"/dashboard/products/{product['id']}/edit")


def differences(before, after):
    return {k: v for k, v in after.items() if v != before[k] and k not in _ALWAYS_CHANGES}


@pytest.mark.parametrize(
    ("typed", "stored", "shown"),
    [
        ({"price": "19,99", "currency": "eur"}, {"amount_minor": 1999}, "€19.99 once"),
        ({"price": "$1,250.00"}, {"amount_minor": 125000}, "$1,250.00 once"),
        ({"price": "2400", "currency": "jpy"}, {"amount_minor": 2400}, "¥2,400 once"),
        ({"price": "1.2500", "currency": "kwd"}, {"amount_minor": 1250}, "KWD 1.25 once"),
        (
            {"price": "5", "trial_period_days": "x", "charge_day": "x", "minimum_amount": "x"},
            {"trial_period_days": None, "minimum_amount": None},
            "$5.00 once",
        ),
        (
            {"product_type": "subscription", "price": "30", "billing_interval_count": "3"}
            | {"trial_period_days": "14"},
            {"billing_interval": "month", "billing_interval_count": 3, "trial_period_days": 14},
            "$30.00 every 3 months",
        ),
        (
            {"pricing_model": "pay_what_you_want", "price": "10", "minimum_amount": "2,50"},
            {"amount_minor": 1000, "minimum_amount": 2.5, "maximum_amount": None},
            "Pay what you want, from $2.50",
        ),
        (
            {"product_type": "usage_based", "price": "0.002", "aggregate_usage": "max"},
            {"amount_minor": 0.2, "usage_type": "metered", "aggregate_usage": "max"},
            "$0.002 per unit, billed per month",
        ),
        (
            {"product_type": "subscription", "price": "x", "tiers_mode": "volume", **TIERS},
            {"amount_minor": None, "tiers_mode": "volume"},
            "1 to 1,000: $0.005 each 1,001 and up: $1.125 each + $5.00 flat",
        ),
    ],
)
def test_each_kind_of_price_is_read_shown_and_saved_again_unchanged(me, shop, typed, stored, shown):
    page = me.open(NEW).submit(name="Guide", **typed)
    product = only(shop)

    assert {name: product["prices"][0][name] for name in stored} == stored
    assert shown in page.text
    # Without the fingerprints every input is read back, as if it had been typed.
    assert "Nothing had changed" in editing(me, product).submit(opened="").text
    assert only(shop) == product


def test_every_problem_shows_beside_its_field_with_the_input_kept(me):
    typed = {
        "name": " ",
        "price": "1.250",
        "images": "https://example.com/a.png\r\njavascript:alert(1)",
        "statement_descriptor": "<shop>",
        "description": "Kept",
    }
    page = me.open(NEW).submit(400, **typed)

    assert {name: page.form[name] for name in typed} == typed
    assert page.problem_beside("name") == "Required"
    assert "could be 1.25 or 1250 USD" in page.problem_beside("price")
    assert "Number 2: Must be an http or https URL" in page.problem_beside("images")
    assert "Cannot contain" in page.problem_beside("statement_descriptor")
    assert sql("SELECT id FROM products") == []


@pytest.mark.parametrize(
    ("typed", "status", "says"),
    [
        ({"price": "€5"}, 400, "is in EUR, but the currency is USD"),
        ({"price": "5.999 9"}, 400, "not an amount"),
        ({"price": "0"}, 400, "Must be more than zero"),
        ({"currency": "xxx"}, 400, "three-letter currency"),
        ({"product_type": "gift"}, 400, "Type: Must be"),
        ({"sku": "TAKEN"}, 409, "SKU: Is used by another product"),
        ({"tags": "x" * 200_000}, 400, "Tags: Is too long"),
        ({"metadata_key": ["a", "a"], "metadata_value": ["1", "2"]}, 400, "a different name"),
        (TIERS, 400, "recurring prices only, and this product is one-time"),
        ({"product_type": "subscription", **TIERS, "tier_up_to": []}, 400, "at least two tiers"),
        (
            {"product_type": "subscription", **TIERS, "tier_up_to": ["5", "", "9"]},
            400,
            "Up to (units): Must be left out",
        ),
        ({"product_type": "subscription", "charge_day": "٣"}, 400, "whole number"),
    ],
)
def test_bad_input_is_explained_and_saves_nothing(me, shop, typed, status, says):
    shop.add(sku="TAKEN")

    assert says in me.open(NEW).submit(status, **{"name": "x", "price": "5"} | typed).text
    assert only(shop)["sku"] == "TAKEN"


def test_a_form_sent_many_times_at_once_makes_one_product(me, shop):
    form = me.open(NEW)

    pages = at_once(4, lambda _: form.submit(name="Poster", price="5", draft="on"))

    assert {page.url.rsplit("/", 1)[1] for page in pages} == {only(shop)["id"]}
    assert only(shop)["status"] == "inactive"
    me.open(NEW).submit(name="Poster", price="5", draft="on")
    assert len(sql("SELECT id FROM products")) == 2


@pytest.fixture
def rich(shop):
    """A product with much that the form cannot show, or cannot show exactly."""
    product = shop.add(
        name="Two\nlines",
        description="One\r\ntwo\nthree",
        product_type="subscription",
        currency="eur",
        billing_interval="year",
        trial_period_days=7,
        features=["A\nB"],
        tags=["a, b", 'say "hi"'],
        metadata={"plain": "1", "long": "x\ny", " padded": "z "},
        custom_attributes={"deep": {"n": 1}},
        subtype="feature",
        unit={"singular": "seat"},
        usage_unit="seats",
        display_on_storefront=False,
        active=False,
    )
    shop.act(product, "prices", 201, price="2", billing_interval="month", metadata={"k": "v"})
    return shop.read(product)


def test_an_edit_changes_only_what_was_touched(me, shop, rich):
    form = editing(me, rich)
    form.submit(category="Art", tags=form.form["tags"] + ", new", metadata_value="2")

    assert differences(rich, shop.read(rich)) == {
        "category": "Art",
        "tags": [*rich["tags"], "new"],
        "metadata": rich["metadata"] | {"plain": "2"},
    }


@pytest.mark.parametrize("typed", [{"price": "20"}, TIERS | {"tier_flat_amount": []}])
def test_repricing_keeps_the_terms_and_the_other_prices(me, shop, rich, typed):
    editing(me, rich).submit(**typed)
    editing(me, rich).submit(pricing_model="standard", price="21")

    other, default = shop.active_prices(rich)
    assert other == rich["prices"][1]
    assert differences(rich, shop.read(rich)).keys() == {"price", "prices"}
    assert (default["amount_minor"], default["is_default"]) == (2100, True)


def test_a_change_of_type_asks_before_it_retires_other_prices(me, shop, rich):
    asked = editing(me, rich).submit(400, product_type="one_time")
    assert shop.read(rich) == rich

    asked.submit(retire_others="on")
    assert [price["billing_interval"] for price in shop.active_prices(rich)] == [None]


def test_a_product_with_no_price_can_be_renamed(me, shop):
    product = ok(
        shop.post("/v3/products", {"name": "Bare", "type": "point_in_time", "subtype": "quantity"}),
        201,
    )

    editing(me, product).submit(name="Renamed")

    assert (only(shop)["name"], only(shop)["prices"]) == ("Renamed", [])


def test_saving_over_a_newer_edit_warns_and_then_keeps_both(me, shop):
    product = shop.add()
    form = editing(me, product)
    theirs = shop.edit(product, name="Theirs", price="99", currency="eur")

    warned = form.submit(412, name="Mine", category="Art")
    assert "Name Saved meanwhile Theirs Yours Mine" in warned.text
    assert "Name: Poster → Theirs" in warned.text
    assert shop.read(product) == theirs

    warned.submit()
    assert differences(theirs, shop.read(product)) == {"name": "Mine", "category": "Art"}


def test_a_save_sent_twice_is_no_conflict_with_itself(me, shop):
    form = editing(me, shop.add())

    form.submit(price="16")
    form.submit(price="16")

    assert only(shop)["version"] == 2


def test_prices_are_added_made_default_and_retired(me, shop):
    product = shop.add(product_type="subscription", currency="eur")
    form = me.open(f"/dashboard/products/{product['id']}").follow("Add a price")

    page = form.submit(400, price="").submit(price="150", billing_interval="year")
    page = page.submit(to="/default").submit(to=f"{product['prices'][0]['id']}/retire")

    assert "€150.00 per year Default" in page.text
    assert "Past prices €15.00 per month" in page.text
    assert [price["amount_minor"] for price in shop.active_prices(product)] == [15000]


def test_an_emptied_input_never_keeps_its_old_value(me, shop):
    plan = shop.add(product_type="subscription", billing_interval_count=3)
    jar = shop.add(pricing_model="pay_what_you_want", minimum_amount=5)

    editing(me, plan).submit(billing_interval_count="", billing_interval="year", price="100")
    assert shop.read(plan)["billing_interval_count"] == 1
    assert "0 for no minimum" in editing(me, jar).submit(400, minimum_amount="").text
