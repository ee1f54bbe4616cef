from decimal import Decimal

import pytest

from tests.contract.support import MONTHLY, TIERS, fee, ids, one, refused, tiered, unique

EUROS = {"eur": {"unit_amount": 900}}
OPTIONS = {"expand": ["currency_options"]}


def test_currency_options_are_absent_unless_expanded_and_include_the_prices_own(api, new_price):
    pounds = {"gbp": {"unit_amount_decimal": Decimal("0.25"), "tax_behavior": "inclusive"}}
    price = new_price(currency_options=EUROS | pounds)
    assert "currency_options" not in price
    options = api.prices.retrieve(price.id, OPTIONS).currency_options
    assert (options["usd"].unit_amount, options["eur"].unit_amount) == (1000, 900)
    assert (options["gbp"].unit_amount, options["gbp"].tax_behavior) == (None, "inclusive")
    assert str(options["gbp"].unit_amount_decimal) == "0.25"


def test_default_price_data_takes_currency_options(api):
    data = {"currency": "usd", "unit_amount": 1000, "currency_options": EUROS}
    params = {"name": "Course", "expand": ["default_price.currency_options"]}
    price = api.products.create(params | {"default_price_data": data}).default_price
    assert price.currency_options["eur"].unit_amount == 900
    data["currency_options"] = {"eur": {"unit_amount": -1}}
    with refused(param="default_price_data[currency_options][eur][unit_amount]"):
        api.products.create(params | {"default_price_data": data})


def test_an_option_is_of_the_same_kind_as_its_price(new_price):
    with refused():
        new_price(currency_options={"eur": {"tiers": TIERS}}, recurring=MONTHLY)
    with refused():
        new_price(**tiered(), currency_options=EUROS, recurring=MONTHLY)
    with refused():
        new_price(unit_amount=None, custom_unit_amount={"enabled": True}, currency_options=EUROS)
    with refused(param="currency_options[usd]"):
        new_price(currency_options={"usd": {"unit_amount": 900}})


def test_an_update_adds_a_currency_but_cannot_change_one(api, new_price):
    id = new_price(currency_options=EUROS).id

    def update(**options):
        return api.prices.update(id, {"currency_options": options} | OPTIONS).currency_options

    assert set(update(gbp={"unit_amount": 800}).to_dict()) == {"usd", "eur", "gbp"}
    with refused():
        update(eur={"unit_amount": 901})
    taxed = update(eur={"unit_amount": 900, "tax_behavior": "inclusive"})
    assert taxed["eur"].tax_behavior == "inclusive"
    with refused():
        update(eur={"unit_amount": 900, "tax_behavior": "exclusive"})


def test_a_changed_option_sends_an_event_that_does_not_show_it(api, sandbox, account, new_price):
    id = new_price().id
    sandbox.take_events()
    api.prices.update(id, {"currency_options": EUROS})
    edited = sandbox.edit_price(account, id, 950, currency="eur")
    assert (edited["unit_amount"], edited["currency_options"]["eur"]["unit_amount"]) == (1000, 950)
    events = sandbox.take_events()
    assert [event["type"] for event in events] == ["price.updated"] * 2
    assert "currency_options" not in events[0]["data"]["object"]


def test_moving_a_lookup_key_sends_an_event_for_both_prices(api, sandbox, new_price):
    move = {"lookup_key": unique("club"), "transfer_lookup_key": True}
    old = new_price(**move)
    sandbox.take_events()
    new = new_price(**move)
    api.prices.update(old.id, move)
    shown = [event["data"]["object"] for event in sandbox.take_events()]
    holds = [(price["id"], bool(price["lookup_key"])) for price in shown]
    assert holds == [(old.id, False), (new.id, True), (new.id, False), (old.id, True)]


def test_packages_do_not_combine_with_tiers(new_price):
    with refused(param="transform_quantity"):
        new_price(**tiered(), recurring=MONTHLY, transform_quantity={"divide_by": 5, "round": "up"})


@pytest.mark.parametrize(("currency", "digits"), [("usd", 8), ("idr", 12)])
def test_an_amount_has_only_so_many_digits(new_price, currency, digits):
    with refused(param="unit_amount"):
        new_price(currency=currency, unit_amount=10**digits)


def test_no_new_price_is_in_leva(new_price):
    with refused(param="currency"):
        new_price(currency="bgn")
    with refused():
        new_price(currency_options={"bgn": {"unit_amount": 900}})


def test_an_old_price_in_leva_can_be_archived_but_not_sold(
    api, sandbox, account, product, checkout
):
    id = sandbox.plant_price(account, product.id, currency="bgn", unit_amount=900)["id"]
    with refused():
        checkout("payment", {"price": id, "quantity": 1})
    assert api.prices.update(id, {"active": False}).currency == "bgn"


