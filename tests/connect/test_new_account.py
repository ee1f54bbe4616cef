"""Creating a creator's account, on each kind of platform."""

import pytest

from app import db
from app.gateway import platform
from tests.support.clients import at_once, ok, refused, sql


@pytest.fixture
def newcomer(new_shop):
    return new_shop("")


def ask(shop, **body):
    return shop.post("/api/stripe/onboarding-link", body)


def made_for(shop):
    """The country of each account that Stripe holds for this creator."""
    held = shop.stripe.objects(shop.stripe.platform_account(), "account")
    return [a["country"] for a in held if a["metadata"].get("creator_id") == shop.id]


def problems():
    with db.autocommit() as tx:
        return platform.problems(tx)


@pytest.mark.parametrize(
    ("kind", "apis"), [("older", "2"), ("new", "2"), ("dormant", "2"), ("no_v2", "21")]
)
def test_a_country_gets_an_account_on_any_working_platform(newcomer, stripe, worker, kind, apis):
    stripe.set_platform(kind)
    ok(ask(newcomer, country="de")), ok(ask(newcomer, country="DE")), ok(ask(newcomer))
    stripe.finish_onboarding(ok(newcomer.get("/api/stripe"))["onboarding_account_id"])
    worker.settle()

    assert "".join(call.path[2] for call in stripe.calls() if call.op == "account.create") == apis
    assert (made_for(newcomer), ok(newcomer.get("/api/stripe"))["state"]) == (["DE"], "connected")
    assert problems() == []


@pytest.mark.parametrize("kind", ["new", "dormant"])
def test_a_platform_without_v1_asks_for_the_country(newcomer, stripe, kind):
    stripe.set_platform(kind)

    assert "is required" in refused(ask(newcomer), 400, "country")["message"]
    assert (made_for(newcomer), problems()) == ([], [])


@pytest.mark.parametrize("country", ["ZZ", "Germany", 49])
def test_a_bad_country_is_the_creators_to_mend(newcomer, country):
    refused(ask(newcomer, country=country), 400, "country")
    ok(ask(newcomer, country="FR"))

    assert (made_for(newcomer), problems()) == (["FR"], [])


@pytest.mark.parametrize("body", [{}, {"country": "DE"}])
def test_the_platforms_refusal_goes_to_the_operator_until_it_is_mended(newcomer, stripe, body):
    stripe.set_platform("unfinished")
    answer = refused(ask(newcomer, **body), 503, code="ONBOARDING_UNAVAILABLE")
    [problem] = problems()
    assert ("platform profile" in problem, "profile" in str(answer)) == (True, False)

    stripe.set_platform("older")
    ok(ask(newcomer, **body))
    assert (len(made_for(newcomer)), problems()) == (1, [])


def test_a_refused_link_goes_to_the_operator_too(newcomer, stripe):
    stripe.fail("account_link.create", "reject")
    refused(ask(newcomer, country="DE"), 503, code="ONBOARDING_UNAVAILABLE")
    assert "Account Links" in problems()[0]

    ok(ask(newcomer, country="DE"))
    assert (made_for(newcomer), problems()) == (["DE"], [])


@pytest.mark.parametrize("fault", ["lose_reply", "lose_request", "error_before", "error_after"])
@pytest.mark.parametrize("retry", [{}, {"country": "DE"}])
def test_a_retry_makes_no_second_account(newcomer, stripe, fault, retry):
    stripe.fail("account.create", fault)
    refused(ask(newcomer, country="DE"), 503)
    at_once(3, lambda _: ask(newcomer, **retry))
    ok(ask(newcomer, **retry))

    assert made_for(newcomer) == ["DE"]


@pytest.mark.parametrize("retry", [{}, {"country": "DE"}])
def test_a_lost_reply_of_the_fallback_is_resent_as_it_was(newcomer, stripe, retry):
    stripe.set_platform("no_v2")
    stripe.fail("account.create", "lose_reply", skip=1)
    refused(ask(newcomer, country="DE"), 503)
    stripe.set_platform("older")
    ok(ask(newcomer, **retry))

    assert made_for(newcomer) == ["DE"]


def test_a_key_that_the_last_release_stored_is_resent_to_v1(newcomer, stripe):
    sql("UPDATE creators SET onboarding_key = 'shelfsync:onboarding:' || id")
    ok(ask(newcomer, country="DE"))

    [call] = [call for call in stripe.calls() if call.op == "account.create"]
    assert (call.path, "country" in call.params) == ("/v1/accounts", False)


def test_another_country_starts_another_account(newcomer):
    def account_for(country):
        ok(ask(newcomer, country=country))
        return ok(newcomer.get("/api/stripe"))["onboarding_account_id"]

    assert account_for("DE") != account_for("AT") != account_for("DE")
    assert made_for(newcomer) == ["DE", "AT"]


@pytest.mark.parametrize("with_code", [True, False])
@pytest.mark.parametrize("body", [{}, {"country": "DE"}])
@pytest.mark.parametrize("kind", ["account", "account_link"])
def test_a_key_that_lacks_a_permission_goes_to_the_operator(
    newcomer, stripe, kind, body, with_code
):
    stripe.deny_permission(f"{kind}.write", with_code=with_code)
    answer = refused(ask(newcomer, **body), 503, code="ONBOARDING_UNAVAILABLE")
    [problem] = problems()
    assert (f"rak_{kind}_write" in problem, "rak_" in str(answer)) == (True, False)

    stripe.clear_faults()
    ok(ask(newcomer, **body))
    assert (len(made_for(newcomer)), problems()) == (1, [])


def set_email(admin, shop, email):
    ok(admin.patch(f"/admin/creators/{shop.id}", {"email": email}))


def emails_for(shop):
    held = shop.stripe.objects(shop.stripe.platform_account(), "account")
    return [a["email"] for a in held if a["metadata"].get("creator_id") == shop.id]


@pytest.mark.parametrize(("ours", "sent"), [("ada@example.com",) * 2, ("ada@home", None)])
def test_the_creators_email_is_sent_if_stripe_takes_it(newcomer, admin, stripe, ours, sent):
    stripe.set_platform("new"), set_email(admin, newcomer, ours)
    ok(ask(newcomer, country="DE"))

    assert emails_for(newcomer) == [sent]


def test_an_email_that_changes_after_a_lost_reply_makes_no_second_account(newcomer, admin, stripe):
    set_email(admin, newcomer, "ada@example.com"), stripe.fail("account.create", "lose_reply")
    refused(ask(newcomer, country="DE"), 503)
    set_email(admin, newcomer, "lovelace@example.com")
    ok(ask(newcomer, country="DE"))

    assert emails_for(newcomer) == ["ada@example.com"]


def test_a_missing_email_is_not_blamed_on_the_platform(newcomer, admin, stripe):
    stripe.set_platform("needs_email")

    refused(ask(newcomer, country="DE"), 409, code="CREATOR_EMAIL_REQUIRED")
    assert problems() == []
    set_email(admin, newcomer, "ada@example.com")
    ok(ask(newcomer, country="DE"))


def test_a_french_platform_uses_v1_or_is_told_why_it_cannot(newcomer, stripe, platform_in):
    platform_in("FR"), stripe.set_platform("new")
    refused(ask(newcomer, country="DE"), 503, code="ONBOARDING_UNAVAILABLE")
    assert "account token" in problems()[0]

    stripe.set_platform("older")
    ok(ask(newcomer, country="DE"))
    assert (made_for(newcomer), problems()) == (["DE"], [])
