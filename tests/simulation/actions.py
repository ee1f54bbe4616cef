"""What creators, the platform and buyers do. An action returns what it did, or None if refused."""

from collections.abc import Callable
from contextlib import suppress
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from typing import NamedTuple

from stripe import StripeError

from devstack.sandbox.control import ControlError
from tests.simulation.ledger import LABELS, TEXTS, Buyer, Item, Job, require
from tests.simulation.offers import CURRENCIES, KINDS, offer
from tests.simulation.oracle import marker


class Action(NamedTuple):
    kind: str  # Its variants, such as each kind of price, share this.
    weight: float
    do: Callable


class NothingToPick(Exception):
    """The action needs something that does not exist yet."""


ACTIONS = {}


def action(weight, name=None, **arguments):
    def register(function):
        kind = function.__name__.replace("_", " ")
        ACTIONS[name or kind] = Action(kind, weight, partial(function, **arguments))
        return function

    return register


# Through our API


def adopt(run, view, shop, kind, currency, texts):
    label = f"p{len(run.ledger.items) + 1}"
    item = Item(view["id"], label, shop, kind, currency, shared=len(run.ledger.items) % 3 == 1)
    item.texts = {name: [value] for name, value in texts.items()}
    item.acknowledged(view)
    run.ledger.items.append(item)
    return item


def create(run, kind, shop=None):
    shop, currency = shop or run.pick(run.ledger.shops), run.pick(CURRENCIES)
    body, terms = offer(run.chance, kind, currency)
    texts = {name: run.word() for name in TEXTS}
    body |= texts | {"product_type": KINDS[kind]}
    if KINDS[kind] == "subscription":
        body["failed_payment_action"] = run.pick(["pause", "cancel", "retry"])
    if view := run.ask(shop, "POST", "/api/products", body):
        item = adopt(run, view, shop, kind, currency, texts)
        [price] = view["prices"]
        item.terms[price["id"]] = terms
        item.on_failed_payment = body.get("failed_payment_action", "retry")
        return f"{item.label} in {currency}"
    return None


for _kind in KINDS:
    action(0.25, f"create {_kind}", kind=_kind)(create)


def _change(run, item, method, path="", body=None):
    view = run.ask(item.shop, method, item.path + path, body)
    if view:
        item.acknowledged(view)
    return view


@action(7)
def edit(run, item=None, name=None):
    item, name, value = item or run.item(), name or run.pick(TEXTS), run.word()
    if _change(run, item, "PATCH", body={name: value}):
        item.texts[name] = [value]
        item.unopposed.pop(name, None)
        return f"{item.label} {name}={value}"
    return None


@action(3, "reprice", method="PATCH", path="")
@action(1, "add price", method="POST", path="/prices")
@action(0.4, "add price of another type", method="POST", path="/prices", kind="monthly")
def new_price(run, method, path, item=None, kind=None):
    item = item or run.item(lambda item: not kind or item.kind == "one-time")
    body, terms = offer(run.chance, kind or item.kind, item.currency)
    if kind or item.mixed:
        body["product_type"] = KINDS[kind or item.kind]
        item.mixed, item.set_in_stripe = True, {}  # A change of type retires prices.
    before = item.shop.read({"id": item.id}) if item.shared and not path else None
    if not (view := _change(run, item, method, path, body)):
        return None
    if before and before["price"] is not None and "currency_options" not in body:
        kept = [(v["nickname"], v["lookup_key"], v["currency_options"]) for v in (before, view)]
        require(kept[0] == kept[1], 8, f"a new amount changed more of {item.label}: {kept}")
    for key in item.prices.keys() - item.terms.keys():
        item.terms[key] = terms
    sold = [item.terms[key] for key, default in item.prices.items() if default or path]
    require(item.contested or terms in sold, 1, f"{item.label} did not take {terms}: {view}")
    return f"{item.label} {body}"


@action(0.8)
def label_price(run):
    item, name, value = run.item(lambda item: item.prices), run.pick(LABELS), run.word()
    key = run.pick(sorted(item.prices))
    if _change(run, item, "PATCH", f"/prices/{key}", {name: value}):
        item.set_in_stripe.pop(name, None)
        return f"{item.label} {key} {name}={value}"
    return None


@action(0.7, "set default price", how="default")
@action(0.7, "archive price", how="archive")
def choose_price(run, how):
    item = run.item(lambda item: len(item.prices) > 1)
    key = run.pick(sorted(item.prices))
    if _change(run, item, "POST", f"/prices/{key}/{how}"):
        require(item.prices.get(key) == (how == "default" or None), 1, f"{how} had no effect")
        if how == "archive":
            item.set_in_stripe.clear()
            item.archived_prices.add(key)
        return f"{item.label} {key}"
    return None


