"""Finding the events that a few of many accounts have lost."""

import time
from collections import Counter
from collections.abc import Iterator

from benchmarks import crowds
from benchmarks.findings import Finding, verify, wait_for
from benchmarks.rig import STRIPE_KEY, Rig, running
from devstack.demo import local_session


def lost_events(quick: bool) -> Iterator[Finding]:
    """Catching up 2,000 accounts: 1% lost a rename, a sale, a refund and a cancellation"""
    count = 100 if quick else 2000
    with running(SHELFSYNC_STRIPE_RPS="1000", SHELFSYNC_STRIPE_ENDPOINT_RPS="1000") as rig:
        crowds.enrol(rig, count)
        rig.send_webhooks()
        rig.start_worker()
        crowds.wait_until_pushed(rig, count)
        unlucky = rig.value("SELECT array_agg(id ORDER BY id) FROM stripe_accounts")[::100]
        subscriptions = {account: _subscribe(rig, account) for account in unlucky}
        _wait_for_webhooks(rig)
        rig.stripe.set_delivery(drop=1)
        for account, subscription in subscriptions.items():
            _lose_events(rig, account, subscription)
        _wait_for_webhooks(rig)
        verify("Orders before", rig.value("SELECT count(*) FROM orders"), 0)

        rig.stripe.clear_calls()
        began = time.monotonic()
        # Everyone's turn has come, so that beat and the workers do it as they would unasked.
        rig.run_sql("""
            UPDATE stripe_accounts SET swept_at = now(), connected_at = now() - interval '15 days';
            DELETE FROM notes WHERE name = 'catch_ups_scheduled'""")
        waiting = "SELECT count(*) FROM stripe_accounts WHERE caught_up_at IS NULL"
        wait_for("the catch-up", lambda: not rig.value(waiting), 0.2)
        rig.wait_until_idle()
        seconds, calls = time.monotonic() - began, rig.stripe.calls()
        for what, query in {
            "Renamed": "products WHERE name = 'Renamed'",
            "Refunded orders": "orders WHERE (amount_minor, refunded_minor) = (1500, 500)",
            "Orders": "orders",
            "Cancelled": "subscriptions WHERE status = 'canceled'",
        }.items():
            verify(what, rig.value(f"SELECT count(*) FROM {query}"), len(unlucky))
        verify("Writes to Stripe", [call.op for call in calls if call.method != "GET"], [])

    kinds = ", ".join(f"{n:,} {op}" for op, n in Counter(c.op for c in calls).most_common())
    detail = f"{count:,} accounts in {seconds:.1f} s: {kinds}"
    yield Finding("Reads for each account", len(calls) / count, "", detail, at_most=1.2)


def _wait_for_webhooks(rig: Rig) -> None:
    wait_for("the webhooks", lambda: not rig.stripe.pending_events(), 0.2)
    rig.wait_until_idle()


def _post(rig: Rig, account: str, path: str, fields: dict[str, str]) -> str:
    """A write by the platform's old code. Return the object's id."""
    headers = {"Authorization": f"Bearer {STRIPE_KEY}", "Stripe-Account": account}
    with local_session() as http:
        reply = http.post(f"{rig.stripe.url}/v1/{path}", fields, headers=headers, timeout=30)
    reply.raise_for_status()
    return str(reply.json()["id"])


def _subscribe(rig: Rig, account: str) -> str:
    [product] = rig.stripe.objects(account, "product")
    monthly = {"currency": "usd", "unit_amount": "500", "recurring[interval]": "month"}
    price = _post(rig, account, "prices", monthly | {"product": product["id"]})
    return str(rig.stripe.subscribe(account, [price])["id"])


def _lose_events(rig: Rig, account: str, subscription: str) -> None:
    [product] = rig.stripe.objects(account, "product")
    _post(rig, account, f"products/{product['id']}", {"name": "Renamed"})
    sale = {"line_items[0][price]": product["default_price"], "line_items[0][quantity]": "1"}
    sale |= {"mode": "payment", "success_url": "https://shop.example/thanks"}
    session = _post(rig, account, "checkout/sessions", sale)
    rig.stripe.complete_checkout(account, session)
    rig.stripe.refund(account, session, 500)
    rig.stripe.set_subscription(account, subscription, "canceled")
