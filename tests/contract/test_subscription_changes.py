import pytest

from tests.contract.support import DAY, days_ahead, one, refused, sent
from tests.sandbox.support import visit

WEEKLY = {"interval": "week"}
CANCELLING = {"features": {"subscription_cancel": {"enabled": True}}}


@pytest.fixture
def weekly(new_price):
    return lambda amount: new_price(unit_amount=amount, recurring=WEEKLY)


@pytest.fixture
def move(api):
    def change(id, price, behavior="create_prorations"):
        (item,) = api.subscriptions.retrieve(id)["items"].data
        items = [{"id": item.id, "price": price.id}]
        api.subscriptions.update(id, {"items": items, "proration_behavior": behavior})

    return change


def amounts(invoice):
    return [line["amount"] for line in invoice["lines"]["data"]]


def price_of(api, id):
    return api.subscriptions.retrieve(id)["items"].data[0].price.id


def resent(schedule):
    return [
        {"start_date": phase.start_date, "end_date": phase.end_date}
        | {"items": [{"price": item.price} for item in phase["items"]]}
        for phase in schedule.phases
    ]


@pytest.mark.parametrize(("mode", "credit"), [("flexible", 0), ("classic", -200)])
def test_flexible_mode_credits_nothing_for_free_days(
    sandbox, account, buy, weekly, move, mode, credit
):
    options = {"billing_cycle_anchor": days_ahead(2), "proration_behavior": "none"}
    options["billing_mode"] = {"type": mode}
    id = buy("subscription", one(weekly(700)), subscription_data=options)["subscription"]
    move(id, weekly(1400))
    assert amounts(sandbox.renew(account, id)) == [credit, 400, 1400]


@pytest.mark.parametrize(("mode", "credit"), [("flexible", -700), ("classic", -1400)])
def test_flexible_mode_credits_the_price_that_was_billed(
    sandbox, account, weekly, move, mode, credit
):
    id = sandbox.subscribe(account, [weekly(700).id], billing_mode=mode)["id"]
    move(id, weekly(1400), "none")
    move(id, weekly(2100))
    move(id, weekly(70))
    assert amounts(sandbox.renew(account, id)) == [credit, 2100, -2100, 70, 70]


def test_unpaid_time_is_credited_too(sandbox, account, weekly, move):
    id = sandbox.subscribe(account, [weekly(4000).id])["id"]
    sandbox.renew(account, id, pay=False)
    move(id, weekly(1000))
    assert sandbox.renew(account, id)["total"] == -2000


@pytest.mark.parametrize(("mode", "flag"), [("flexible", False), ("classic", True)])
def test_the_portal_cancels_by_date_in_flexible_mode(api, sandbox, account, weekly, mode, flag):
    id = sandbox.subscribe(account, [weekly(700).id], billing_mode=mode)["id"]
    sandbox.cancel_in_portal(account, id)
    assert sandbox.cancel_in_portal(account, id, undo=True)["cancel_at"] is None
    sandbox.cancel_in_portal(account, id)
    found = api.subscriptions.retrieve(id)
    assert (found.status, found.cancel_at_period_end) == ("active", flag)
    assert found.cancel_at == found["items"].data[0].current_period_end
    sandbox.renew(account, id)
    assert sent(sandbox)[-1] == "customer.subscription.deleted"


def test_a_later_cancel_at_lets_renewals_go_on(api, sandbox, account, weekly):
    id = sandbox.subscribe(account, [weekly(700).id])["id"]
    api.subscriptions.update(id, {"cancel_at": days_ahead(30)})
    assert sandbox.renew(account, id)["total"] == 700
    assert api.subscriptions.update(id, {"cancel_at": ""}).cancel_at is None


def test_the_portal_needs_a_configuration(api, sandbox, account, customer):
    portal, params = api.billing_portal, {"customer": customer.id}
    with refused():
        portal.sessions.create(params)
    ours = portal.configurations.create(CANCELLING | {"metadata": {"ours": "1"}})
    assert [found.metadata.ours for found in portal.configurations.list({"active": True})] == ["1"]
    assert portal.sessions.create(params | {"configuration": ours.id}).url
    with refused():
        portal.sessions.create(params)
    default = sandbox.save_portal_settings(account)
    assert portal.sessions.create(params).configuration == default["id"]


def test_a_buyer_cancels_on_the_portals_page(api, sandbox, account, weekly):
    held = sandbox.subscribe(account, [weekly(700).id])
    configuration = api.billing_portal.configurations.create(CANCELLING).id
    params = {"customer": held["customer"], "return_url": "http://localhost/back"}
    url = api.billing_portal.sessions.create(params | {"configuration": configuration}).url
    assert "Cancel subscription" in visit(url).text
    visit(url, action=held["id"])
    assert "will not renew" in visit(url).text
    assert api.subscriptions.retrieve(held["id"]).cancel_at


@pytest.mark.parametrize("wait", [0, 7 * DAY])
def test_a_later_phase_undoes_a_change_of_item(api, sandbox, account, weekly, move, wait):
    old, new = weekly(700), weekly(900)
    id = sandbox.subscribe(account, [old.id])["id"]
    schedule = sandbox.add_phase(account, id, [old.id])["id"]
    move(id, new, "none")
    found = api.subscriptions.retrieve(id, {"expand": ["schedule"]}).schedule
    assert found.phases[1]["items"][0].price == old.id
    for status in ("active", "released"):
        sandbox.advance_clock(wait)
        assert sandbox.renew(account, id)["total"] == 700
        assert api.subscription_schedules.retrieve(schedule).status == status


def test_updating_phases_moves_the_subscription(api, sandbox, account, weekly):
    old, new = weekly(700), weekly(900)
    id = sandbox.subscribe(account, [old.id])["id"]
    schedule = api.subscription_schedules.retrieve(sandbox.add_phase(account, id, [old.id])["id"])
    api.prices.update(old.id, {"active": False})
    now, later = resent(schedule)
    moved = {"items": [{"price": new.id}]}

    def update(*phases):
        params = {"phases": list(phases), "proration_behavior": "none"}
        api.subscription_schedules.update(schedule.id, params)

    with refused():
        update(later | moved)
    with refused():
        update(now, later | {"start_date": later["start_date"] + 1})
    update(now | moved, later)
    assert price_of(api, id) == new.id
    update(now, later | moved)
    assert price_of(api, id) == old.id
    assert sandbox.renew(account, id)["total"] == 900


def test_a_schedule_decides_when_its_subscription_ends(api, sandbox, account, weekly):
    id = sandbox.subscribe(account, [weekly(700).id])["id"]
    schedules = api.subscription_schedules
    schedule = schedules.create({"from_subscription": id})
    with refused():
        api.subscriptions.update(id, {"cancel_at_period_end": True})
    schedules.update(schedule.id, {"end_behavior": "cancel"})
    assert api.subscriptions.retrieve(id).cancel_at == schedule.phases[0].end_date
    assert schedules.release(schedule.id).released_subscription == id
    assert api.subscriptions.retrieve(id).schedule is None