@action(1, "archive", method="POST", path="/archive", status="archived")
@action(2, "restore", method="POST", path="/restore", status="active")
def set_status(run, method, path, status, item=None):
    item = item or run.item(lambda item: run.status(item) != status)
    before = run.status(item)
    if _change(run, item, method, path):
        require(item.status == status, 1, f"{item.label} is {item.status}, not {status}")
        return f"{item.label}, which was {before}"
    return None


@action(0.2)
def delete(run):
    return set_status(run, "DELETE", "", "deleted")


@action(0.3, "bulk archive", how="archive", as_job=False)
@action(0.3, "bulk archive job", how="archive", as_job=True)
@action(0.2, "bulk delete", how="delete", as_job=False)
@action(0.1, "bulk delete job", how="delete", as_job=True)
def bulk(run, how, as_job):
    first = run.item(lambda item: how == "archive" or run.status(item) != "active")
    # Whoever's they are: another creator's product has to come back as an error.
    others = [i for i in run.ledger.items if how == "archive" or i.shop is not first.shop]
    items = list(
        dict.fromkeys([first, *run.chance.sample(others, min(len(others), 1 + 2 * as_job))])
    )
    if (len(items) > 2) != as_job:
        return None
    body = {"product_ids": [item.id for item in items]}
    if not (answer := run.ask(first.shop, "POST", f"/api/products/bulk/{how}", body)):
        return None
    job = Job(answer["job_id"] if as_job else None, first.shop, f"{how}d", items)
    for item in items:
        if item.shop is job.shop:
            item.jobs.append(job)
            item.selling = False
    if as_job:
        run.ledger.jobs.append(job)
    else:
        run.bulk_ended(job, answer)
    return " ".join(item.label for item in items)


@action(0.5)
def sync_now(run):
    item = run.item()
    return run.ask(item.shop, "POST", f"{item.path}/sync") and item.label


@action(0.3, "reconcile", what="reconcile")
@action(0.3, "import from Stripe", what="import")
def compare(run, what):
    shop = run.pick(run.ledger.shops)
    if answer := run.ask(shop, "POST", f"/api/stripe/{what}"):
        run.ledger.jobs.append(Job(answer["job_id"], shop))
    return answer and shop.account


@action(0.5)
def ask_for_anothers_product(run):
    item = run.item()
    shop = run.pick(shop for shop in run.ledger.shops if shop is not item.shop)
    method, path = run.pick([("GET", ""), ("PATCH", ""), ("DELETE", ""), ("POST", "/duplicate")])
    answer = shop.request(method, item.path + path, {"name": "Mine"} if path else {})
    # One whose access is revoked is turned away before the product is looked for.
    refused = answer.status_code == 404 or "STRIPE_NOT_CONNECTED" in answer.text
    require(refused, 6, f"{method} of another creator's product gave {answer.status_code}")
    return answer.status_code == 404 and f"{method} {item.label}"


# The connection


@action(0.15, "switch account", back=False)
@action(0.3, "switch back", back=True)
def switch(run, back):
    if back:
        account = run.pick(a for a, shop in run.ledger.owners.items() if a != shop.account)
        run.connect(run.ledger.owners[account], account)
    else:
        run.connect(run.pick(run.ledger.shops), account := run.stripe.create_account())
    return account


@action(0.2)
def revoke(run):
    account = run.pick(a for a in run.ledger.owners if not run.ledger.revoked)
    run.stripe.revoke(account)
    run.ledger.revoked.append(account)
    return account


@action(5)
def authorize(run):
    account = run.pick(run.ledger.revoked)
    run.stripe.authorize(account)
    run.ledger.revoked.remove(account)
    return account


@action(3)
def reconnect(run):
    lost = run.world.rows("SELECT id FROM stripe_accounts WHERE state = 'revoked' ORDER BY id")
    known = {row["id"] for row in lost} if run.succeeded["reconnect"] else run.ledger.owners
    shop = run.pick(s for s in run.ledger.shops if s.account in {*known} - {*run.ledger.revoked})
    run.connect(shop, shop.account)
    return shop.account


# In Stripe's Dashboard


def in_stripe(run, shop, change):
    """Stripe refuses some of these, as it would refuse a person."""
    run.oracle.touched(shop.account)
    try:
        with suppress(StripeError, ControlError):
            change(shop.dashboard)
            return True
        return False
    finally:
        run.stripe.clear_calls()


