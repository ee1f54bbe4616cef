"""Orders and access, whatever happens to the events."""

import random

import pytest

from app import db
from app.gateway.connected import Reader
from app.sales import pruning
from app.sales.orders import facts
from devstack.sandbox.old_events import in_old_version
from tests.sales.support import MONTHLY, Seller
from tests.support.clients import ok, refused, sql
from tests.support.worker import do_chores

ADA = {"customer_reference": "ada"}


@pytest.fixture
def seller(new_shop, worker):
    return Seller(new_shop(application_fee_percent=10), worker)


def pay(seller, product, delayed=False, **body):
    """The completed session. Its events are still to be delivered."""
    session = ok(seller.checkout(product, **ADA | body), 201)
    account = seller.shop.account
    return seller.stripe.complete_checkout(account, session["id"], "ada@example.com", None, delayed)


def summary(seller):
    return [(o["status"], o["amount_minor"], o["refunded_minor"]) for o in seller.orders()]


def compare(seller):
    ok(seller.shop.post("/api/stripe/reconcile"), 202)
    seller.settle(deliver=False)


def test_a_purchase_is_a_paid_order_and_gives_access_with_no_read(seller):
    product = seller.add()
    session = pay(seller, product, quantity=2, metadata={"cart": "7"})
    seller.settle()

    [order] = seller.orders()
    assert ok(seller.shop.get(f"/api/orders/{order['id']}")) == order
    assert order.pop("paid_at") == order.pop("created_at")
    line = {"product_id": product["id"], "price_id": product["prices"][0]["id"]}
    assert order | {"id": None} == {
        "id": None,
        "status": "paid",
        "failure_reason": None,
        "kind": "purchase",
        "source": "checkout",
        "lines": [line | {"quantity": 2, "amount_minor": 3000}],
        "tax_minor": 0,
        "discount_minor": 0,
        "promotion_code": None,
        "stripe_customer_id": session["customer"],
        "stripe_payment_id": session["payment_intent"],
        "product_id": product["id"],
        "price_id": product["prices"][0]["id"],
        "customer_reference": "ada",
        "customer_email": "ada@example.com",
        "metadata": {"cart": "7"},
        "amount_minor": 3000,
        "currency": "usd",
        "application_fee_minor": 300,
        "refunded_minor": 0,
        "dispute": None,
        "checkout_id": session["id"],
        "subscription_id": None,
    }
    assert (seller.access(), seller.access("bob")) == ({product["id"]: "order"}, {})
    assert seller.told() == ["order.paid", "access.granted"]
    assert seller.shop.calls() == ["customer.create", "checkout_session.create"]


@pytest.mark.parametrize("fields", [{}, MONTHLY])
@pytest.mark.parametrize("succeeds", [True, False])
def test_a_delayed_payment_is_pending_until_it_settles(seller, stripe, fields, succeeds):
    product = seller.add(**fields)
    session = pay(seller, product, delayed=True)
    seller.settle()
    assert (summary(seller), seller.access(), seller.told()) == ([("pending", 1500, 0)], {}, [])

    stripe.settle_checkout(seller.shop.account, session["id"], succeeds)
    seller.settle()

    assert summary(seller) == [("paid" if succeeds else "failed", 1500, 0)]
    assert bool(seller.access()) == succeeds
    assert seller.told() == (["order.paid", "access.granted"] if succeeds else ["order.failed"])


def test_a_payment_that_waits_days_for_the_buyer_is_pending(seller):
    invoice = seller.find("invoice", pay(seller, seller.add(**MONTHLY), delayed=True)["invoice"])
    [intent] = seller.shop.in_stripe("payment_intent")

    def payment(action):
        waiting = intent | {"status": "requires_action", "next_action": {"type": action}}
        collected = [facts.Collected(waiting, [])]
        return facts.of_invoice(invoice | {"attempt_count": 1}, [], collected).payment

    assert payment("verify_with_microdeposits") == payment("boleto_display_details") == "pending"
    assert payment("use_stripe_sdk") == "failed"


@pytest.mark.parametrize("appears", [True, False])
def test_a_first_order_waits_a_while_for_its_session(
    seller, stripe, webhooks, monkeypatch, appears
):
    session, page = pay(seller, seller.add(**MONTHLY), metadata={"cart": "7"}), Reader.page

    def no_sessions(self, kind, *args, **params):
        return ([], None) if kind == "checkout" else page(self, kind, *args, **params)

    monkeypatch.setattr(Reader, "page", no_sessions)
    webhooks.deliver([event for event in stripe.take_events() if event["type"] == "invoice.paid"])
    seller.worker.run()
    assert seller.orders() == []

    if appears:
        monkeypatch.setattr(Reader, "page", page)
    else:
        monkeypatch.setattr("app.sales.orders.origins._SESSION_LAG_SECONDS", -60)
    seller.settle()

    whole = (session["id"], {"cart": "7"}) if appears else (None, {})
    assert [(o["checkout_id"], o["metadata"]) for o in seller.orders()] == [whole]


