import pytest
import stripe

from tests.contract.support import refused


def test_a_call_that_names_no_account_goes_to_the_platform(api, platform, account, product):
    assert api.accounts.retrieve_current().id == account
    assert platform.v1.accounts.retrieve_current().id != account
    for options in ({}, {"stripe_account": ""}):
        with refused("resource_missing", 404):
            platform.v1.products.retrieve(product.id, None, options)


def test_the_platform_reads_a_connected_account(platform, account):
    assert platform.v1.accounts.retrieve(account).id == account


def test_an_unknown_account_is_forbidden(target):
    with pytest.raises(stripe.PermissionError) as caught:
        target.client("acct_1NoSuchAccount000").v1.products.list()
    assert caught.value.error.code == "account_invalid"


def test_a_revoked_account_looks_like_an_unknown_one(api, platform, sandbox, account, product):
    sandbox.revoke(account)
    for read in (api.products.list, lambda: platform.v1.accounts.retrieve(account)):
        with pytest.raises(stripe.PermissionError) as caught:
            read()
        assert caught.value.error.code == "account_invalid"
    sandbox.authorize(account)
    assert api.products.retrieve(product.id).name == product.name


def test_a_wrong_key_is_unauthenticated(target, account):
    with pytest.raises(stripe.AuthenticationError):
        target.client(account, key="sk_test_wrong").v1.products.list()


def test_ids_and_keys_are_separate_for_each_account(api, target, sandbox):
    other = target.client(sandbox.create_account()).v1
    key = {"idempotency_key": "shared"}
    api.products.create({"id": "prod_same", "name": "Ours"}, key)
    other.products.create({"id": "prod_same", "name": "Theirs"}, key)
    assert [product.name for product in api.products.list()] == ["Ours"]
    assert [product.name for product in other.products.list()] == ["Theirs"]