@action(2)
def edit_in_Stripe(run):
    item = run.item(lambda item: item.shared and run.oracle.product(item))
    product, name, value = run.oracle.product(item), run.pick(TEXTS), run.word()
    if not in_stripe(run, item.shop, lambda v1: v1.products.update(product["id"], {name: value})):
        return None
    item.retyped = True
    item.texts[name].append(value)
    item.unopposed.pop(name, None)
    if run.oracle.rows[item.id]["sync_state"] == "synced":
        item.unopposed[name] = value
    return f"{item.label} {name}={value}"


@action(1.5)
def set_in_Stripe(run):
    """Often followed at once by a new amount here, before any event can tell of it."""
    item = run.item(lambda item: item.shared and item.selling and not item.mixed)
    product, name, value = run.oracle.product(item), run.pick([*LABELS, "url"]), run.word()
    if name == "url":
        value, kind, target = f"https://shop.example/{value}", "products", product["id"]
    else:
        kind, target = "prices", product["default_price"]
    if not in_stripe(run, item.shop, lambda v1: getattr(v1, kind).update(target, {name: value})):
        return None
    item.set_in_stripe.pop(name, None)
    if run.oracle.rows[item.id]["sync_state"] == "synced":
        item.set_in_stripe[name] = value
    then = run.chance.random() < 0.5 and new_price(run, "PATCH", "", item)
    return f"{item.label} {name}={value}, then {then}"


def contest(run, how):
    item = run.item(lambda item: item.shared and run.oracle.prices(item))
    if how == "edit currency" and item.kind != "two currencies":
        raise NothingToPick
    if how.startswith("delete") and any(buyer.item is item for buyer in run.ledger.buyers):
        raise NothingToPick  # Stripe keeps a price that has been used.
    product, prices = run.oracle.product(item), run.oracle.prices(item)
    price, account = run.pick(prices), item.shop.account
    amount = run.chance.randrange(3, 90) * 100
    new = {"product": product["id"], "currency": item.currency, "unit_amount": amount}
    new |= {"recurring": {"interval": "month"}} if price["recurring"] else {}

    def delete(v1):
        for each in prices:
            run.stripe.delete_price(account, each["id"])
        v1.products.delete(product["id"])

    changes = {
        "switch product": lambda v1: v1.products.update(
            product["id"], {"active": not product["active"]}
        ),
        "add price": lambda v1: v1.prices.create(new),
        "switch price": lambda v1: v1.prices.update(price["id"], {"active": not price["active"]}),
        "set default": lambda v1: v1.products.update(product["id"], {"default_price": price["id"]}),
        "edit price": lambda _: run.stripe.edit_price(account, price["id"], amount),
        "add currency": lambda v1: v1.prices.update(
            price["id"], {"currency_options": {"cad": {"unit_amount": amount}}}
        ),
        "edit currency": lambda _: run.stripe.edit_price(account, price["id"], amount, "gbp"),
        "set tax": lambda v1: v1.prices.update(price["id"], {"tax_behavior": "exclusive"}),
        "delete price": lambda _: run.stripe.delete_price(account, price["id"]),
        "delete product": delete,
    }
    item.contested, item.selling, item.set_in_stripe = True, False, {}
    if how == "delete product":
        item.unopposed.clear()
    return in_stripe(run, item.shop, changes[how]) and f"{item.label} {price['id']} {amount}"


for _how in ("switch product", "add price", "switch price", "set default", "edit price"):
    action(0.6, f"{_how} in Stripe", how=_how)(contest)
for _how in ("delete price", "delete product", "add currency", "edit currency", "set tax"):
    action(0.3, f"{_how} in Stripe", how=_how)(contest)


@action(0.1)
def create_in_Stripe(run):
    shop, name = run.pick(run.ledger.shops), run.word()
    product = {"name": name, "default_price_data": {"currency": "usd", "unit_amount": 700}}
    run.ledger.made_in_stripe.append(name)
    return in_stripe(run, shop, lambda v1: v1.products.create(product)) and name


# Selling


def _welcome(run, item, subscription):
    [line] = subscription["items"]["data"]
    key, customer = subscription["id"], subscription["customer"]
    buyer = Buyer(key, customer, item.shop.account, item, line.get("quantity"))
    run.ledger.buyers.append(buyer)
    run.oracle.touched(buyer.account)
    return buyer


def _subscribe(run, item, price):
    made = run.stripe.subscribe(item.shop.account, [price["id"]], quantity=run.chance.randint(1, 4))
    return _welcome(run, item, made)


def _recurring(run, item):
    """The prices that we made for it on the current account."""
    return [p for p in run.oracle.prices(item) if p["recurring"] and marker(p) in item.terms]


@action(0.5)
def subscribe(run):
    item = run.item(lambda item: _recurring(run, item))
    return f"{_subscribe(run, item, run.pick(_recurring(run, item))).id} to {item.label}"