@pytest.mark.parametrize("fields", [{}, MONTHLY])
def test_an_order_stays_its_sellers_when_the_account_changes_hands(
    seller, stripe, admin, new_shop, fields
):
    session, account = pay(seller, seller.add(**fields), delayed=True), seller.shop.account
    seller.settle()
    admin.connect(seller.shop, stripe.create_account())
    heir = Seller(new_shop(account=account), seller.worker)
    stripe.settle_checkout(account, session["id"])
    seller.settle()
    assert (summary(seller), len(seller.access())) == ([("paid", 1500, 0)], 1)

    stripe.refund(account, session["id"])
    seller.settle()

    assert (summary(seller), seller.access()) == ([("refunded", 1500, 1500)], {})
    assert seller.told() == ["order.paid", "access.granted", "order.refunded", "access.revoked"]
    told = """SELECT creator_id::text FROM (SELECT creator_id, type FROM changes
              UNION SELECT creator_id, type FROM new_changes) AS t WHERE type ~ '^(order|access)'"""
    assert ({row["creator_id"] for row in sql(told)}, heir.orders()) == ({str(seller.shop.id)}, [])


def test_only_a_full_refund_ends_access_and_a_failed_one_gives_it_back(seller, stripe):
    session, account = pay(seller, seller.add()), seller.shop.account
    stripe.refund(account, session["id"], 500)
    seller.settle()
    assert (summary(seller), len(seller.access())) == ([("paid", 1500, 500)], 1)

    rest = stripe.refund(account, session["id"])
    seller.settle()
    assert (summary(seller), seller.access()) == ([("refunded", 1500, 1500)], {})

    stripe.fail_refund(account, rest["id"])
    seller.settle()
    assert (summary(seller), len(seller.access())) == ([("paid", 1500, 500)], 1)
    assert seller.told()[2:] == [
        *("order.refunded", "order.refunded", "access.revoked"),
        *("order.refunded", "access.granted"),
    ]


@pytest.mark.parametrize(("fields", "won"), [({}, True), ({}, False), (MONTHLY, False)])
def test_a_dispute_ends_access_only_once_it_is_lost(seller, stripe, fields, won):
    session = pay(seller, seller.add(**fields))
    dispute = stripe.dispute(seller.shop.account, session["id"])
    seller.settle()
    assert (summary(seller), len(seller.access())) == ([("disputed", 1500, 0)], 1)

    stripe.close_dispute(seller.shop.account, dispute["id"], won)
    seller.settle()

    [order] = seller.orders()
    assert (order["status"], order["dispute"]) == (("paid", "won") if won else ("disputed", "lost"))
    assert bool(seller.access()) == won
    assert [seller.told().count(type) for type in ("order.paid", "order.disputed")] == [1, 2]


def test_a_second_purchase_keeps_access_when_the_first_is_refunded(seller, stripe):
    product = seller.add()
    first, _ = pay(seller, product), pay(seller, product)
    seller.settle()
    stripe.refund(seller.shop.account, first["id"])
    seller.settle()

    assert seller.told() == ["order.paid", "access.granted", "order.paid", "order.refunded"]


def test_each_renewal_is_an_order_and_the_latest_decides_access(seller, stripe):
    product = seller.add(**MONTHLY, fee_type_ids=[seller.fee(percentage=10)])
    session, account = pay(seller, product, metadata={"plan": "pro"}), seller.shop.account
    renewal = seller.renew(session["subscription"])

    orders = {order["kind"]: order for order in seller.orders()}
    assert [orders[k]["checkout_id"] for k in ("purchase", "renewal")] == [session["id"], None]
    for order in orders.values():
        assert (order["amount_minor"], order["application_fee_minor"]) == (1650, 165)
        assert (order["customer_reference"], order["metadata"]) == ("ada", {"plan": "pro"})
        assert order["price_id"] == product["prices"][0]["id"]

    stripe.refund(account, session["id"])
    seller.settle()
    assert seller.access() == {product["id"]: "subscription"}
    stripe.refund(account, renewal["id"])
    seller.settle()
    assert seller.access() == {}
    seller.renew(session["subscription"])
    assert seller.access() == {product["id"]: "subscription"}


def subscriber(seller, product):
    return ok(seller.shop.get(f"/api/products/{product['id']}/subscribers"))["data"][0]


