"""An import with `sales` brings every earlier sale, once, and tells the platform of no order."""

from datetime import UTC, datetime

import pytest

from app import work
from app.outbox.kinds import Kind
from tests.sales.elsewhere import Elsewhere
from tests.sales.support import MONTHLY, Seller
from tests.support.clients import ok, refused, sql

EVER = "/api/stats/sales?from=2000-01-01"
SUMS = ("orders", "gross_minor", "refunded_minor", "disputed_minor")


@pytest.fixture
def seller(new_shop, worker):
    return Seller(new_shop(reference_from="client_reference_id"), worker)


@pytest.fixture
def elsewhere(seller):
    return Elsewhere(seller.shop)


def start(seller, **options):
    started = ok(seller.shop.post("/api/stripe/import", {"sales": True} | options), 202)
    return f"/api/jobs/{started['job_id']}"


def imported(seller, **options):
    job = start(seller, **options)
    seller.settle(deliver=False)
    return ok(seller.shop.get(job))


def step_until(phase):
    while sql("SELECT phase FROM scans") != [{"phase": phase}]:
        assert work.drain(Kind.STRIPE_IMPORT, lambda: False).tried


def years_of_sales(elsewhere, count):
    prices = elsewhere.price(1990), elsewhere.price(900, monthly=True)
    elsewhere.stripe.add_history(elsewhere.account, *prices, count, 800)
    elsewhere.stripe.take_events()
    elsewhere.stripe.clear_calls()


def totals(seller):
    """Ours, and the sandbox's."""
    ours, charges = ok(seller.shop.get(EVER))["currencies"]["usd"], seller.shop.in_stripe("charge")
    return [ours[name] for name in SUMS], [
        len(charges),
        sum(charge["amount"] for charge in charges),
        sum(charge["amount_refunded"] for charge in charges),
        sum(charge["amount"] for charge in charges if charge["disputed"]),
    ]


def orders_told(seller):
    return [type for type in seller.told() if type.startswith("order.")]


def test_years_of_sales_come_to_the_cent_from_lists_alone(seller, elsewhere):
    years_of_sales(elsewhere, 159)

    job = imported(seller)

    ours, theirs = totals(seller)
    assert (ours, job["sales"], job["errors"]) == (theirs, 159, [])
    assert job["succeeded"] == job["total"] == 2 + 159
    calls = seller.shop.calls()
    assert all(call.endswith(".list") for call in calls)
    assert calls.count("checkout_session.list") == 2
    assert (orders_told(seller), sql("SELECT id FROM staged")) == ([], [])
    # A purchase, a live subscription, one that has ended, and a purchase refunded in full.
    sources = [list(seller.access(f"buyer-{n}").values()) for n in (1, 150, 0, 82)]
    assert sources == [["order"], ["subscription"], [], []]
    assert len(seller.orders("customer_reference=buyer-0")) == 6


def test_the_figures_say_what_is_missing_until_it_is_fetched(seller, elsewhere):
    assert ok(seller.shop.get(EVER))["complete_since"] is None
    years_of_sales(elsewhere, 3)

    assert imported(seller, sales=False)["sales"] is None
    assert ok(seller.shop.get(EVER))["complete_since"] == str(datetime.now(UTC).date())
    assert seller.orders() == []

    imported(seller)
    assert (ok(seller.shop.get(EVER))["complete_since"], len(seller.orders())) == (None, 3)


def test_it_goes_on_after_failures_and_a_second_run_changes_nothing(seller, elsewhere, stripe):
    years_of_sales(elsewhere, 15)
    for op in ("checkout_session.list", "invoice_payment.list", "invoice.list"):
        stripe.fail(op, "lose_reply")
    imported(seller)
    orders, told = seller.orders("limit=100"), seller.told()

    imported(seller)

    assert len(orders) == 15
    assert (seller.orders("limit=100"), seller.told()) == (orders, told)
    ours, theirs = totals(seller)
    assert ours == theirs


def test_it_waits_when_the_accounts_share_of_reads_is_spent(seller, elsewhere, configure):
    years_of_sales(elsewhere, 3)
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=5)
    job = start(seller)
    seller.worker.run()
    assert (len(seller.shop.calls()), ok(seller.shop.get(job))["state"]) == (5, "running")

    sql("UPDATE stripe_reads SET day = day - 1")
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=50)
    seller.worker.skip_waits(3600)
    seller.settle()

    assert len(seller.orders()) == 3