@action(1.5)
def checkout(run):
    item = run.item(lambda item: item.selling)
    body = {"success_url": "https://shop.example/thanks"}
    quantity = run.chance.randint(1, 3) if item.kind in ("one-time", "monthly", "licensed") else 0
    if quantity:
        body["quantity"] = quantity
    if item.kind == "recurring pay-what-you-want":
        asked = item.shop.read({"id": item.id})
        on_sale = {marker(p): p["id"] for p in run.oracle.prices(item) if p["active"]}
        price = run.pick(p for p in asked["prices"] if p["is_active"] and p["id"] in on_sale)
        body |= {"price_id": price["id"], "amount": str(price["price"])}
    with run.stripe_may_fail():
        answer = item.shop.post(f"{item.path}/checkout", body)
    if answer.status_code != 201:
        excused = "STRIPE_NOT_CONNECTED" in answer.text or answer.status_code == 503
        excused |= "price_id" in body and "PRICE_NOT_LIVE" in answer.text
        require(excused, 4, f"checkout of {item.label} gave {answer.text}")
        return None
    account, terms = item.shop.account, item.terms[answer.json["price_id"]]
    choice = int(terms.amount) if terms.bounds else None
    paid = run.stripe.complete_checkout(account, answer.json["id"], amount=choice)
    run.oracle.touched(account)
    charged = paid["amount_total"], paid["currency"]
    # A sale can give a licensed price a fraction of a cent, and Stripe rounds the line's total.
    exact = not quantity or charged == (
        (Decimal(terms.amount) * quantity).quantize(1, ROUND_HALF_UP),
        terms.currency,
    )
    require(exact, 5, f"{quantity} of {terms} cost {charged}")
    for subscription in run.oracle.objects(account, "subscription"):
        if subscription["id"] == paid["subscription"]:
            _welcome(run, item, subscription)
    return f"{item.label} for {charged}"


@action(3, "use sum", kind="metered sum")
@action(1.5, "use max", kind="metered max")
def use(run, kind):
    buyers = [b for b in run.ledger.buyers if b.item.kind == kind and not b.ended]
    if not any(item.kind == kind and not item.contested for item in run.ledger.items):
        create(run, kind)
        return None
    if not buyers:
        item = run.item(lambda item: item.kind == kind and _metered(run, item), deleted=True)
        buyers = [_subscribe(run, item, run.pick(_metered(run, item)))]
    buyer, quantity = run.pick(buyers), Decimal(run.chance.randint(1, 9999)) / 4
    body = {"customer_id": buyer.customer, "quantity": str(quantity), "identifier": run.word()}
    if record := run.ask(buyer.item.shop, "POST", f"{buyer.item.path}/usage", body):
        buyer.usage[record["id"]] = quantity
    return record and f"{buyer.customer} {quantity}"


def _metered(run, item):
    return [price for price in _recurring(run, item) if price["recurring"]["meter"]]


@action(0.5, "renew", pay=True)
@action(0.7, "fail to renew", pay=False)
def renew(run, pay):
    buyers = run.live_buyers()
    buyer = run.pick(
        [b for b in buyers if not pay and b.item.on_failed_payment != "retry"] or buyers
    )
    run.renew(buyer, pay)
    return buyer.id


@action(0.5, "change subscription", statuses=["active", "past_due", "unpaid"])
@action(0.3, "cancel subscription", statuses=["canceled"])
def set_subscription(run, statuses):
    buyer, status = run.pick(run.live_buyers()), run.pick(statuses)
    run.stripe.set_subscription(buyer.account, buyer.id, status)
    run.oracle.touched(buyer.account)
    buyer.ended = buyer.left = status == "canceled"
    return f"{buyer.id} {status}"


@action(0.7)
def move_subscribers(run):
    def retired(item):
        return [p for p in _recurring(run, item) if marker(p) not in item.prices]

    item = run.item(lambda item: item.selling and _recurring(run, item))
    if not retired(item):
        new_price(run, "PATCH", "", item)
        return None
    price = run.pick(retired(item))
    buyer = _subscribe(run, item, price)
    body = {"from_price_id": marker(price), "when": run.pick(["now", "next_renewal"])}
    if not (answer := run.ask(item.shop, "POST", f"{item.path}/move-subscribers", body)):
        return None
    # Asking again joins the job under way, which may have listed the subscribers already.
    if all(job.id != answer["job_id"] for job in run.ledger.jobs):
        run.ledger.jobs.append(
            Job(answer["job_id"], item.shop, leaving=price["id"], buyers=[buyer])
        )
    return f"{item.label} {body}"
