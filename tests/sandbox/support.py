import time

import requests
import stripe

KEY = "sk_test_x"
SECRET = "whsec_x"


def hosts(sandbox):
    """All four, because a host that is left out stays real Stripe."""
    return dict.fromkeys(("api", "connect", "files", "meter_events"), sandbox.url)


def connect(sandbox, account, key=KEY, timeout=20):
    return stripe.StripeClient(
        key,
        stripe_account=account,
        base_addresses=hosts(sandbox),
        http_client=stripe.RequestsClient(timeout=timeout),
    ).v1


def visit(url, **form):
    """Open a page, or submit its form. Redirects lead off the sandbox, so none is followed."""
    method = "POST" if form else "GET"
    return requests.request(method, url, data=form, allow_redirects=False, timeout=20)


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
