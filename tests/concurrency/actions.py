"""What can happen to one creator at the same moment. To add one, write a function under `@action`.

Each gets the `Scene` and its thread's own `random.Random`. A refusal is fine, and a 5xx is not.
"""

from contextlib import suppress

from stripe import StripeError

from devstack.sandbox.control import ControlError
from tests.bulk.support import in_hours
from tests.sales.support import METERED, MONTHLY, THANKS
from tests.support.clients import sql

ACTIONS = []


def action(function):
    ACTIONS.append(function)
    return function


def _path(scene, chance, among=None):
    return f"/api/products/{chance.choice(among or scene.products)['id']}"


def _price(chance):
    return str(chance.randint(5, 500))


@action
def create(scene, chance):
    fields = chance.choice([{}, MONTHLY, METERED, {"fee_type_ids": [scene.fee]}])
    scene.ask("POST", "/api/products", {"name": "New", "price": _price(chance), **fields})


@action
def edit(scene, chance):
    change = chance.choice([{"name": _price(chance)}, {"price": _price(chance)}])
    scene.ask("PATCH", _path(scene, chance), change)


@action
def edit_fee(scene, chance):
    scene.ask("PATCH", f"/api/fee-types/{scene.fee}", {"name": _price(chance)})
    scene.ask("PATCH", _path(scene, chance), {"fee_type_ids": chance.choice([[], [scene.fee]])})


@action
def change_status(scene, chance):
    path = _path(scene, chance, scene.plain)
    for verb in ("archive", "restore", chance.choice(["sync", "duplicate"])):
        scene.ask("POST", f"{path}/{verb}", {})


@action
def delete(scene, chance):
    if made := scene.ask("POST", "/api/products", {"name": "Brief", "price": "1"}):
        scene.ask("DELETE", f"/api/products/{made['id']}")
    scene.ask("DELETE", _path(scene, chance, [scene.monthly, scene.metered]))


@action
def bulk_archive(scene, chance):
    ids = [product["id"] for product in chance.sample(scene.plain, chance.choice([2, 5]))]
    scene.ask("POST", "/api/products/bulk/archive", {"product_ids": ids})


@action
def bulk_change(scene, chance):
    verb, body = chance.choice(
        [("restore", {}), ("update", {"add_tags": [_price(chance)]}), ("reprice", {"percent": 5})]
    )
    ids = [product["id"] for product in chance.sample(scene.plain, chance.choice([2, 5]))]
    body |= chance.choice([{"product_ids": ids}, {"filter": {"status": "archived"}}])
    body |= chance.choice([{}, {"dry_run": True}, {"until": in_hours(0.1)}])
    scene.ask("POST", f"/api/products/bulk/{verb}", body)


@action
def undo_or_cancel(scene, chance):
    for job in (scene.ask("GET", "/api/jobs?limit=3") or {}).get("data", ()):
        scene.ask("POST", f"/api/jobs/{job['id']}/{chance.choice(['undo', 'undo', 'cancel'])}")


@action
def import_file(scene, chance):
    skus = [product["sku"] for product in chance.sample(scene.plain, 3)]
    rows = [f"{sku},{_price(chance)},9" for sku in (*skus, f"N{chance.randrange(8)}")]
    scene.ask("POST", "/api/products/import", data="\n".join(["sku,name,price", *rows]))


@action
def compare_with_stripe(scene, chance):
    scene.ask("POST", f"/api/stripe/{chance.choice(['reconcile', 'import'])}")


@action
def sweep(scene, chance):
    sql("UPDATE stripe_accounts SET swept_at = '2020-01-01' WHERE id = :id", id=scene.accounts[0])


@action
def switch_account(scene, chance):
    scene.connect(scene.accounts[1])
    scene.connect(scene.accounts[0])


@action
def reconnect(scene, chance):
    if chance.random() < 0.3:
        scene.stripe.revoke(scene.accounts[0])
        scene.stripe.authorize(scene.accounts[0])
    scene.connect(scene.accounts[0])


@action
def edit_in_stripe(scene, chance):
    price = chance.choice(scene.plain)["prices"][0]["stripe_price_id"]
    with suppress(ControlError):
        scene.stripe.edit_price(scene.accounts[0], price, chance.randint(500, 900))


@action
def make_payment_links(scene, chance):
    for _ in range(2):
        prices = [product["prices"][0] for product in chance.sample(scene.plain, 2)]
        items = [{"price": price["stripe_price_id"], "quantity": 1} for price in prices]
        with suppress(StripeError):
            scene.shop.dashboard.payment_links.create({"line_items": items})


@action
def subscribe(scene, chance):
    price = chance.choice([scene.monthly, scene.metered])["prices"][0]["stripe_price_id"]
    with suppress(ControlError):
        scene.stripe.subscribe(scene.accounts[0], [price])


@action
def renew(scene, chance):
    for subscription in chance.sample(scene.subscriptions, 2):
        with suppress(ControlError):
            scene.stripe.renew(scene.accounts[0], subscription["id"], chance.random() < 0.7)


@action
def checkout(scene, chance):
    scene.ask("POST", f"{_path(scene, chance)}/checkout", {"success_url": THANKS})


@action
def buy_and_refund(scene, chance):
    """Few users, so that one's checkouts, orders and subscriptions meet."""
    user = chance.choice(["ada", "bob"])
    for products in (scene.plain[:2], [scene.monthly]):
        body = {"success_url": THANKS, "customer_reference": user}
        if session := scene.ask("POST", f"{_path(scene, chance, products)}/checkout", body):
            with suppress(ControlError):
                paid = scene.stripe.complete_checkout(scene.accounts[0], session["id"])
                chance.choice([scene.stripe.refund, scene.stripe.dispute])(
                    scene.accounts[0], paid["id"]
                )
                if paid["subscription"]:
                    scene.stripe.renew(scene.accounts[0], paid["subscription"])
                    scene.stripe.set_subscription(
                        scene.accounts[0], paid["subscription"], "canceled"
                    )
    scene.ask("POST", f"/api/customers/{user}/portal", {"return_url": THANKS})


@action
def checkouts_expire(scene, chance):
    unlocked = "SELECT id FROM checkouts WHERE look_at IS NOT NULL FOR UPDATE SKIP LOCKED"
    sql(f"UPDATE checkouts SET look_at = '2020-01-01' WHERE id IN ({unlocked})")


@action
def record_usage(scene, chance):
    for subscription in chance.sample(scene.subscriptions, 2):
        usage = {"customer_id": subscription["customer"], "quantity": chance.randint(1, 9)}
        scene.ask("POST", f"/api/products/{scene.metered['id']}/usage", usage)


@action
def move_subscribers(scene, chance):
    product = chance.choice([scene.monthly, scene.metered])
    source, target = chance.sample([price["id"] for price in product["prices"]], 2)
    move = {"from_price_id": source, "to_price_id": target}
    move["when"] = chance.choice(["now", "next_renewal"])
    scene.ask("POST", f"/api/products/{product['id']}/move-subscribers", move)
