from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
import stripe

from devstack.sandbox.api import ROUTES
from devstack.sandbox.control import ControlError
from tests.sandbox.support import KEY, connect

MONTHLY = {"currency": "usd", "unit_amount": 500, "recurring": {"interval": "month"}}


def send(sandbox, method, path, body=b""):
    return requests.request(method, sandbox.url + path, data=body, auth=(KEY, ""), timeout=20)


@pytest.mark.parametrize("route", ROUTES)
def test_every_route_refuses_a_parameter_that_the_sdk_does_not_list(sandbox, route):
    method, path = route.replace("{id}", "x").split()
    error = send(sandbox, method, f"{path}?api_key=1").json()["error"]
    assert (error["code"], error["param"]) == ("parameter_unknown", "api_key")


def test_a_parameter_that_is_not_modelled_is_refused_and_not_ignored(api):
    with pytest.raises(stripe.InvalidRequestError, match="does not model"):
        api.customers.create({"tax_exempt": "exempt"})


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"name=%ff",
        b"name=+",
        b"name[a]=1",
        b"name=A&name[a]=1",
        b"name=A&active=maybe",
        b"name=A&images=one",
        b"name=A&images[x]=one",
        b"name=A&images[0]=http://[",
        b"name=A&id=a/b",
        b"name=A&expand[]=name",
        b"name=A&default_price_data[currency]=usd&default_price_data[unit_amount_decimal]=NaN",
        b"name=A&metadata" + b"[a]" * 5000 + b"=1",
    ],
    ids=lambda body: body[:40],
)
def test_malformed_input_is_a_400_that_writes_nothing(sandbox, body):
    assert send(sandbox, "POST", "/v1/products", body).status_code == 400
    assert sandbox.objects(sandbox.platform_account(), "product") == []


def test_an_unknown_url_is_a_404(sandbox):
    assert send(sandbox, "DELETE", "/v1/prices/price_1").status_code == 404


def test_the_log_holds_typed_parameters_and_no_controls(sandbox, account, api):
    params = {"name": "Club", "active": False, "default_price_data": MONTHLY}
    api.products.create(params, {"idempotency_key": "key"})
    connect(sandbox, None).products.list()
    sandbox.objects(account, "product")
    (call,) = sandbox.calls(account)
    assert (call.op, call.method, call.path) == ("product.create", "POST", "/v1/products")
    assert (call.params, call.idempotency_key, call.status) == (params, "key", 200)
    assert [call.account for call in sandbox.calls()] == [account, sandbox.platform_account()]
    sandbox.clear_calls()
    assert sandbox.calls() == []


def test_a_price_list_shows_only_active_prices_unless_asked(api):
    product = api.products.create({"name": "Club"})
    api.prices.create(MONTHLY | {"product": product.id, "active": False})
    assert api.prices.list().data == []


def test_concurrent_creates_are_each_listed_once_across_pages(api):
    def create(number):
        return api.products.create({"name": f"Course {number}"}).id

    with ThreadPoolExecutor(8) as pool:
        made = list(pool.map(create, range(150)))
    listed = [product.id for product in api.products.list({"limit": 100}).auto_paging_iter()]
    assert sorted(listed) == sorted(made)


def test_a_subscription_can_be_steered_until_it_ends(sandbox, account, api):
    old, new = (
        api.products.create({"name": name, "default_price_data": MONTHLY}).default_price
        for name in "AB"
    )
    sandbox.take_events()
    id = sandbox.subscribe(account, [old], quantity=2)["id"]
    (item,) = sandbox.set_subscription(account, id, "paused", [new])["items"]["data"]
    assert (item["price"]["id"], item["quantity"]) == (new, 2)
    sandbox.set_subscription(account, id, "canceled")
    sent = [event["type"].rpartition(".")[2] for event in sandbox.take_events()[1:]]
    assert sent == ["created", "updated", "paused", "deleted"]
    with pytest.raises(ControlError, match="ended"):
        sandbox.set_subscription(account, id, "active")
    with pytest.raises(ControlError, match="has been used"):
        sandbox.delete_price(account, new)
