import pytest
import stripe

from tests.contract.support import DAY, ids, refused, unique


@pytest.fixture
def key():
    return {"idempotency_key": unique("key")}


def replayed(headers):
    return headers.get("Idempotent-Replayed") == "true"


def test_a_replay_is_the_old_reply_and_not_current_state(api, key):
    first = api.products.create({"name": "Before"}, key)
    api.products.update(first.id, {"name": "After"})
    again = api.products.create({"name": "Before"}, key)
    assert (again.id, again.name) == (first.id, "Before")
    assert replayed(again.last_response.headers)
    assert not replayed(first.last_response.headers)


def test_a_reused_key_cannot_bring_back_an_earlier_state(api, product, key):
    api.products.update(product.id, {"name": "A"}, key)
    api.products.update(product.id, {"name": "B"})
    api.products.update(product.id, {"name": "A"}, key)
    assert api.products.retrieve(product.id).name == "B"


def test_a_key_is_tied_to_its_parameters_and_endpoint(api, key):
    product = api.products.create({"name": "A"}, key)
    with pytest.raises(stripe.IdempotencyError):
        api.products.create({"name": "B"}, key)
    with pytest.raises(stripe.IdempotencyError):
        api.products.update(product.id, {"name": "A"}, key)


def test_a_refusal_is_replayed_after_its_cause_is_gone(api, product, new_price, key):
    price = new_price()
    api.products.update(product.id, {"default_price": price.id})
    with refused():
        api.prices.update(price.id, {"active": False}, key)
    api.products.update(product.id, {"default_price": ""})
    with pytest.raises(stripe.InvalidRequestError) as caught:
        api.prices.update(price.id, {"active": False}, key)
    assert replayed(caught.value.headers)


def test_a_validation_error_leaves_the_key_unused(api, key):
    with refused("parameter_unknown"):
        api.products.create({"name": "A", "colour": "red"}, key)
    assert api.products.create({"name": "A"}, key).name == "A"


def test_a_key_has_at_most_255_characters(api):
    assert api.products.create({"name": "A"}, {"idempotency_key": unique("k").ljust(255, "k")}).id
    with pytest.raises((stripe.InvalidRequestError, stripe.IdempotencyError)):
        api.products.create({"name": "A"}, {"idempotency_key": unique("k").ljust(256, "k")})


def test_after_a_day_the_same_key_creates_again(api, sandbox, key):
    first = api.products.create({"name": "A"}, key)
    sandbox.advance_clock(DAY - 60)
    assert api.products.create({"name": "A"}, key).id == first.id
    sandbox.advance_clock(120)
    second = api.products.create({"name": "A"}, key)
    assert ids(api.products.list()) == [second.id, first.id]
