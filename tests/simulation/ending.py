"""Once faults stop: both sides must agree, and the usual edits must cost what the docs say."""

from decimal import Decimal

from tests.simulation import actions, bulk_changes, links, orders, sales_elsewhere, watching
from tests.simulation.faults import DAY
from tests.simulation.ledger import LABELS, TEXTS, require
from tests.simulation.offers import terms_of
from tests.simulation.workers import IDLE
from tests.support.clients import ok
from tests.support.worker import do_chores

# The longest backoff or wait for a lagging meter. Work that is further off awaits a renewal.
_PATIENCE_SECONDS = 2 * 3600


def play(run):
    _mend(run)
    _retry_failures(run)
    _end_periods(run)
    for job in run.ledger.jobs:
        _check_job(run, job)
    bulk_changes.check_all_ended(run)
    run.note_failures_heard()
    _sweep(run)
    run.note_failures_heard()
    orders.check_end(run)
    links.check_end(run)
    for item in run.ledger.items:
        _check_agreement(run, item)
    for buyer in run.ledger.buyers:
        _check_buyer(run, buyer)
    watching.check_end(run, _settle)
    _import_past_sales(run)
    _check_costs(run)
    links.check_a_links_life(run, run.ledger.items[-1], _settle)
    run.platform.check_all_heard(_settle)


def _settle(run):
    for _ in range(100):
        for worker in run.workers:
            busy = worker.state != IDLE or worker is run.workers[-1]
            while busy and run.work(worker):
                require(run.steps < 10_000, 3, "the work never ends")
        events, run.in_transit = run.in_transit, []
        for event in events:
            run.deliver(event)
        [pending] = run.world.rows("SELECT extract(epoch FROM min(ready_at) - now()) AS s FROM due")
        if pending["s"] is None or pending["s"] > _PATIENCE_SECONDS:
            return
        run.world.advance(max(float(pending["s"]), 0) + 0.01)
    require(False, 3, f"still pending: {run.world.rows('SELECT kind, key, last_error FROM due')}")


def _mend(run):
    """Only what users would do: give access back, and let time pass. Dropped events stay lost."""
    while run.ledger.revoked:
        run.stripe.authorize(run.ledger.revoked.pop())
    _settle(run)
    for row in run.world.rows("SELECT id FROM stripe_accounts WHERE state = 'revoked' ORDER BY id"):
        shop = run.ledger.owners[row["id"]]
        for account in (row["id"], shop.account):
            run.connect(shop, account)
    _settle(run)


def _retry_failures(run):
    for item in run.ledger.items:
        if run.oracle.rows[item.id]["sync_state"] == "failed":
            reason = ok(item.shop.get(item.path))["sync"]["error"]
            explained = item.refused and "Stripe refused" in reason
            require(explained, 3, f"{item.label} failed with {reason!r}")
            ok(item.shop.post(f"{item.path}/sync"))
            run.succeeded["failed product retried"] += 1
    _settle(run)


def _end_periods(run):
    """Metered subscribers move when their period ends, and may be in line for several moves."""
    for _ in run.ledger.jobs:
        waiting = run.world.rows("SELECT subscription_id AS id FROM moves WHERE state = 'waiting'")
        if not waiting:
            return
        renewing = [buyer for buyer in run.live_buyers() if {"id": buyer.id} in waiting]
        for buyer in renewing:
            run.renew(buyer)
        if not renewing:
            for _ in range(2):  # The platform reads on, since a cursor lasts only 30 days.
                run.platform.catch_up()
                run.world.advance(16 * DAY)
        run.done("periods end")
        _settle(run)


def _sweep(run):
    run.world.advance(DAY + 1)
    do_chores()
    run.done("a day passes, and sweeps are due")
    _settle(run)
    pending = run.world.rows("SELECT kind, key FROM due WHERE kind <> 'failed_payment'")
    require(not pending, 3, f"still pending: {pending}")


def _import_past_sales(run):
    for shop in run.ledger.shops:
        require(sales_elsewhere.import_past_sales(run, shop), 13, "an import was refused")
    run.done("past sales are imported")
    _settle(run)
    orders.check_end(run, imported=True)


def _check_agreement(run, item):
    ours, theirs = ok(item.shop.get(item.path)), run.oracle.product(item)

    def same(what, here, there):
        require(here == there, 3, f"{item.label}'s {what}: {here} here, {there} in Stripe")

    require(ours["sync"]["state"] == "synced", 3, f"{item.label} ends as {ours['sync']}")
    same("id", ours["stripe_product_id"], theirs and theirs["id"])
    same("being on sale", ours["status"] == "active", bool(theirs and theirs["active"]))
    if theirs is None:
        return
    for name in TEXTS:
        same(name, ours[name], theirs[name])
        kept = item.unopposed.get(name, ours[name]) == ours[name]
        require(kept, 1, f"{item.label} lost {item.unopposed}, which was typed in Stripe")
    # A price that is unsupported stays in Stripe, with a warning that names it.
    warnings = " ".join(ours["warnings"])
    prices = [p for p in ours["prices"] if p["is_active"] and ours["status"] != "deleted"]
    held = [p for p in run.oracle.prices(item) if p["active"] and p["id"] not in warnings]
    for name, value in item.set_in_stripe.items() if prices else ():
        kept = [holder[name] for holder in ([theirs] if name == "url" else held)]
        require(value in kept, 8, f"{item.label} lost the {name} {value}, which was set in Stripe")
    same("url", ours["url"], theirs["url"])
    here = {price["stripe_price_id"]: _as_shown_here(price) for price in prices}
    only_kept = links.kept_at_the_end(run, item) - here.keys()
    held = [price for price in held if price["id"] not in only_kept]
    same("prices", here, {price["id"]: _as_shown_in_stripe(price) for price in held})
    if (theirs["default_price"] or "no default price") not in warnings:
        default = next((p["stripe_price_id"] for p in prices if p["is_default"]), None)
        same("default price", default, theirs["default_price"])


