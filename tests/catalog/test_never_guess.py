"""An edit takes a product's terms from what is known, or is refused."""

from uuid import UUID, uuid4

import pytest

from app import db
from app.catalog import edits, inputs, store
from app.catalog.inputs import ProductInput
from app.catalog.model import InStripe, Terms, UnsupportedPrice
from app.errors import Conflict, Invalid
from tests.support.clients import refused

YEARLY = Terms(
    currency="eur",
    amount_minor=9000,
    billing_interval="year",
    billing_interval_count=1,
    usage_type="licensed",
)
THEIRS = UnsupportedPrice(stripe_price_id="price_1", reason="It counts events", is_default=True)
WHOLE = {"price": 12, "currency": "eur", "product_type": "subscription", "billing_interval": "year"}


def with_archived(*prices, product_type="subscription"):
    product = edits.new_product(uuid4(), {"name": "Club", "product_type": product_type})
    for terms in prices:
        product = product.but(prices=(*product.prices, edits.retired_price(terms)))
    return product


def edited(product, **fields):
    return inputs.updated(product, ProductInput(**fields))


def missing(product, **fields):
    with pytest.raises(Invalid) as refusal:
        edited(product, **fields)
    return set(refusal.value.fields)


def test_a_new_price_takes_after_the_archived_one():
    assert edited(with_archived(YEARLY), price=12).default_price.terms == YEARLY.but(
        amount_minor=1200
    )


def test_archived_prices_that_disagree_leave_it_to_the_creator():
    product = with_archived(YEARLY, YEARLY.but(currency="gbp"))

    assert missing(product, price=12) == {"currency"}
    assert edited(product, price=12, currency="chf").default_price.billing_interval == "year"
    assert "product_type" in missing(with_archived(YEARLY, product_type="one_time"), price=12)


def test_beside_an_unsupported_price_a_first_one_states_all_its_terms():
    product = with_archived().but(stripe=InStripe(unsupported_prices=(THEIRS,)))

    assert missing(product, price=12) == {"currency", "billing_interval", "product_type"}
    assert edited(product, **WHOLE).default_price.terms == YEARLY.but(amount_minor=1200)


def test_an_unsupported_default_is_not_replaced_by_an_edit_of_ours():
    product = edits.add_price(with_archived(), YEARLY)
    linked = {product.default_price.id: "price_2"}
    product = product.but(stripe=InStripe(unsupported_prices=(THEIRS,), price_ids=linked))

    with pytest.raises(Conflict, match="price_1"):
        edited(product, price=12)
    assert edited(product, name="Guild", nickname="Yearly").default_price.id in linked


def test_a_stored_price_in_bgn_stays_but_makes_no_new_one(shop):
    stored = edits.new_product(UUID(shop.id), {"name": "Club"})
    with db.transaction() as tx:
        store.insert(tx, [edits.add_price(stored, YEARLY.but(currency="bgn"))], "stripe")
    product = shop.read({"id": stored.id})
    path = f"/api/products/{stored.id}"

    assert shop.edit(product, **product | {"name": "Guild", "nickname": "Old"})["currency"] == "bgn"
    refused(shop.patch(path, {"price": 12}), 400, "currency")
    refused(shop.post(f"{path}/duplicate"), 400, "currency")
    assert shop.edit(product, price=12, currency="eur")["billing_interval"] == "year"