def test_a_product_holds_hundreds_of_prices_of_mixed_types(api, sandbox, product, new_price):
    made = [new_price(recurring=MONTHLY if number % 2 else None).id for number in range(210)]
    listed = api.prices.list({"product": product.id, "limit": 100})
    assert (len(ids(listed)), listed.has_more) == (100, True)
    assert [price.id for price in listed.auto_paging_iter()] == made[::-1]


@pytest.mark.parametrize(("rounding", "total"), [("up", 3000), ("down", 2000)])
def test_a_package_price_bills_whole_packages(
    sandbox, account, checkout, new_price, rounding, total
):
    price = new_price(recurring=MONTHLY, transform_quantity={"divide_by": 5, "round": rounding})
    session = checkout("subscription", one(price) | {"quantity": 11})
    id = sandbox.complete_checkout(account, session.id)["subscription"]
    assert session.amount_total == sandbox.renew(account, id)["total"] == total


def test_a_free_price_is_sold_without_a_payment(sandbox, account, checkout, new_price):
    done = sandbox.complete_checkout(account, checkout("payment", one(new_price(unit_amount=0))).id)
    assert (done["payment_status"], done["payment_intent"]) == ("no_payment_required", None)


def test_a_large_amount_of_rupiah_is_sold(checkout, new_price):
    price = new_price(currency="idr", unit_amount=150_000_000)
    assert checkout("payment", one(price)).amount_total == 150_000_000


def test_checkout_sells_in_one_of_a_prices_currencies(checkout, new_price):
    line = one(new_price(currency_options=EUROS))
    session = checkout("payment", line, currency="eur")
    assert (session.currency, session.amount_total) == ("eur", 900)
    with refused():
        checkout("payment", line, currency="gbp")


@pytest.mark.parametrize("inline", ["usd", "eur"])
def test_an_inline_price_cannot_join_a_sale_in_another_currency(checkout, new_price, inline):
    line = one(new_price(currency_options=EUROS))
    with refused():
        checkout("payment", line, fee(currency=inline), currency="eur")


def test_a_buyer_chooses_within_the_bounds_of_their_currency(sandbox, account, checkout, new_price):
    def bounds(preset):
        return {"custom_unit_amount": {"enabled": True, "minimum": preset, "preset": preset}}

    price = new_price(unit_amount=None, **bounds(900), currency_options={"eur": bounds(700)})
    session = checkout("payment", one(price), currency="eur")
    assert session.amount_total == 700
    assert sandbox.complete_checkout(account, session.id, amount=750)["amount_total"] == 750


def test_a_subscription_keeps_its_currency(api, sandbox, account, checkout, new_price):
    options = {"eur": {"tiers": [{"up_to": 10, "unit_amount": 7}, TIERS[1]]}}
    price = new_price(**tiered(), recurring=MONTHLY, currency_options=options)
    session = checkout("subscription", one(price) | {"quantity": 3}, currency="eur")
    id = sandbox.complete_checkout(account, session.id)["subscription"]
    renewal = sandbox.renew(account, id)
    assert (renewal["currency"], renewal["total"]) == ("eur", 21)
    (item,) = api.subscriptions.retrieve(id)["items"].data
    assert item.price.currency == "usd"

    def move(**terms):
        change = {"id": item.id, "price": new_price(recurring=MONTHLY, **terms).id}
        api.subscriptions.update(id, {"items": [change], "proration_behavior": "none"})

    with refused():
        move()
    move(currency_options=EUROS)
    assert sandbox.renew(account, id)["total"] == 900


def test_archiving_a_price_or_its_product_switches_off_payment_links(api, product, new_price):
    prices = new_price(), new_price()
    links = [api.payment_links.create({"line_items": [one(price)]}).id for price in prices]
    api.prices.update(prices[0].id, {"active": False})
    assert [api.payment_links.retrieve(id).active for id in links] == [False, True]
    api.products.update(product.id, {"active": False})
    assert not api.payment_links.retrieve(links[1]).active


def test_a_payment_link_stays_off_until_it_is_switched_on_again(api, new_price):
    price = new_price()
    link = api.payment_links.create({"line_items": [one(price)]}).id
    api.prices.update(price.id, {"active": False})
    with refused():
        api.payment_links.update(link, {"active": True})
    api.prices.update(price.id, {"active": True})
    assert not api.payment_links.retrieve(link).active
    assert api.payment_links.update(link, {"active": True}).active


def test_a_payment_link_shows_its_first_items_only_when_asked(api, new_price):
    prices = [new_price() for _ in range(11)]
    link = api.payment_links.create({"line_items": [one(price) for price in prices]})
    assert "line_items" not in link
    listed = api.payment_links.list({"active": True, "expand": ["data.line_items"]}).data[0]
    assert (listed.id, listed.line_items.has_more) == (link.id, True)
    items = api.payment_links.line_items.list(link.id, {"limit": 100}).data
    assert [item.price.id for item in items] == [price.id for price in prices]