@pytest.mark.parametrize("action", ["pause", "retry"])
def test_our_pause_ends_access_until_the_renewal_is_paid(seller, stripe, action):
    product = seller.add(**MONTHLY, failed_payment_action=action)
    invoice = seller.renew(pay(seller, product)["subscription"], pay=False)
    paused = action == "pause"
    assert sorted(summary(seller)) == [("failed", 1500, 0), ("paid", 1500, 0)]
    assert bool(seller.access()) != paused
    assert subscriber(seller, product)["paused_by"] == ("failed_payment" if paused else None)

    stripe.pay_invoice(seller.shop.account, invoice["id"])
    seller.settle()

    assert (summary(seller), len(seller.access())) == ([("paid", 1500, 0)] * 2, 1)


def test_the_creators_own_pause_is_a_gift_and_makes_no_order(seller):
    product = seller.add(**MONTHLY)
    id = pay(seller, product)["subscription"]
    seller.shop.dashboard.subscriptions.update(id, {"pause_collection": {"behavior": "void"}})
    seller.renew(id)

    assert subscriber(seller, product)["paused_by"] == "creator"
    assert seller.told() == ["order.paid", "access.granted"]


def test_a_cancellation_shows_as_coming_and_then_ends_access(seller, stripe):
    product = seller.add(**MONTHLY)
    id = pay(seller, product)["subscription"]
    stripe.cancel_in_portal(seller.shop.account, id)
    seller.settle()

    shown = subscriber(seller, product)
    assert (shown["customer_reference"], shown["customer_email"]) == ("ada", "ada@example.com")
    [access] = ok(seller.shop.get("/api/customers/ada/access"))["data"]
    assert access["ends_at"] == shown["cancel_at"] == shown["period_end"]

    seller.renew(id)
    assert seller.told() == ["order.paid", "access.granted", "access.revoked"]


@pytest.mark.parametrize(
    ("fields", "amount"),
    [
        ({"trial_period_days": 7}, 0),
        ({"charge_day": 15, "first_payment_type": "non_initial"}, 0),
        ({"charge_day": 15, "first_payment_type": "initial"}, 1500),
    ],
)
def test_every_way_to_start_is_one_order_and_only_one_is_prepaid(seller, fields, amount):
    product = seller.add(**MONTHLY, **fields)
    pay(seller, product)
    seller.settle()

    assert summary(seller) == [("paid", amount, 0)]
    assert seller.access() == {product["id"]: "subscription"}
    assert bool(subscriber(seller, product)["prepaid_until"]) == bool(amount)


def before_2025(event):
    """With an invoice's subscription and prices where old API versions have them."""
    shown = dict(event["data"]["object"])
    if shown["object"] == "invoice":
        shown["subscription"] = shown.pop("parent")["subscription_details"]["subscription"]
        lines = [{"plan": line["pricing"]["price_details"]} for line in shown["lines"]["data"]]
        shown["lines"] = {"data": lines}
    if shown["object"] == "checkout.session":  # In the currency that the buyer saw.
        shown |= {"amount_total": 1, "currency_conversion": {"source_currency": "usd"}}
    return in_old_version(event | {"data": {"object": shown}})


@pytest.mark.parametrize("seed", range(3))
def test_any_order_of_events_with_repeats_gives_the_same_orders(seller, stripe, webhooks, seed):
    once, monthly, account = seller.add(), seller.add(**MONTHLY, price="9.00"), seller.shop.account
    slow, started = pay(seller, once, delayed=True), pay(seller, monthly, metadata={"a": "b"})
    stripe.settle_checkout(account, slow["id"])
    stripe.fail_refund(account, stripe.refund(account, slow["id"])["id"])
    stripe.refund(account, slow["id"], 100)
    stripe.pay_invoice(account, stripe.renew(account, started["subscription"], False)["id"])
    stripe.refund(account, started["id"])
    events = [e if seed else before_2025(e) for e in stripe.take_events()]
    events += [event | {"id": event["id"] + "b"} for event in events]
    random.Random(seed).shuffle(events)

    for event in events:
        webhooks.deliver([event])
        seller.worker.run()
    seller.settle()

    assert sorted(summary(seller)) == [
        ("paid", 900, 0),
        ("paid", 1500, 100),
        ("refunded", 900, 900),
    ]
    assert [o["metadata"] for o in seller.orders(f"product_id={monthly['id']}")] == [{"a": "b"}] * 2
    assert seller.access() == {once["id"]: "order", monthly["id"]: "subscription"}
    assert sorted(seller.told()) == sorted(
        ["access.granted", "order.refunded"] * 2 + ["order.paid"] * 3
    )


