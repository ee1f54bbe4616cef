"""Onboarding and OAuth, clicked through on the sandbox's pages."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
import requests

from tests.support.clients import Client, at_once, ok, refused, sql

ROUTES = ["onboarding-link", "oauth-link", "reconcile", "import"]


@pytest.fixture
def newcomer(new_shop):
    return new_shop("", name="<b>Studio</b>")


@pytest.fixture
def browser(app):
    return Client(app, None)


def state(shop):
    return ok(shop.get("/api/stripe"))


def at_stripe(url, **form):
    """Open a page of the sandbox, press a button if asked to, and return where that leads."""
    assert urlsplit(url).hostname == "127.0.0.1"
    answer = requests.get(url, allow_redirects=False, timeout=10)
    if form:
        answer = requests.post(url, form, allow_redirects=False, timeout=10)
    return answer.headers["Location"]


def link(shop, kind):
    return ok(shop.post(f"/api/stripe/{kind}-link"))["url"]


def consent(shop, **form):
    """The fields that Stripe sends the browser back with."""
    return dict(parse_qsl(urlsplit(at_stripe(link(shop, "oauth"), **form)).query))


def confirm(browser, fields, action="connect"):
    return browser.post("/connect/oauth/return", data=fields | {"action": action})


def title(page, status=200):
    assert (page.status_code, page.mimetype) == (status, "text/html"), page.text
    return re.search("<h1>(.*)</h1>", page.text)[1]


def count(stripe, op):
    return [call.op for call in stripe.calls()].count(op)


@pytest.mark.parametrize("route", ROUTES)
def test_a_route_needs_the_permission_to_manage_stripe(shop, admin, route):
    refused(admin.client_with(shop, "can_create_product").post(f"/api/stripe/{route}"), 403)
    assert (
        admin.client_with(shop, "can_manage_stripe").post(f"/api/stripe/{route}").status_code < 300
    )


def test_returning_from_onboarding_is_not_proof_that_it_finished(newcomer, browser, stripe):
    assert state(newcomer)["state"] == "not_connected"
    left = browser.get(at_stripe(link(newcomer, "onboarding"), action="leave"))
    assert (title(left), state(newcomer)["state"]) == ("Onboarding is not finished", "onboarding")
    for route in ("/api/stripe/import", "/api/stripe/reconcile"):
        refused(newcomer.post(route), 409, code="STRIPE_NOT_CONNECTED")

    done = browser.get(at_stripe(link(newcomer, "onboarding"), action="finish"))

    assert (title(done), 'href="/"' in done.text) == ("Stripe is connected", True)
    now = state(newcomer)
    assert (now["connected_via"], now["charges_enabled"]) == ("onboarding", True)
    assert count(stripe, "account.create") == 1


@pytest.mark.parametrize("event_arrives", [True, False])
def test_onboarding_ends_without_the_creator_returning(shop, stripe, worker, event_arrives):
    product, old = shop.add(), shop.account
    link(shop, "onboarding")
    shop.account = state(shop)["onboarding_account_id"]
    worker.settle()
    assert state(shop)["stripe_account_id"] == old

    stripe.finish_onboarding(shop.account)
    if not event_arrives:
        worker.skip_waits(7 * 3600)
    worker.settle(deliver=event_arrives)

    assert state(shop)["previous_accounts"] == [{"stripe_account_id": old, "in_reach": True}]
    assert shop.stripe_product(product)["name"] == "Poster"


def test_an_abandoned_onboarding_does_not_replace_a_later_choice(newcomer, admin, stripe, worker):
    link(newcomer, "onboarding")
    abandoned = state(newcomer)["onboarding_account_id"]
    admin.connect(newcomer, stripe.create_account())
    stripe.finish_onboarding(abandoned)
    worker.settle()

    assert state(newcomer)["stripe_account_id"] == newcomer.account


def test_a_lost_reply_or_a_double_click_makes_one_account(newcomer, stripe):
    before = len(stripe.objects(stripe.platform_account(), "account"))
    stripe.fail("account.create", "error_before")
    refused(newcomer.post("/api/stripe/onboarding-link"), 503)
    stripe.fail("account.create", "lose_reply")
    refused(newcomer.post("/api/stripe/onboarding-link"), 503)
    at_once(3, lambda _: link(newcomer, "onboarding"))

    assert len(stripe.objects(stripe.platform_account(), "account")) == before + 1


def test_a_used_onboarding_link_is_renewed_for_a_while(newcomer, browser):
    url = link(newcomer, "onboarding")
    back = at_stripe(url, action="leave")
    refresh = at_stripe(url)

    assert "/onboarding/return" in at_stripe(browser.get(refresh).location, action="leave")
    assert title(browser.get(back.replace("/return", "/refresh")), 404)
    sql("UPDATE tokens SET expires_at = now()")
    assert title(browser.get(refresh), 404) == title(browser.get(back), 404)


def test_oauth_names_the_creator_before_it_connects_anything(newcomer, browser, stripe, worker):
    account = stripe.create_account()
    fields = consent(newcomer, action="existing", account=account)

    asked = browser.get("/connect/oauth/return", query_string=fields)
    assert "&lt;b&gt;Studio&lt;/b&gt;" in asked.text
    assert "frame-ancestors 'none'" in asked.headers["Content-Security-Policy"]
    assert (state(newcomer)["state"], count(stripe, "oauth.token")) == ("not_connected", 0)

    answers = at_once(4, lambda _: confirm(browser, fields).status_code)
    worker.settle()

    assert (sorted(answers), count(stripe, "oauth.token")) == ([200, 404, 404, 404], 1)
    now = state(newcomer)
    assert (now["stripe_account_id"], now["charges_enabled"]) == (account, True)


def test_an_oauth_code_is_never_sent_twice(newcomer, browser, stripe):
    fields = consent(newcomer, action="new")
    stripe.fail("oauth.token", "lose_reply")

    assert [confirm(browser, fields).status_code for _ in range(2)] == [409, 404]
    assert (count(stripe, "oauth.token"), state(newcomer)["state"]) == (1, "not_connected")


@pytest.mark.parametrize("how", ["denied", "cancelled", "expired", "superseded", "altered"])
def test_a_state_that_is_no_longer_good_connects_nothing(newcomer, admin, browser, stripe, how):
    fields = consent(newcomer, action="new")
    if how == "denied":
        denial = {"state": fields["state"], "error": "access_denied"}
        assert title(browser.get("/connect/oauth/return", query_string=denial))
    elif how == "cancelled":
        assert title(confirm(browser, fields, "cancel")) == "Nothing was connected"
    elif how == "expired":
        sql("UPDATE tokens SET expires_at = now()")
    elif how == "superseded":
        admin.connect(newcomer, stripe.create_account())
    else:
        fields["state"] = fields["state"].partition(".")[0] + ".é\x00"

    assert title(confirm(browser, fields), 404) == "That did not work"
    assert count(stripe, "oauth.token") == 0


def test_oauth_cannot_take_another_creators_account(shop, newcomer, browser):
    page = confirm(browser, consent(newcomer, action="existing", account=shop.account))

    assert (page.status_code, "connected to another creator" in page.text) == (409, True)
    assert (state(shop)["state"], state(newcomer)["state"]) == ("connected", "not_connected")


def test_oauth_says_when_the_platform_has_not_set_it_up(newcomer, configure):
    configure(STRIPE_CLIENT_ID="")

    refused(newcomer.post("/api/stripe/oauth-link"), 409, code="OAUTH_NOT_CONFIGURED")
    assert state(newcomer)["oauth_available"] is False
