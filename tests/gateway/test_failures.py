"""A refusal is known by what it says, and only one about the key is blamed on the key."""

import pytest
import responses

from app.gateway import connected
from app.gateway.failures import FAILURES, BadKey, Disconnected, MissingPermission, Rejected

NO_FEE = "Stripe doesn't currently support application fees for platforms in GB with connected"
NOT_OURS = "You can't make any changes on a subscription that was not created by your application."
KEY = "The provided key 'rk_test_***'"


@pytest.fixture
def failure(shop, stripe):
    def of(status, message, code=None):
        error = {"message": message, "type": "invalid_request_error", "code": code}
        with responses.RequestsMock() as mock:
            mock.add_passthru(f"{stripe.url}/v1/account")
            mock.post(f"{stripe.url}/v1/products", json={"error": error}, status=status)
            with pytest.raises(FAILURES) as caught:
                connected.write(shop.account, "product.create", None, {"name": "x"}, "key")
        return caught.value

    return of


@pytest.mark.parametrize("status", [400, 401, 402, 403, 409])
def test_stripes_own_rules_are_named_whatever_their_status(failure, status):
    for message, code in [
        (NOT_OURS, "NOT_CREATED_BY_PLATFORM"),
        (f"{NO_FEE} accounts in ID.", "APPLICATION_FEE_NOT_ALLOWED"),
        (f"{NO_FEE} accounts in MY.".replace("'", "\u2019"), "APPLICATION_FEE_NOT_ALLOWED"),
        ("Stripe is not able to support application fees in Brazil", "APPLICATION_FEE_NOT_ALLOWED"),
    ]:
        assert failure(status, message).error_code == code


def test_only_a_refusal_that_speaks_of_the_key_is_blamed_on_it(failure):
    lacks = "does not have the required permissions for this endpoint."
    for status, message, code, expected in [
        (403, "This account has been rejected.", None, Rejected),
        (403, "This object is managed by another application.", "a_new_code", Rejected),
        (403, f"This application {lacks}", None, Rejected),
        (403, f"{KEY} {lacks} Having the 'read_write' scope would allow it.", None, Rejected),
        (403, f"{KEY} {lacks}", None, MissingPermission),
        (403, "Not allowed.", "more_permissions_required", MissingPermission),
        (403, "The API key does not allow requests from your IP address.", None, BadKey),
        (401, "Expired API Key provided.", "api_key_expired", BadKey),
        (401, "Expired API key. Application access may have been revoked.", None, Disconnected),
    ]:
        assert type(failure(status, message, code)) is expected, message
