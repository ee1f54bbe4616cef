"""The platform's users buy, and money moves. Orders and access are held against the sandbox."""

from collections import Counter
from contextlib import suppress

from devstack.sandbox.control import ControlError
from tests.simulation.actions import _welcome, action
from tests.simulation.faults import DAY
from tests.simulation.ledger import require
from tests.simulation.oracle import marker
from tests.support.clients import ok

USERS = ("ada", "bob")
_REFERENCE = "shelfsync_customer_reference"
_KINDS = ("one-time", "monthly", "trial", "package", "metered sum")
_EXCUSES = ("STRIPE_NOT_CONNECTED", "STRIPE_UNAVAILABLE", "ALREADY_SUBSCRIBED")
_UNDECIDED = ("needs_response", "appeal_under_review")
_ORDERS = """SELECT id::text, account_id, source_id, status, payment, amount_minor, currency,
                    application_fee_minor, refunded_minor, customer_reference, product_id::text,
                    payment_intent_id, lines, untold
             FROM orders ORDER BY seq"""
_KNOWN = "SELECT stripe_product_id, product_id::text FROM mirrors WHERE account_id = %s"
_TOLD = """SELECT creator_id::text, type, data FROM (
               SELECT creator_id, type, data, 0 AS part, position FROM changes
               UNION ALL SELECT creator_id, type, data, 1, seq FROM new_changes) AS told
           WHERE type ~ '^(order|access)' ORDER BY part, position"""


@action(2)
def buy_as_user(run):
    """The page may stay open for now, so that one user can have several."""
    item, user = run.item(lambda item: item.selling and item.kind in _KINDS), run.pick(USERS)
    body = {"success_url": "https://shop.example/thanks", "customer_reference": user}
    creator = f"/admin/creators/{item.shop.id}"
    ok(run.admin.patch(creator, {"application_fee_percent": "7.5"}))
    with run.stripe_may_fail():
        answer = item.shop.post(f"{item.path}/checkout", body)
    ok(run.admin.patch(creator, {"application_fee_percent": 0}))
    if answer.status_code != 201:
        excused = answer.json["error"]["code"] in _EXCUSES
        excused = excused or _is_held_to_a_currency(run, item.shop.account, user, answer)
        require(excused, 4, f"checkout of {item.label} gave {answer.text}")
        return None
    run.ledger.pages.append(page := (item, item.shop.account, answer.json["id"]))
    return f"{user} {item.label}, {run.chance.random() < 0.75 and _pay(run, *page)}"


def _is_held_to_a_currency(run, account, user, answer):
    """Only a live subscription is an excuse. An open page is for us to expire."""
    run.oracle.touched(account)
    customers = _by_id(run, account, "customer")
    return answer.status_code == 400 and any(
        f"with currency {each['currency']}" in answer.text
        for each in run.oracle.objects(account, "subscription")
        if each["status"] not in ("canceled", "incomplete_expired")
        if customers[each["customer"]]["metadata"].get(_REFERENCE) == user
    )


def _pay(run, item, account, session_id):
    run.ledger.pages.remove((item, account, session_id))
    if account != item.shop.account:
        return None  # `_welcome` takes a new subscriber to be on the current account.
    with suppress(ControlError):
        paid = run.stripe.complete_checkout(account, session_id, delayed=run.chance.random() < 0.3)
        run.oracle.touched(account)
        if paid["subscription"]:
            _welcome(run, item, _by_id(run, account, "subscription")[paid["subscription"]])
        return f"{session_id} {paid['payment_status']}"
    return None


@action(0.5, "pay an open page", how="pay")
@action(1, "settle a delayed payment", how="settle")
@action(1, "refund", how="refund")
@action(0.4, "fail a refund", how="fail refund")
@action(0.5, "dispute", how="dispute")
@action(0.6, "close a dispute", how="close dispute")
@action(0.4, "appeal a lost dispute", how="appeal")
def move_money(run, how):
    if how == "pay":
        return _pay(run, *run.pick(run.ledger.pages))
    stripe, luck = run.stripe, run.chance.random() < 0.6
    kind, states, act = {
        "settle": ("checkout_session", ["unpaid"], lambda *it: stripe.settle_checkout(*it, luck)),
        "refund": ("charge", ["succeeded"], lambda *it: stripe.refund(*it, None if luck else 100)),
        "fail refund": ("refund", ["succeeded"], stripe.fail_refund),
        "dispute": ("charge", ["succeeded"], stripe.dispute),
        "close dispute": ("dispute", _UNDECIDED, lambda *it: stripe.close_dispute(*it, luck)),
        "appeal": ("dispute", ["lost"], stripe.appeal_dispute),
    }[how]
    account, id = run.pick(
        (account, each["id"])
        for account in run.ledger.owners
        for each in run.oracle.objects(account, kind)
        if each.get("payment_status", each["status"]) in states
    )
    run.oracle.touched(account)
    with suppress(ControlError):
        return act(account, id) and f"{id} {luck}"
    return None


