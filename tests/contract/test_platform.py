import pytest
import stripe

from devstack.sandbox.old_events import in_old_version
from tests.contract.support import refused, sent, unique
from tests.sandbox.support import visit

MERCHANT = {
    "dashboard": "full",
    "identity": {"country": "de"},
    "configuration": {"merchant": {"capabilities": {"card_payments": {"requested": True}}}},
    "defaults": {"responsibilities": {"fees_collector": "stripe", "losses_collector": "stripe"}},
}


@pytest.fixture
def create(platform):
    return platform.v2.core.accounts.create


def test_a_v2_account_needs_a_country(create):
    with refused("identity_country_required"):
        create({name: value for name, value in MERCHANT.items() if name != "identity"})
    with refused():
        create(MERCHANT | {"identity": {"country": "zz"}})


def test_a_v2_account_shows_only_what_is_included(create):
    made = create(MERCHANT | {"include": ["identity"], "metadata": {"creator": "1"}})
    assert (made.identity.country, made.metadata["creator"], made.defaults) == ("DE", "1", None)


def test_a_v2_key_makes_one_account(create):
    key = {"idempotency_key": unique("key")}
    assert create(MERCHANT, key).id == create(MERCHANT, key).id
    with pytest.raises(stripe.IdempotencyError):
        create(MERCHANT | {"display_name": "Other"}, key)


@pytest.mark.parametrize("fault", ["error_before", "error_after"])
def test_v2_does_not_replay_a_failure(sandbox, create, fault):
    sandbox.fail("account.create", fault)
    with pytest.raises(stripe.APIError):
        create(MERCHANT, {"idempotency_key": "key"})
    made = create(MERCHANT, {"idempotency_key": "key"})
    held = sandbox.objects(sandbox.platform_account(), "account")
    assert [account["id"] for account in held if account["country"] == "DE"] == [made.id]


def test_a_v2_account_is_onboarded_through_v1(sandbox, platform, create):
    sandbox.set_platform("new")
    id = create(MERCHANT).id
    assert not platform.v1.accounts.retrieve(id).charges_enabled
    urls = dict.fromkeys(("return_url", "refresh_url"), "http://localhost/back")
    link = platform.v1.account_links.create({"account": id, "type": "account_onboarding"} | urls)
    visit(link.url)
    visit(link.url, action="finish")
    assert platform.v1.accounts.retrieve(id).charges_enabled
    assert sent(sandbox) == ["account.updated"]


@pytest.mark.parametrize(
    ("kind", "v1", "v2"),
    [
        ("older", "made", "made"),
        ("new", None, "made"),
        ("dormant", "inactive_api_operation_confirmation_required", "made"),
        ("no_v2", "made", "accounts_v2_access_blocked"),
        ("unfinished", None, "connect_profile_not_submitted"),
    ],
)
def test_the_platform_decides_which_api_makes_accounts(sandbox, platform, create, kind, v1, v2):
    def outcome(call, params):
        try:
            call(params)
        except stripe.InvalidRequestError as error:
            return error.code
        return "made"

    sandbox.set_platform(kind)
    assert outcome(platform.v1.accounts.create, {"type": "standard"}) == v1
    assert outcome(create, MERCHANT) == v2


@pytest.mark.parametrize("code", ["more_permissions_required", None])
def test_a_missing_permission_is_not_a_lost_account(api, sandbox, new_price, code):
    sandbox.deny_permission("price.write", with_code=bool(code))
    with pytest.raises(stripe.PermissionError, match="required permissions") as caught:
        new_price()
    assert caught.value.error.code == code
    assert api.prices.list().data == []
    sandbox.clear_faults()
    new_price()


def test_a_mistyped_account_id_is_forbidden(platform, account):
    with pytest.raises(stripe.PermissionError) as caught:
        platform.v1.accounts.retrieve(account[:-1])
    assert caught.value.error.code == "account_invalid"


def test_an_old_event_has_a_string_for_its_request(sandbox, account, product):
    (event,) = sandbox.take_events()
    old = stripe.Event.construct_from(in_old_version(event), None)
    assert (old.request, old.account) == (product.last_response.request_id, account)
    assert in_old_version(event, user_id=True)["user_id"] == account


def test_the_platform_lists_its_endpoints_with_their_events(sandbox, platform, api):
    params = {"url": "http://localhost/hook", "enabled_events": ["price.created"]}
    for connect in (False, True):
        platform.v1.webhook_endpoints.create(params | {"connect": connect})
    listed = platform.v1.webhook_endpoints.list().data
    assert [bool(endpoint.application) for endpoint in listed] == [True, False]
    assert listed[0].enabled_events == ["price.created"]
    assert "secret" not in listed[0]
    assert api.webhook_endpoints.list().data == []