@pytest.mark.parametrize("fields", [{}, MONTHLY])
def test_an_order_whose_events_were_lost_is_found_when_its_checkout_expires(seller, stripe, fields):
    product = seller.add(**fields)
    pay(seller, product)
    abandoned = ok(seller.checkout(product), 201)
    seller.shop.dashboard.checkout.sessions.expire(abandoned["id"])
    stripe.take_events()
    do_chores()
    seller.settle()
    assert seller.orders() == []

    sql("UPDATE checkouts SET look_at = look_at - interval '100 years'")
    do_chores()
    seller.settle()

    assert seller.told() == ["order.paid", "access.granted"]
    assert seller.orders()[0]["application_fee_minor"] == 150
    assert sql("SELECT id FROM checkouts WHERE look_at IS NOT NULL") == []


def test_a_comparison_finds_lost_renewals_and_refunds_and_then_costs_one_read(seller, stripe):
    product, account = seller.add(**MONTHLY), seller.shop.account
    session = pay(seller, product)
    seller.settle()
    stripe.renew(account, session["subscription"])
    stripe.refund(account, session["id"], 200)
    stripe.take_events()

    compare(seller)
    assert sorted(summary(seller)) == [("paid", 1500, 0), ("paid", 1500, 200)]

    stripe.clear_calls()
    compare(seller)
    assert seller.shop.calls() == [
        f"{kind}.list" for kind in ("product", "price", "subscription", "payment_link", "event")
    ]


def test_a_sweep_lists_events_only_within_the_days_budget(seller, stripe, configure):
    pay(seller, seller.add())
    stripe.take_events()
    sql("UPDATE stripe_accounts SET swept_at = '2020-01-01'")
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=3)
    do_chores()
    seller.worker.run()
    assert seller.orders() == []
    assert sql("SELECT kind FROM due") != []

    sql("UPDATE stripe_reads SET day = day - 1")
    seller.worker.skip_waits(86_400)
    seller.settle()

    assert seller.told() == ["order.paid", "access.granted"]


def test_a_checkout_that_has_no_row_is_known_by_its_markers(seller):
    product = seller.add()
    pay(seller, product)
    sql("DELETE FROM checkouts")
    seller.settle()

    assert seller.orders()[0]["application_fee_minor"] == 150
    assert seller.access() == {product["id"]: "order"}


def test_sales_of_other_products_make_no_order(seller, stripe):
    api, account = seller.shop.dashboard, seller.shop.account
    for mode, terms in [("payment", {}), ("subscription", {"recurring": {"interval": "month"}})]:
        price = {"currency": "usd", "unit_amount": 900, "product_data": {"name": "Other"}, **terms}
        line = {"price_data": price, "quantity": 1}
        session = api.checkout.sessions.create(
            {"mode": mode, "success_url": "https://example.com", "line_items": [line]}
        )
        stripe.refund(account, stripe.complete_checkout(account, session.id)["id"])
    seller.settle()

    assert (seller.orders(), sql("SELECT key FROM due")) == ([], [])


def test_orders_are_paged_filtered_and_sealed(seller, new_shop, admin):
    product = seller.add()
    sessions = [pay(seller, product, customer_reference=name) for name in ("a/1 é", "b", "b")]
    seller.settle()

    first = ok(seller.shop.get("/api/orders?limit=2"))
    rest = ok(seller.shop.get(f"/api/orders?limit=2&cursor={first['next_cursor']}"))
    assert (first["data"] + rest["data"], rest["next_cursor"]) == (seller.orders(), None)
    assert len(seller.orders("customer_reference=b&status=paid")) == 2
    assert len(seller.orders(f"checkout_id={sessions[0]['id']}")) == 1
    assert seller.orders("status=failed") == []
    assert seller.access("a/1 é") == {product["id"]: "order"}
    refused(seller.shop.get("/api/orders?status=payed"), 400, "status")
    refused(seller.shop.get(f"/api/orders?cursor={product['id']}"), 400, "cursor")
    other = Seller(new_shop(), seller.worker)
    assert (other.orders(), other.access("b")) == ([], {})
    refused(other.shop.get(f"/api/orders/{first['next_cursor']}"), 404, code="ORDER_NOT_FOUND")
    refused(admin.client_with(seller.shop, "can_read_product").get("/api/orders"), 403)


def test_pruning_keeps_orders_access_and_what_renewals_need(seller):
    once, monthly = seller.add(), seller.add(**MONTHLY)
    pay(seller, once)
    started = pay(seller, monthly, metadata={"plan": "pro"})
    seller.settle()
    waiting = pay(seller, once, delayed=True)
    seller.settle()
    sql("UPDATE checkouts SET created_at = now() - interval '1 year'")

    with db.transaction() as tx:
        pruning.prune(tx)

    assert {row["id"] for row in sql("SELECT id FROM checkouts")} == {started["id"], waiting["id"]}
    assert (len(seller.orders()), len(seller.access())) == (3, 2)
