"""Payment Links that the creator makes in Stripe, and what our changes do to them."""

from devstack.rehearsal.actions import default_price, edited, on_sale, path_of, synced
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run, step
from devstack.rehearsal.steps import setup


def _linked(run: Run, product: Json) -> str:
    """Make a link to all of the product's prices, and return its path once we have heard of it."""
    run.need(setup.events)
    items = [{"price": price["stripe_price_id"], "quantity": 1} for price in product["prices"]]
    link = run.stripe.post("/v1/payment_links", line_items=items)
    shown = {"id": link["id"], "url": link["url"], "active": True}
    wanted = {"payment_links": [shown] * len(items)}
    run.expect("the product", lambda: run.shop.get(path_of(product)), wanted)
    return f"/v1/payment_links/{link['id']}"


@step("A link with more prices than Stripe shows at first is read whole")
def many_prices(run: Run) -> None:
    _linked(run, on_sale(run, "bundle", prices=[{"price": amount} for amount in range(1, 12)]))


@step("A link goes on selling when its price is replaced")
def price_change(run: Run) -> None:
    product = on_sale(run, "linked", price=9)
    link = _linked(run, product)
    edited(run, product, price=12)
    old = run.stripe.get(f"/v1/prices/{default_price(product)['stripe_price_id']}")
    wanted = {"price": {"active": True}, "link": {"active": True}}
    run.check("what is in Stripe", {"price": old, "link": run.stripe.get(link)}, wanted)


@step("Archiving a product switches its link off, and restoring it switches that on again")
def restore(run: Run) -> str:
    product = on_sale(run, "archived with a link", price=9)
    link = _linked(run, product)
    for action, active in (("archive", False), ("restore", True)):
        synced(run, run.shop.post(f"{path_of(product)}/{action}"))
        run.expect("the link", lambda: run.stripe.get(link), {"active": active})
    return link.rpartition("/")[2]


@step("A link's event says that our write switched it off, in case we had not heard of the link")
def whose_doing(run: Run) -> None:
    link_id = run.need(restore)

    def going_off() -> Json:
        events = run.stripe.get("/v1/events", type="payment_link.updated", limit=100)["data"]
        its = [event for event in events if event["data"]["object"]["id"] == link_id]
        off = [event["request"] or {} for event in its if not event["data"]["object"]["active"]]
        return {"keys": [str(each.get("idempotency_key")).partition(":")[0] for each in off]}

    run.expect("the start of its idempotency key", going_off, {"keys": ["shelfsync"]})
