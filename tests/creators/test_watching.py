"""`watch_only`: nothing is written to the account, and all that comes from Stripe works."""

import pytest

from app.gateway import connected
from app.gateway.failures import Watched
from tests.sales.support import METERED, MONTHLY, THANKS, Seller, states
from tests.support.clients import ok, refused, sql
from tests.sync.support import amounts, run_job, writes


@pytest.fixture
def seller(shop, worker):
    return Seller(shop, worker)


@pytest.fixture
def watch(admin, shop):
    def switch(on=True):
        ok(admin.patch(f"/admin/creators/{shop.id}", {"watch_only": on}))

    return switch


def test_the_gateway_refuses_any_write_to_a_watched_account_and_no_other(shop, new_shop, watch):
    other = new_shop()
    watch()

    with pytest.raises(Watched):
        connected.write(shop.account, "customer.create", None, {}, "one")

    assert shop.calls() == []
    assert connected.write(other.account, "customer.create", None, {}, "two")["id"]


def test_requests_that_would_need_a_write_are_refused_and_change_nothing(seller, shop, watch):
    product, metered = seller.add(**MONTHLY), seller.add(**METERED)
    seller.buy(product, customer_reference="ada")
    path, ids = f"/api/products/{product['id']}", {"product_ids": [product["id"]]}
    before = shop.read(product)
    watch(), shop.calls()

    for method, where, body in [
        ("POST", "/api/products", {"name": "New", "price": 1}),
        ("PATCH", path, {"name": "Other"}),
        ("DELETE", path, None),
        ("POST", f"{path}/archive", {}),
        ("POST", f"{path}/duplicate", {}),
        ("POST", f"{path}/prices", {"price": 3}),
        ("POST", f"{path}/checkout", {"success_url": THANKS}),
        ("POST", "/api/products/bulk/archive", ids),
        ("POST", "/api/customers/ada/portal", {"return_url": THANKS}),
        ("POST", "/api/stripe/onboarding-link", {"country": "DE"}),
    ]:
        refused(shop.request(method, where, body), 409, code="WATCH_ONLY")
    refused(seller.post(metered, "usage", customer_id="cus_1", quantity=1), 409, code="WATCH_ONLY")

    ok(shop.post("/api/products/bulk/archive", ids | {"dry_run": True}))
    watch(False), seller.settle()
    assert (shop.calls(), shop.read(product)) == ([], before)


def test_what_happens_in_stripe_still_arrives(seller, shop, stripe, worker, watch):
    product = seller.add(**MONTHLY)
    session = seller.buy(product, customer_reference="ada")
    watch()
    shop.dashboard.products.update(product["stripe_product_id"], {"name": "Club"})
    stripe.edit_price(shop.account, product["prices"][0]["stripe_price_id"], 1900)
    shop.calls()

    seller.renew(session["subscription"])
    shop.act(product, "sync")
    for name in ("reconcile", "import", "catch-up"):
        assert run_job(shop, worker, name)["errors"] == []

    assert (shop.read(product)["name"], amounts(shop, product)) == ("Club", [1900])
    assert (len(seller.orders()), shop.sync_state(product)) == (2, "synced")
    assert writes(shop.calls()) == []


@pytest.mark.parametrize("in_flight", [False, True])
def test_an_edit_that_the_watching_overtook_is_shown_and_sent_only_when_asked(
    seller, shop, stripe, worker, watch, in_flight
):
    product = seller.add()
    shop.edit(product, name="Print", price="20.00")
    if in_flight:
        stripe.fail("price.create", "lose_reply")
        worker.run()
    watch(), shop.calls(), worker.settle()
    watch(False), worker.settle()

    sync = shop.read(product)["sync"]
    assert (sync["state"], "watched" in sync["error"], writes(shop.calls())) == ("failed", True, [])
    shop.act(product, "sync"), worker.settle()
    assert shop.stripe_product(product)["name"] == "Print"
    assert [price["unit_amount"] for price in shop.stripe_prices(product)] == [1500, 2000]


def test_a_failed_payment_is_not_acted_on_then_or_later(seller, shop, worker, watch):
    product = seller.add(**MONTHLY, failed_payment_action="cancel")
    subscription = seller.subscribe(product)
    watch(), shop.calls()

    seller.renew(subscription["id"], pay=False)
    watch(False), worker.skip_waits(30 * 86_400), seller.settle()

    assert writes(shop.calls()) == []
    assert "WATCH_ONLY" in shop.history(product)[0]["reason"]
    assert sql("SELECT kind FROM due") == []


def test_usage_that_the_watching_overtook_is_parked_and_not_lost(seller, shop, watch):
    product = seller.add(**METERED)
    seller.use(product, seller.subscribe(product), 5)
    watch(), seller.settle()
    watch(False), seller.settle()

    assert (states(seller, product), writes(shop.calls())) == (["WATCH_ONLY"], [])