def _by_id(run, account, kind):
    return {each["id"]: each for each in run.oracle.objects(account, kind)}


def _sales(run, account):
    """What the sandbox charged, or tried to, by session or invoice."""
    sessions, invoices = _by_id(run, account, "checkout_session"), _by_id(run, account, "invoice")
    intents, charges = _by_id(run, account, "payment_intent"), _by_id(run, account, "charge")
    users = {
        id: c["metadata"].get(_REFERENCE) for id, c in _by_id(run, account, "customer").items()
    }
    disputes = {d["charge"]: d["status"] for d in run.oracle.objects(account, "dispute")}
    payments = run.oracle.objects(account, "invoice_payment")
    intent_of = {each["invoice"]: each["payment"]["payment_intent"] for each in payments}
    sold = [s for s in sessions.values() if s["status"] == "complete"]
    sold = [s for s in sold if not (s["subscription"] and s["invoice"])]
    receipts = {s["invoice"] for s in sold}
    known = dict(tuple(row.values()) for row in run.world.rows(_KNOWN, account))
    ours = {id for id, product in _by_id(run, account, "product").items() if marker(product)}
    sold += [
        invoice
        for invoice in invoices.values()
        if invoice["status"] != "draft" and invoice["lines"]["data"]
        if invoice["id"] not in receipts and (invoice["parent"] or invoice["total"])
        if invoice["amount_due"] or invoice["billing_reason"] != "subscription_update"
    ]
    sales = {}
    for sale in sold:
        intent = intents.get(sale.get("payment_intent") or intent_of.get(sale["id"]))
        charge = charges[intent["latest_charge"]] if intent else {"id": None, "status": "succeeded"}
        payment = "paid" if charge["status"] == "succeeded" else charge["status"]
        dispute = disputes.get(charge["id"])
        status = "disputed" if dispute not in (None, "won") else payment
        parent = (sale.get("parent") or {}).get("subscription_details", sale)
        cart = _cart(sale)
        sales[sale["id"]] = {
            "status": "refunded" if charge.get("refunded") else status,
            "payment": payment,
            "amount_minor": charge.get("amount", 0),
            "currency": sale["currency"],
            "application_fee_minor": charge.get("application_fee_amount") or 0,
            "refunded_minor": charge.get("amount_refunded", 0),
            "customer_reference": users.get(sale["customer"]) or sale.get("client_reference_id"),
            "stands": not charge.get("refunded") and dispute not in ("lost", "appeal_under_review"),
            "subscription": parent.get("subscription"),
            "intent": intent and intent["id"],
            # By our ids. `made_here` leaves out products that we may have come to know only later.
            "bought": {known[id]: amount for id, amount in cart.items() if id in known},
            "made_here": {known[id] for id in cart if id in known and id in ours},
            "is_period": sale.get("billing_reason") != "subscription_update",
            "created": sale["created"],
        }
    return sales


def _cart(sale):
    """What each Stripe product came to."""
    cart = Counter()
    for item in sale["line_items"]["data"] if "line_items" in sale else ():
        cart[item["price"]["product"]] += item["amount_total"]
    for line in sale["lines"]["data"] if "lines" in sale else ():
        cart[line["pricing"]["price_details"]["product"]] += line["amount"]
    return cart


def _sale_of(order, sales):
    """An import may meet a session's receipt before the session. They share their payment."""
    paid_by = order["payment_intent_id"]
    twins = (id for id, sale in sales.items() if paid_by and sale["intent"] == paid_by)
    return order["source_id"] if order["source_id"] in sales else next(twins, None)


def _differences(order, sale, names):
    return {name: (order[name], sale[name]) for name in names if order[name] != sale[name]}


_FIXED = ("amount_minor", "currency", "application_fee_minor", "customer_reference")


def check(run):
    """After each step: an order may lag, but is never wrong, and never ahead of the money."""
    orders = run.world.rows(_ORDERS)
    changed, run.ledger.orders = [o for o in orders if o not in run.ledger.orders], orders
    for order in changed:
        sales = _sales(run, order["account_id"])
        id = _sale_of(order, sales)
        require(id, 13, f"{order} is no sale in Stripe")
        sale, same = sales[id], [o for o in orders if _sale_of(o, sales) == id]
        require(len(same) == 1, 13, f"{id} has several orders: {same}")
        # A receipt names no buyer. Its session does, once we have heard of that.
        wrong = _differences(order, sale, _FIXED if id == order["source_id"] else _FIXED[:-1])
        require(not wrong, 5, f"{order['source_id']} has {wrong}, here and in Stripe")
        early = order["payment"] == "paid" != sale["payment"]
        require(not early, 5, f"{order['source_id']} is paid here, and not in Stripe")


