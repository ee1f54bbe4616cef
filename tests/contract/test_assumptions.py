"""What we rely on although Stripe's docs do not settle it. Run these first on real Stripe."""

import pytest

from tests.contract.support import MONTHLY, TIERS, fee, ids, refused, tiered, unique


def test_an_inactive_product_takes_a_new_price_and_default(api, product, new_price):
    api.products.update(product.id, {"active": False})
    price = new_price()
    assert api.products.update(product.id, {"default_price": price.id}).default_price == price.id


def test_a_draft_takes_default_price_data(api):
    data = {"currency": "usd", "unit_amount": 1000}
    draft = api.products.create({"name": "Draft", "active": False, "default_price_data": data})
    assert api.prices.retrieve(draft.default_price).active


def test_a_default_price_data_price_is_listed_and_archived_like_any_other(api):
    data = {"currency": "usd", "unit_amount": 1000}
    product = api.products.create({"name": "Course", "default_price_data": data})
    assert ids(api.prices.list({"product": product.id})) == [product.default_price]
    api.products.update(product.id, {"default_price": "", "active": False})
    assert not api.prices.update(product.default_price, {"active": False}).active


def test_an_empty_string_clears_the_statement_descriptor(api):
    id = api.products.create({"name": "Club", "statement_descriptor": "THE CLUB"}).id
    assert not api.products.update(id, {"statement_descriptor": ""}).statement_descriptor


def test_the_largest_amount_we_send_is_accepted(new_price):
    assert new_price(unit_amount=99_999_999).unit_amount == 99_999_999


def test_the_longest_name_and_image_url_we_send_are_accepted(api):
    name, image = "n" * 250, "https://example.com/".ljust(2048, "a")
    product = api.products.create({"name": name, "images": [image]})
    assert (product.name, product.images) == (name, [image])


def test_a_list_takes_a_hundred_ids(api, product):
    wanted = [product.id] + [unique("prod") for _ in range(99)]
    assert ids(api.products.list({"ids": wanted, "limit": 100})) == [product.id]


@pytest.mark.parametrize(("currency", "digits"), [("idr", 12), ("cop", 10), ("inr", 9)])
def test_a_price_can_be_as_large_as_a_charge_in_its_currency(new_price, currency, digits):
    most = 10**digits - 1
    assert new_price(currency=currency, unit_amount=most).unit_amount == most


def test_the_tiers_of_a_currency_option_need_their_own_expansion(api, product, new_price):
    price = new_price(**tiered(), recurring=MONTHLY, currency_options={"eur": {"tiers": TIERS}})
    shallow = api.prices.retrieve(price.id, {"expand": ["tiers", "currency_options"]})
    assert "tiers" not in shallow.currency_options["eur"]
    wanted = ["data.currency_options.eur.tiers", "data.currency_options.jpy.tiers"]
    (listed,) = api.prices.list({"product": product.id, "expand": wanted}).data
    assert [tier.up_to for tier in listed.currency_options["eur"].tiers] == [10, None]
    assert "tiers" not in listed.currency_options["usd"]
    with refused(param="expand"):  # Five levels.
        api.products.list({"expand": ["data.default_price.currency_options.eur.tiers"]})


def test_an_empty_string_clears_a_nickname(api, new_price):
    assert api.prices.update(new_price(nickname="Launch").id, {"nickname": ""}).nickname is None


def test_a_customer_excludes_a_customer_email(checkout, customer):
    with refused():
        checkout("payment", fee(), customer=customer.id, customer_email="ada@example.com")


def test_the_platform_can_make_a_portal_configuration_for_an_account(api, customer):
    features = {"invoice_history": {"enabled": True}}
    id = api.billing_portal.configurations.create({"features": features}).id
    assert api.billing_portal.sessions.create({"customer": customer.id, "configuration": id}).url
