import pytest
import stripe

from tests.contract.support import MONTHLY, fee, refused

BOX = {"height": 1.5, "length": 10, "weight": 8.25, "width": 4}


def test_a_product_keeps_its_url_and_how_it_ships(api):
    given = {"url": "https://example.com/mug", "shippable": True, "package_dimensions": BOX}
    product = api.products.create({"name": "Mug"} | given)
    assert given.items() <= product.to_dict().items()
    cleared = api.products.update(product.id, {"url": "", "package_dimensions": ""})
    assert (cleared.url, cleared.package_dimensions) == (None, None)
    with refused(param="package_dimensions[weight]"):
        api.products.update(product.id, {"package_dimensions": BOX | {"weight": 0.125}})


@pytest.mark.parametrize("field", ["statement_descriptor", "unit_label"])
def test_a_good_takes_no_field_of_a_service(api, field):
    good = api.products.create({"name": "Mug", "type": "good"})
    with refused(param=field):
        api.products.update(good.id, {field: "MUG"})


def test_a_product_made_from_inline_data_cannot_be_updated(api, checkout):
    session = checkout("subscription", fee(recurring=MONTHLY), expand=["line_items"])
    with refused():
        api.products.update(session.line_items.data[0].price.product, {"name": "Other"})


@pytest.mark.parametrize("path", ["café.png", "a[1].png", "a|b.png", "100%.png"])
def test_a_url_must_be_encoded(api, product, checkout, path):
    url = f"https://example.com/{path}"
    with refused(param="images[0]"):
        api.products.update(product.id, {"images": [url]})
    with refused(param="url"):
        api.products.update(product.id, {"url": url})
    for name in ("success_url", "cancel_url"):
        with refused(param=name):
            checkout("payment", fee(), **{name: url})


def test_an_encoded_url_may_hold_the_session_placeholder(checkout):
    url = "https://example.com/gr%C3%BC%C3%9Fe?id={CHECKOUT_SESSION_ID}"
    assert checkout("payment", fee(), success_url=url).success_url == url


def test_an_unknown_tax_code_spoils_the_whole_update(api, product):
    with refused(param="tax_code"):
        api.products.update(product.id, {"tax_code": "txcd_12345678", "active": False})
    assert api.products.update(product.id, {"tax_code": "txcd_10103000"}).active


@pytest.mark.parametrize("param", ["description", None])
def test_a_field_can_be_refused_for_good(api, sandbox, account, product, param):
    sandbox.refuse_field(account, "description", with_param=bool(param))
    for _ in range(2):
        with pytest.raises(stripe.InvalidRequestError) as caught:
            api.products.update(product.id, {"description": "New", "active": False})
        assert caught.value.param == param
    assert api.products.update(product.id, {"name": "Other"}).active
    sandbox.clear_faults()
    assert api.products.update(product.id, {"description": "New"}).description == "New"


def test_a_refusal_can_be_of_one_value_on_one_product(api, sandbox, account, product):
    sandbox.refuse_field(account, "name", "Bad", product.id)
    with refused(param="name"):
        api.products.update(product.id, {"name": "Bad"})
    api.products.update(product.id, {"name": "Good"})
    api.products.create({"name": "Bad"})
