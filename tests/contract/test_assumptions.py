"""What we rely on although Stripe's docs do not settle it. Run these first on real Stripe."""

from tests.contract.support import ids, unique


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
