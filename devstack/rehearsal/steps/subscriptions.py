"""A subscription's life, on a test clock."""

from datetime import UTC, datetime

from devstack.rehearsal import actions
from devstack.rehearsal.actions import (
    HOUR,
    Sale,
    buy,
    expect_access,
    expect_orders,
    expect_subscriber,
    on_sale,
)
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run, step

_TRIAL = {"kind": "purchase", "status": "paid", "amount_minor": 0}
# 10.00, the creator's fee of 5% on that, and the platform's 10% of both.
_RENEWAL = {"kind": "renewal", "status": "paid", "amount_minor": 1050, "application_fee_minor": 105}


def _monthly(run: Run, name: str, **fields: object) -> Json:
    return on_sale(run, name, product_type="subscription", price=10, **fields)


@step("A free trial is an order of 0, and gives access")
def trial(run: Run) -> Sale:
    fee = run.shop.post("/api/fee-types", name="Rehearsal fee", percentage=5)
    product = _monthly(run, "club", trial_period_days=7, fee_type_ids=[fee["fee_type_id"]])
    sale = buy(run, product, 0, on_clock=True)
    expect_subscriber(run, sale, status="trialing")
    expect_orders(run, sale, _TRIAL)
    expect_access(run, sale, True)
    return sale


@step("A subscription from our checkout counts as the platform's own, which we may change")
def maker(run: Run) -> None:
    product = _monthly(run, "ours")
    expect_subscriber(run, buy(run, product, 1000), status="active")
    actions.edited(run, product, price=12)
    path, old = f"{actions.path_of(product)}/move-subscribers", actions.default_price(product)
    counted = run.shop.post(path, from_price_id=old["id"], dry_run=True)
    run.check("a move's dry run", counted, {"subscribers": 1, "not_created_by_platform": 0})


@step("The customer portal opens for the buyer")
def portal(run: Run) -> None:
    path = f"/api/customers/{run.need(trial).reference}/portal"
    url = run.shop.post(path, return_url="https://example.com/account")["url"]
    run.check("a link to it", url.startswith("http"), True)


@step("The trial ends in a paid renewal, with both kinds of fee")
def renewal(run: Run) -> Sale:
    sale = run.need(trial)
    actions.renew(run, sale)
    expect_subscriber(run, sale, status="active")
    expect_orders(run, sale, _TRIAL, _RENEWAL)
    return sale


@step("A moved subscriber renews at the new price, and the creator's fee follows it")
def move(run: Run) -> None:
    sale = run.need(renewal)
    # The fee can follow only if the product that Checkout made for it has kept its metadata.
    actions.expect_moved(run, actions.start_move(run, sale, "20.00"))
    actions.renew(run, sale)
    moved = _RENEWAL | {"amount_minor": 2100, "application_fee_minor": 210}
    expect_orders(run, sale, _TRIAL, _RENEWAL, moved)


@step("A cancellation keeps access until the period's end, and then ends it")
def cancellation(run: Run) -> None:
    sale = run.need(trial)
    end = actions.period_end(run, sale)
    run.stripe.post(sale.subscription_path, cancel_at=end)  # As the portal does.
    expect_access(run, sale, True, ends_at=f"{datetime.fromtimestamp(end, UTC):%FT%TZ}")
    actions.advance(run, sale, end + HOUR)
    expect_access(run, sale, False)


@step("A free subscription needs no card, and renews without one")
def free(run: Run) -> None:
    product = on_sale(run, "newsletter", product_type="subscription", price=0, free=True)
    sale = buy(run, product, 0, on_clock=True, card=None)
    run.check("the checkout", sale.session, {"payment_method_collection": "if_required"})
    run.check("the renewal", actions.renew(run, sale), {"status": "paid", "total": 0})
    expect_subscriber(run, sale, status="active")
    expect_access(run, sale, True)


def _use_card(run: Run, sale: Sale, test_card: str) -> None:
    path = f"/v1/payment_methods/{test_card}/attach"
    card = run.stripe.post(path, customer=sale.session["customer"])
    run.stripe.post(sale.subscription_path, default_payment_method=card["id"])


def _failed_renewal(run: Run, action: str) -> Sale:
    product = _monthly(run, f"{action} on failure", failed_payment_action=action)
    sale = buy(run, product, 1000, on_clock=True)
    expect_access(run, sale, True)
    _use_card(run, sale, "pm_card_chargeCustomerFail")
    actions.renew(run, sale)
    expect_orders(run, sale, {"status": "paid"}, {"status": "failed", "amount_minor": 1000})
    expect_access(run, sale, False)
    return sale


@step("A failed renewal is a failed order, and `pause` stops collection and access")
def failed_payment(run: Run) -> Sale:
    sale = _failed_renewal(run, "pause")
    wanted = {"pause_collection": {"behavior": "keep_as_draft"}}
    run.check("the subscription", run.stripe.get(sale.subscription_path), wanted)
    return sale


@step("Paying the failed invoice lifts the pause")
def recovery(run: Run) -> None:
    sale = run.need(failed_payment)
    _use_card(run, sale, "pm_card_visa")
    run.stripe.post(f"/v1/invoices/{actions.latest_invoice(run, sale)['id']}/pay")
    expect_orders(run, sale, {"status": "paid"}, {"status": "paid"})
    expect_access(run, sale, True)
    wanted = {"status": "active", "pause_collection": None}
    run.expect("the subscription", lambda: run.stripe.get(sale.subscription_path), wanted)


@step("With `cancel`, a failed renewal ends the subscription")
def failed_payment_cancels(run: Run) -> None:
    sale = _failed_renewal(run, "cancel")
    run.check("the subscription", run.stripe.get(sale.subscription_path), {"status": "canceled"})


@step("A list of subscriptions can continue after one that has left its price, as a move needs")
def paging(run: Run) -> None:
    product = on_sale(
        run, "paged", product_type="subscription", prices=[{"price": 10}, {"price": 20}]
    )
    old, new = (price["stripe_price_id"] for price in product["prices"])
    terms = {"items": [{"price": old}], "trial_period_days": 7}
    customer = run.stripe.post("/v1/customers")["id"]
    made = {
        run.stripe.post("/v1/subscriptions", customer=customer, **terms)["id"] for _ in range(2)
    }
    [first] = run.stripe.get("/v1/subscriptions", price=old, limit=1)["data"]
    switched = [{"id": first["items"]["data"][0]["id"], "price": new}]
    run.stripe.post(f"/v1/subscriptions/{first['id']}", items=switched)
    rest = run.stripe.get("/v1/subscriptions", price=old, starting_after=first["id"])["data"]
    run.check("the next page", rest, [{"id": id} for id in made - {first["id"]}])
