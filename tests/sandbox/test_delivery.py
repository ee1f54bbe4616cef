import pytest

from devstack.sandbox.control import ControlError
from devstack.sandbox.server import serve
from tests.sandbox.support import SECRET, connect, wait_until


def make_products(api, count):
    return [api.products.create({"id": f"p{n:02}", "name": "Course"}).id for n in range(count)]


def delivered(sandbox, endpoint):
    wait_until(lambda: sandbox.pending_events() == 0)
    return [event.data.object.id for event in endpoint.accepted]


def test_events_queue_until_there_is_an_endpoint(sandbox, api, endpoint):
    made = make_products(api, 5)
    assert sandbox.pending_events() == 5
    sandbox.set_webhook(endpoint.url, SECRET)
    assert sorted(delivered(sandbox, endpoint)) == made


def test_taking_events_removes_only_that_accounts(sandbox, account, api):
    made = make_products(api, 3)
    make_products(connect(sandbox, sandbox.create_account()), 1)
    assert [event["data"]["object"]["id"] for event in sandbox.take_events(account)] == made
    assert (sandbox.take_events(account), sandbox.pending_events()) == ([], 1)


def test_an_event_is_retried_until_the_endpoint_takes_it(sandbox, api, endpoint):
    endpoint.status = 503
    sandbox.set_webhook(endpoint.url, SECRET)
    made = make_products(api, 1)
    wait_until(lambda: len(endpoint.refused) >= 2)
    endpoint.status = 200
    assert delivered(sandbox, endpoint) == made
    assert {event.id for event in endpoint.refused} == {endpoint.accepted[0].id}


def test_signatures_keep_real_time_when_the_clock_moves(sandbox, api, endpoint):
    sandbox.advance_clock(-86_400)  # The SDK refuses only signatures from the past.
    sandbox.set_webhook(endpoint.url, SECRET)
    made = make_products(api, 1)
    assert delivered(sandbox, endpoint) == made


@pytest.mark.parametrize(("mode", "copies"), [({"drop": 1}, 0), ({"repeat": 1}, 2)])
def test_events_can_be_dropped_or_repeated(sandbox, api, endpoint, mode, copies):
    sandbox.set_delivery(**mode)
    sandbox.set_webhook(endpoint.url, SECRET)
    made = make_products(api, 4)
    assert sorted(delivered(sandbox, endpoint)) == sorted(made * copies)


def test_paused_events_wait_and_can_be_released_shuffled(sandbox, api, endpoint):
    sandbox.set_delivery(paused=True)
    sandbox.set_webhook(endpoint.url, SECRET)
    made = make_products(api, 30)
    assert (sandbox.pending_events(), endpoint.accepted) == (30, [])
    sandbox.set_delivery(shuffle=True, seed=1)
    order = delivered(sandbox, endpoint)
    assert sorted(order) == made
    assert sorted(order[:15]) != made[:15]


@pytest.mark.parametrize("change", [("127.0.0.1", "127.1"), ("http:", "https:")])
def test_a_webhook_url_must_be_plain_http_on_a_known_loopback_name(sandbox, endpoint, change):
    with pytest.raises(ControlError, match="loopback"):
        sandbox.set_webhook(endpoint.url.replace(*change), SECRET)


def test_livemode_follows_the_key():
    with serve(secret_key="sk_live_x") as sandbox:
        api = connect(sandbox, sandbox.create_account(), key="sk_live_x")
        assert api.products.create({"name": "Course"}).livemode
        assert sandbox.take_events()[0]["livemode"]


def test_the_endpoint_is_listed_and_gets_only_the_events_it_enabled(sandbox, api, endpoint):
    sandbox.set_webhook(endpoint.url, SECRET, events=["product.updated"])
    (listed,) = connect(sandbox, None).webhook_endpoints.list().data
    assert (listed.url, listed.enabled_events) == (endpoint.url, ["product.updated"])
    api.products.update(api.products.create({"name": "Old"}).id, {"name": "New"})
    wait_until(lambda: sandbox.pending_events() == 0)
    assert [event.type for event in endpoint.accepted] == ["product.updated"]
