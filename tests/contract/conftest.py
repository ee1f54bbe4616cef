"""Each Stripe behaviour we depend on, checked through the real SDK. No database is needed.

The tests run on the sandbox. Setting STRIPE_CONTRACT_KEY and STRIPE_CONTRACT_ACCOUNT runs them
on that connected account in Stripe's test mode instead, and skips those that need `sandbox`.
"""

import os
from dataclasses import dataclass

import pytest
import stripe

from devstack.sandbox.control import Control
from devstack.sandbox.server import serve
from tests.contract.support import MONTHLY, one, unique
from tests.sandbox.support import KEY, hosts


@dataclass
class Target:
    key: str
    account: str
    sandbox: Control | None

    def client(self, account=None, key=None):
        addresses = hosts(self.sandbox) if self.sandbox else {}
        return stripe.StripeClient(
            key or self.key, stripe_account=account, base_addresses=addresses
        )


@pytest.fixture
def target():
    key = os.environ.get("STRIPE_CONTRACT_KEY", "")
    account = os.environ.get("STRIPE_CONTRACT_ACCOUNT", "")
    if not key and not account:
        with serve(secret_key=KEY) as sandbox:
            yield Target(KEY, sandbox.create_account(), sandbox)
        return
    if not key.startswith("sk_test_") or not account.startswith("acct_"):
        pytest.exit(
            "To use real Stripe, set STRIPE_CONTRACT_KEY to an sk_test_ key and "
            "STRIPE_CONTRACT_ACCOUNT to the acct_ id of a connected test account.",
            returncode=pytest.ExitCode.USAGE_ERROR,
        )
    yield Target(key, account, None)


@pytest.fixture
def sandbox(target):
    if target.sandbox is None:
        pytest.skip("needs a buyer, a clock or a fault, which only the sandbox can supply")
    return target.sandbox


@pytest.fixture
def account(target):
    return target.account


@pytest.fixture
def api(target):
    """The v1 services, on the connected account."""
    return target.client(target.account).v1


@pytest.fixture
def platform(target):
    """A client that names no account."""
    return target.client()


@pytest.fixture
def product(api):
    return api.products.create({"name": unique("Contract test")})


@pytest.fixture
def new_price(api, product):
    """Makes a price of 10.00 USD on `product`. The SDK leaves out a term given as None."""

    def create(**terms):
        usual = {"product": product.id, "currency": "usd", "unit_amount": 1000}
        return api.prices.create(usual | terms)

    return create


@pytest.fixture
def new_meter(api):
    def create(formula="sum", event_name=None):
        params = {"display_name": "Contract test", "default_aggregation": {"formula": formula}}
        return api.billing.meters.create(params | {"event_name": event_name or unique("used")})

    return create


@pytest.fixture
def customer(api):
    return api.customers.create({"email": "buyer@example.com"})


@pytest.fixture
def checkout(api):
    def create(mode, *lines, **params):
        usual = {"mode": mode, "success_url": "https://example.com/thanks"}
        return api.checkout.sessions.create(usual | params | {"line_items": list(lines)})

    return create


@pytest.fixture
def monthly(new_price):
    """A line item of 10.00 USD a month."""
    return one(new_price(recurring=MONTHLY))


@pytest.fixture
def buy(sandbox, account, checkout):
    """Makes a Checkout Session and pays for it."""

    def complete(mode, *lines, delayed=False, **params):
        session = checkout(mode, *lines, **params)
        return sandbox.complete_checkout(account, session.id, delayed=delayed)

    return complete
