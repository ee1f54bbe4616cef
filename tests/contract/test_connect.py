from urllib.parse import parse_qsl, urlsplit

import pytest
import stripe

from tests.contract.support import refused
from tests.sandbox.support import visit

RETURN, REFRESH = "http://localhost/return", "http://localhost/refresh"
STANDARD = {
    "fees": {"payer": "account"},
    "losses": {"payments": "stripe"},
    "stripe_dashboard": {"type": "full"},
}


@pytest.fixture
def newcomer(platform):
    return platform.v1.accounts.create({"controller": STANDARD})


@pytest.fixture
def link(platform, newcomer):
    urls = {"return_url": RETURN, "refresh_url": REFRESH}
    params = {"account": newcomer.id, "type": "account_onboarding"}
    return platform.v1.account_links.create(params | urls)


@pytest.fixture
def consent(platform, sandbox):
    """Answers the OAuth page, and returns the query that the platform gets back."""

    def answer(**form):
        params = {"client_id": "ca_x", "redirect_uri": f"{RETURN}?a=1", "state": "s p&ce"}
        response = visit(platform.oauth.authorize_url(params), **form)
        return dict(parse_qsl(urlsplit(response.headers["Location"]).query))

    return answer


def redeem(platform, code):
    return platform.oauth.token({"grant_type": "authorization_code", "code": code})


def test_a_new_account_cannot_charge_but_takes_products(target, newcomer):
    assert (newcomer.charges_enabled, newcomer.details_submitted) == (False, False)
    assert target.client(newcomer.id).v1.products.create({"name": "Early"}).active


def test_type_and_controller_exclude_each_other(platform):
    with refused():
        platform.v1.accounts.create({"type": "standard", "controller": STANDARD})


def test_a_link_is_short_lived(link):
    assert 0 < link.expires_at - link.created <= 3600


def test_finishing_onboarding_enables_charges(sandbox, platform, newcomer, link):
    assert "Finish onboarding" in visit(link.url).text
    assert visit(link.url, action="finish").headers["Location"] == RETURN
    assert platform.v1.accounts.retrieve(newcomer.id).charges_enabled
    (event,) = sandbox.take_events(newcomer.id)
    assert event["type"] == "account.updated"
    assert event["data"]["previous_attributes"]["charges_enabled"] is False


def test_returning_does_not_prove_that_onboarding_finished(sandbox, platform, newcomer, link):
    visit(link.url)
    assert visit(link.url, action="leave").headers["Location"] == RETURN
    assert not platform.v1.accounts.retrieve(newcomer.id).details_submitted


def test_a_second_visit_goes_to_the_refresh_url(sandbox, link):
    assert visit(link.url).status_code == 200
    assert visit(link.url).headers["Location"] == REFRESH


def test_an_expired_link_goes_to_the_refresh_url(sandbox, link):
    sandbox.advance_clock(3600)
    assert visit(link.url).headers["Location"] == REFRESH


def test_oauth_returns_the_state_and_a_code_for_the_account(platform, target, consent):
    answer = consent(action="new")
    assert (answer["state"], answer["a"]) == ("s p&ce", "1")
    connected = redeem(platform, answer["code"]).stripe_user_id
    assert target.client(connected).v1.accounts.retrieve_current().charges_enabled


def test_oauth_reconnects_a_revoked_account(api, platform, sandbox, account, product, consent):
    sandbox.revoke(account)
    code = consent(action="existing", account=account)["code"]
    assert redeem(platform, code).stripe_user_id == account
    assert api.products.retrieve(product.id).name == product.name
    assert sandbox.take_events()[-1]["type"] == "account.application.authorized"


def test_denying_returns_an_error_and_no_code(consent):
    answer = consent(action="deny")
    assert (answer["error"], answer["state"]) == ("access_denied", "s p&ce")
    assert "code" not in answer


def test_redeeming_a_code_twice_costs_the_connection(api, platform, account, consent):
    code = consent(action="existing", account=account)["code"]
    redeem(platform, code)
    with pytest.raises(stripe.oauth_error.InvalidGrantError):
        redeem(platform, code)
    with pytest.raises(stripe.PermissionError):
        api.products.list()


def test_a_code_expires(platform, sandbox, consent):
    code = consent(action="new")["code"]
    sandbox.advance_clock(301)
    with pytest.raises(stripe.oauth_error.InvalidGrantError):
        redeem(platform, code)


def test_an_unknown_code_is_an_invalid_grant(platform):
    with pytest.raises(stripe.oauth_error.InvalidGrantError):
        redeem(platform, "ac_unknown")


def test_the_platform_can_disconnect_an_account(api, platform, sandbox, account):
    platform.oauth.deauthorize({"client_id": "ca_x", "stripe_user_id": account})
    with pytest.raises(stripe.PermissionError):
        api.products.list()
