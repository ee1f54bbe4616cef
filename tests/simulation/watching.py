"""Half of promise 12: a watched account is never written to, nor when the watching ends.

One more creator has an account that another system runs. They are watched most of the time, and
edit here when they are not, so that the watching often begins with writes on their way.
"""

from dataclasses import dataclass

from tests.simulation.actions import action, in_stripe
from tests.simulation.ledger import require
from tests.support.clients import Shop, ok


@dataclass
class Guest:
    shop: Shop
    watched: bool = True


def _guest(run):
    if run.guest is None:
        account = run.stripe.create_account()
        ways = {"watch_only": True, "follow_stripe": True}
        made = run.admin.create_creator(stripe_account_id=account, **ways)
        run.guest = Guest(Shop(run.world.app, run.stripe, made["id"], made["api_key"], account))
    return run.guest


def _switch(run, watched):
    guest = _guest(run)
    ok(run.admin.patch(f"/admin/creators/{guest.shop.id}", {"watch_only": watched}))
    guest.watched = watched


def _products(shop):
    return ok(shop.get("/api/products?limit=100"))["data"]


def _new_name(run):
    """The oracle is told, since these products are not among its items."""
    run.ledger.made_in_stripe.append(name := run.word())
    return name


@action(2)
def old_system_creates(run):
    price = {"currency": "usd", "unit_amount": run.chance.randrange(100, 9000)}
    fields = {"name": _new_name(run), "default_price_data": price, "metadata": {"tags": "old"}}
    return in_stripe(run, _guest(run).shop, lambda api: api.products.create(fields)) and "made"


@action(2)
def old_system_edits(run):
    shop = _guest(run).shop
    product = run.pick(shop.in_stripe("product"))
    # A merge would answer the last with a write.
    change = run.pick([{"name": _new_name(run)}, {"active": False}, {"metadata": ""}])
    return in_stripe(run, shop, lambda api: api.products.update(product["id"], change)) and change


@action(1)
def watched_creator_tries_to_edit(run):
    _switch(run, True)
    shop = run.guest.shop
    path = f"/api/products/{run.pick(_products(shop))['id']}"
    method, where, body = run.pick(
        [
            ("PATCH", path, {"price": 7}),
            ("DELETE", path, None),
            ("POST", f"{path}/checkout", {"success_url": "https://shop.example/thanks"}),
        ]
    )
    answer = shop.request(method, where, body)
    refused = answer.status_code == 409 and answer.json["error"]["code"] == "WATCH_ONLY"
    require(refused, 12, f"{method} {where} on a watched account gave {answer.text}")
    return f"{method} {where} is refused"


@action(1)
def watching_pauses_for_an_edit(run):
    shop = _guest(run).shop
    product = run.pick(_products(shop))
    _switch(run, False)
    edit = {"price": run.chance.randrange(1, 90), "description": run.word()}
    ok(shop.patch(f"/api/products/{product['id']}", edit))
    if run.chance.random() < 0.5:
        _switch(run, True)
    return f"{product['name']}, and the watching {'resumes' if run.guest.watched else 'waits'}"


def _writes(run, calls):
    return [c.op for c in calls if c.account == run.guest.shop.account and c.method != "GET"]


def check(run, calls):
    """`calls` are the app's in this step. No step both switches the watching and calls Stripe."""
    if run.guest and run.guest.watched:
        written = _writes(run, calls)
        require(not written, 12, f"a watched account was written to: {written}")


def check_end(run, settle):
    """Watch until all is at rest. Then ending it must write nothing, and lose nothing unseen."""
    _switch(run, True)
    settle(run)
    shop = run.guest.shop
    theirs = {product["id"]: product for product in shop.in_stripe("product")}
    for product in _products(shop):
        held = theirs[product["stripe_product_id"]]["description"] == product["description"]
        shown = product["sync"]["state"] == "failed" and "watched" in product["sync"]["error"]
        require(held or shown, 1, f"an edit of {product['name']} is neither sent nor shown")
    _switch(run, False)
    already = len(run.calls)
    settle(run)
    written = _writes(run, run.calls[already:])
    require(not written, 12, f"the end of the watching wrote {written}")