def check_end(run, imported=False):
    """On the accounts that creators still use.

    A sweep reaches back 30 days, for the products that we had. An import finds all the rest.
    """
    _check_one_of_each(run)
    for shop in run.ledger.shops:
        accounts = [account for account, owner in run.ledger.owners.items() if owner is shop]
        sales = {account: _sales(run, account) for account in accounts}
        oldest = min((s["created"] for its in sales.values() for s in its.values()), default=None)
        if oldest is None or (run.world.time() - oldest > 29 * DAY and not imported):
            continue
        its, due = sales[shop.account], "bought" if imported else "made_here"
        ours = {_sale_of(o, its): o for o in run.ledger.orders if o["account_id"] == shop.account}
        for id, sale in its.items():
            if sale[due]:
                _check_order(run, id, sale, ours.get(id), imported)
        for user in USERS:
            if not any(
                sale["customer_reference"] == user
                for account in accounts
                for sale in sales[account].values()
                if account != shop.account
            ):
                _check_access(run, shop, user, its.values(), due)
    _check_told(run)


def _check_order(run, id, sale, order, imported):
    require(order, 13, f"{id} has no order: {sale}")
    wrong = _differences(order, sale, ("status", "refunded_minor", "customer_reference"))
    require(not wrong, 3, f"{id} ends with {wrong}, here and in Stripe")
    require(imported or not order["untold"], 9, f"the platform was never told of {id}")
    if imported and not sale["subscription"]:
        lines = Counter()
        for line in order["lines"]:
            lines[line["product_id"]] += line["amount_minor"]
        require(dict(lines) == sale["bought"], 13, f"{id} has {lines}, not {sale['bought']}")
    run.succeeded["order checked"] += 1


def _check_one_of_each(run):
    for account in run.ledger.owners:
        users = [c["metadata"].get(_REFERENCE) for c in run.oracle.objects(account, "customer")]
        twice = [user for user in USERS if users.count(user) > 1]
        require(not twice, 2, f"{twice} have two customers on {account}")
    live = Counter((buyer.customer, buyer.item.label) for buyer in run.live_buyers())
    require(max(live.values(), default=0) < 2, 2, f"somebody subscribes twice: {live}")


def _check_access(run, shop, user, sales, due):
    paid = [s for s in sales if s["customer_reference"] == user and s["payment"] == "paid"]
    outright = [sale for sale in paid if sale["stands"] and not sale["subscription"]]
    earned = {id for sale in outright for id in sale[due]}
    products = _by_id(run, shop.account, "product")
    for id, sale in {s["subscription"]: s for s in paid if s["is_period"]}.items():
        held = id and _by_id(run, shop.account, "subscription")[id]
        if held and held["status"] in ("trialing", "active", "past_due"):
            sold = {marker(products[item["price"]["product"]]) for item in held["items"]["data"]}
            earned |= sold if sale["stands"] and not held["pause_collection"] else set()
    given = {each["product_id"] for each in ok(shop.get(f"/api/customers/{user}/access"))["data"]}
    given -= {id for sale in paid for id in sale["bought"] if id not in sale[due]}
    require(given == earned, 3, f"{user} may use {sorted(given)}, and paid for {sorted(earned)}")
    run.succeeded["access checked"] += len(earned)


def _check_told(run):
    """Each order is announced as paid once, and grants and revocations take turns."""
    if run.world.rows("SELECT FROM feed WHERE expired > 0"):
        return
    paid, granted = [], set()
    for change in run.world.rows(_TOLD):
        data = change["data"]
        if change["type"] == "order.paid":
            paid.append(data["id"])
        elif change["type"].startswith("access."):
            key = change["creator_id"], data["customer_reference"], data["product_id"]
            repeated = (key in granted) == (change["type"] == "access.granted")
            require(not repeated, 2, f"{change['type']} was told twice of {key}")
            granted ^= {key}
    # Only an import is silent: on a product that it adopted, or a sale whose events are gone.
    made_here = {item.id for item in run.ledger.items}
    expected = sorted(
        order["id"]
        for order in run.ledger.orders
        if order["payment"] == "paid" and not order["untold"]
        if order["id"] in paid or any(line["product_id"] in made_here for line in order["lines"])
    )
    require(sorted(paid) == expected, 9, f"order.paid was told of {paid}, not {expected}")
    held = run.world.rows(
        "SELECT creator_id::text, customer_reference, product_id::text FROM access"
    )
    require({tuple(row.values()) for row in held} == granted, 9, f"access was told as {granted}")