def _as_shown_here(price):
    # Those that the actions use all have cents.
    options = {
        c: o["price"] and _exact(o["price"]) * 100 for c, o in price["currency_options"].items()
    }
    labels = [price[name] for name in LABELS]
    tax = price["tax_behavior"] or "unspecified"
    return price["currency"], _exact(price["amount_minor"]), tax, options, labels


def _as_shown_in_stripe(price):
    terms = terms_of(price)
    options = {c: _exact(o["unit_amount_decimal"]) for c, o in price["currency_options"].items()}
    del options[terms.currency]
    labels = [None if str(price[name]).startswith("shelfsync_") else price[name] for name in LABELS]
    return terms.currency, terms.amount, terms.tax, options, labels


def _exact(number):
    return None if number is None else Decimal(str(number))


def _check_job(run, job):
    view = ok(job.shop.get(f"/api/jobs/{job.id}"))
    require(view["state"] == "done", 1, f"a job never finished: {view}")
    refused = [error.get("id") for error in view["errors"]]
    for buyer in job.buyers:
        [line] = run.subscription(buyer)["items"]["data"]
        stayed = line["price"]["id"] == job.leaving and buyer in run.live_buyers()
        # A later move from the same price replaces this one, and answers for the buyer instead.
        replaced = job is not [j for j in run.ledger.jobs if j.leaving == job.leaving][-1]
        require(not stayed or buyer.id in refused or replaced, 1, f"{buyer.id} was never moved")


def _check_buyer(run, buyer):
    item, [line] = buyer.item, run.subscription(buyer)["items"]["data"]
    require(line.get("quantity") == buyer.quantity, 5, f"{buyer.id}'s quantity has changed")
    live = buyer in run.live_buyers()
    paused = run.subscription(buyer)["pause_collection"]
    done = "pause" if live and paused else "retry" if live else "cancel"
    wanted = item.on_failed_payment if buyer.failure_heard else "retry"
    require(buyer.left or done == wanted, 1, f"{buyer.id} got {done}, not {wanted}")
    if buyer.account == item.shop.account:
        query = "SELECT status, stripe_price_id FROM live_items WHERE subscription_id = %s"
        here = [tuple(row.values()) for row in run.world.rows(query, buyer.id)]
        there = [(run.subscription(buyer)["status"], line["price"]["id"])] if live else []
        require(here == there, 3, f"{buyer.id} is {here} here, and {there} in Stripe")
        require(not live or run.status(item) != "deleted", 3, f"{buyer.id}'s product is deleted")
    if not buyer.usage:
        return
    records = ok(item.shop.get(f"{item.path}/usage?limit=100&customer_id={buyer.customer}"))["data"]
    states = {record["id"]: record["parked_code"] or record["state"] for record in records}
    used = run.ledger.used(buyer)
    sharing = run.ledger.sharing_a_meter(buyer)
    if item.kind == "metered max":
        # A level that could not be sent again is parked as a record of its own.
        states = {k: v for k, v in states.items() if k in used or k not in run.ledger.parked}
    require(states.keys() == used.keys(), 1, f"{buyer.customer}'s usage is {states}")
    billed = [used[key] for key, state in states.items() if state == "reported"]
    settled = all(states[key] == "reported" or key in run.ledger.parked for key in buyer.usage)
    require(settled, 1, f"{buyer.customer}'s usage is {states}")
    meter = run.oracle.reported(buyer, skip=[span for each in sharing for span in each.unbilled])
    if item.kind == "metered sum":
        doubtful = sum(used[key] for key, state in states.items() if state == "UNCONFIRMED")
        exact = sum(billed) <= sum(meter) <= sum(billed) + doubtful
    elif any(each.renewals or each.left or each.stranded for each in sharing):
        # Each period has a level of its own, and the highest of all must be among them.
        exact = not billed or max(billed) in run.oracle.reported(buyer)
    else:
        exact = meter[-1:] == sorted(billed)[-1:]
    require(exact, 5, f"{buyer.customer} is told of {billed}, and the meter has {meter}")


def _check_costs(run):
    def costs(what, *expected):
        run.calls.clear()
        run.done(what)
        _settle(run)
        ops = [call.op for call in run.calls]
        require(ops == list(expected), 7, f"{what} took {ops}")

    for item in run.ledger.items:
        if run.status(item) != "deleted":
            ok(item.shop.patch(item.path, {"name": run.oracle.rows[item.id]["name"]}))
    costs("saving with no change")

    # The creator with the backlog is first in line by every measure.
    busy, other = sorted(run.ledger.shops, key=lambda shop: shop.id)[:2]
    for shop in [busy] * 3 + [other]:
        actions.create(run, "one-time", shop)
    costs("four creates", *["product.create"] * 4)
    require(run.calls[-1].account == busy.account, 7, "one creator waited for another's backlog")
    actions.new_price(run, "PATCH", "", run.ledger.items[-1])
    has_links = run.world.rows("SELECT FROM payment_links WHERE account_id = %s", other.account)
    look = ["payment_link.list"] if has_links else []
    costs("a price change", "price.create", "product.update", *look, "price.update")
