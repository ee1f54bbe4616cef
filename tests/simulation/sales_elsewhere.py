"""Sales that our checkout did not make, and importing past ones. `orders` checks promise 13."""

from tests.simulation.actions import action, in_stripe
from tests.simulation.ledger import Job
from tests.simulation.orders import USERS
from tests.support.clients import ok


def _one_time(run, account):
    """Prices that can be bought now, of our products and of those made in Stripe."""
    on_sale = {each["id"] for each in run.oracle.objects(account, "product") if each["active"]}
    return [
        price
        for price in run.oracle.objects(account, "price")
        if price["active"] and price["product"] in on_sale
        if not (price["recurring"] or price["custom_unit_amount"])
    ]


def _pay(run, shop, open_session):
    ok(run.admin.patch(f"/admin/creators/{shop.id}", {"reference_from": "client_reference_id"}))
    delayed = run.chance.random() < 0.2

    def pay(v1):
        run.stripe.complete_checkout(shop.account, open_session(v1), delayed=delayed)

    return in_stripe(run, shop, pay)


@action(1, "sell at the old checkout", how="session")
@action(0.7, "sell at a link", how="link")
@action(0.3, "send an invoice", how="invoice")
def sell_elsewhere(run, how):
    shop, user = run.pick(run.ledger.shops), run.pick(USERS)
    prices = {price["id"]: price for price in _one_time(run, shop.account)}
    if how == "link":
        link = run.pick(k for k in run.ledger.links if k.active and k.stripe_price in prices)
        opened = shop.account, link.id, user
        return _pay(run, shop, lambda _: run.stripe.open_payment_link(*opened)["id"]) and link.id
    first = run.pick(prices.values())
    second = run.pick(p for p in prices.values() if p["currency"] == first["currency"])
    cart = sorted({first["id"], second["id"]})
    if how == "invoice":
        return in_stripe(run, shop, lambda _: run.stripe.send_invoice(shop.account, cart)) and cart
    session = {
        "mode": "payment",
        "line_items": [{"price": id, "quantity": 1} for id in cart],
        "client_reference_id": user,
        "invoice_creation": {"enabled": run.chance.random() < 0.4},
        "success_url": "https://shop.example/thanks",
    }
    return _pay(run, shop, lambda v1: v1.checkout.sessions.create(session).id) and f"{user} {cart}"


@action(0.4)
def import_past_sales(run, shop=None):
    shop = shop or run.pick(run.ledger.shops)
    if answer := run.ask(shop, "POST", "/api/stripe/import", {"sales": True}):
        run.ledger.jobs.append(Job(answer["job_id"], shop))
    return answer and shop.account