def test_a_refund_during_the_import_is_not_undone_by_an_older_list(seller, elsewhere, stripe):
    session = elsewhere.session(elsewhere.price(900, monthly=True), mode="subscription")
    stripe.take_events()
    start(seller)
    step_until("list invoices")

    stripe.refund(seller.shop.account, session["id"], 300)
    seller.worker.webhooks.deliver()
    work.drain(Kind.EVENT)
    work.drain(Kind.ORDER)
    seller.settle()

    assert [order["refunded_minor"] for order in seller.orders()] == [300]


@pytest.mark.parametrize("fields", [{}, MONTHLY])
@pytest.mark.parametrize("ours", [True, False])
def test_a_new_sale_that_the_import_meets_first_is_still_told_once(seller, elsewhere, fields, ours):
    product = seller.add(**fields)
    if ours:
        made = ok(seller.checkout(product, customer_reference="ada"), 201)
        seller.stripe.complete_checkout(seller.shop.account, made["id"])
    else:
        elsewhere.link(seller.shop.read(product)["prices"][0]["stripe_price_id"], "ada")
    start(seller)
    step_until("products")
    assert (len(seller.orders()), orders_told(seller)) == (1, [])

    seller.settle()

    assert (len(seller.orders()), sorted(seller.told())) == (1, ["access.granted", "order.paid"])


def test_receipts_sent_invoices_and_other_products_each_get_their_due(seller, elsewhere, stripe):
    price, other = elsewhere.price(1000), elsewhere.price(500)
    session = elsewhere.session(price, invoice_creation={"enabled": True})
    stripe.send_invoice(seller.shop.account, [price])
    elsewhere.session(other)
    stripe.take_events()

    job = imported(seller, stripe_product_ids=[seller.find("price", price)["product"]])

    assert {order["checkout_id"] for order in seller.orders()} == {session["id"], None}
    assert (len(seller.orders()), job["sales"], orders_told(seller)) == (2, 2, [])


def test_a_later_import_adds_the_buyer_and_the_lines_that_we_now_know(new_shop, worker, admin):
    seller = Seller(new_shop(), worker)
    elsewhere = Elsewhere(seller.shop)
    one, other = elsewhere.price(1000), elsewhere.price(5000)
    elsewhere.session(one, other, client_reference_id="ada")
    seller.stripe.take_events()
    imported(seller, stripe_product_ids=[seller.find("price", one)["product"]])
    [before] = seller.orders()

    ok(admin.patch(f"/admin/creators/{seller.shop.id}", {"reference_from": "client_reference_id"}))
    imported(seller)

    [after] = seller.orders()
    assert (len(before["lines"]), len(after["lines"]), after["id"]) == (1, 2, before["id"])
    assert (len(seller.access()), orders_told(seller)) == (2, [])
    by_product = ok(seller.shop.get(EVER))["by_product"]
    assert [product["gross_minor"] for product in by_product] == [5000, 1000]


def test_it_mends_what_earlier_releases_left_out(seller):
    prepaid = seller.add(**MONTHLY, charge_day=15, first_payment_type="initial")
    seller.buy(prepaid)
    seller.buy(seller.add(), quantity=2)
    whole = seller.orders()
    sql("DELETE FROM checkouts")
    sql("DELETE FROM orders WHERE subscription_id IS NOT NULL")  # 0.1.0 kept neither.
    sql("UPDATE orders SET source = NULL, lines = NULL, tax_minor = NULL, discount_minor = NULL")
    [old] = seller.orders()
    assert (old["source"], old["lines"][0]["amount_minor"], old["tax_minor"]) == (
        "checkout",
        3000,
        None,
    )
    assert ok(seller.shop.get(EVER))["currencies"]["usd"]["mrr_minor"] == 0

    imported(seller)

    def told(orders):
        return sorted((o["amount_minor"], o["source"], o["lines"], o["tax_minor"]) for o in orders)

    assert told(seller.orders()) == told(whole)
    assert ok(seller.shop.get(EVER))["currencies"]["usd"]["mrr_minor"] == 1500


def test_a_dry_run_stores_no_sale_and_a_bad_flag_is_named(seller, elsewhere):
    years_of_sales(elsewhere, 3)

    assert imported(seller, dry_run=True)["state"] == "done"

    assert seller.orders() == []
    refused(seller.shop.post("/api/stripe/import", {"sales": "yes"}), 400, "sales")
