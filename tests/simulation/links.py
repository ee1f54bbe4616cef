"""Payment Links that creators make in Stripe, and promise 12: each sells until someone stops it."""

from dataclasses import dataclass

from tests.simulation.actions import action, in_stripe, new_price, set_status
from tests.simulation.ledger import Item, require
from tests.simulation.oracle import marker
from tests.simulation.workers import IDLE


@dataclass(eq=False)
class Link:
    id: str
    account: str
    item: Item
    stripe_price: str
    price: str  # Our id of it.
    active: bool = True
    stopped: bool = False  # Its creator has switched it off in Stripe.
    # We have had the chance to know of it. Until then it may go off, and must come back on.
    guarded: bool = False


@action(3)
def make_link(run, item=None):
    """Often followed at once by a new amount here, before any event can tell of the link."""
    linked = {link.account for link in run.ledger.links}
    selling = [item for item in run.ledger.items if item.selling]
    item = item or run.pick([i for i in selling if i.shop.account in linked] or selling)
    price = run.pick(p for p in run.oracle.prices(item) if p["active"] and marker(p) in item.prices)
    made, items = [], [{"price": price["id"], "quantity": 1}]
    if not in_stripe(
        run, item.shop, lambda v1: made.append(v1.payment_links.create({"line_items": items}))
    ):
        return None
    link = Link(made[0].id, item.shop.account, item, price["id"], marker(price))
    run.ledger.links.append(link)
    _note_guarded(run, link)
    then = run.chance.random() < 0.5 and new_price(run, "PATCH", "", item)
    return f"{link.id} to {item.label} {price['id']}, then {then}"


@action(1)
def reprice_linked(run):
    link = run.pick(k for k in run.ledger.links if k.guarded and k.price in k.item.prices)
    return new_price(run, "PATCH", "", link.item)


@action(0.3)
def switch_link_off(run):
    link = run.pick(k for k in run.ledger.links if k.active and k.guarded and _at_rest(run, k))
    off = {"active": False}
    link.stopped = in_stripe(run, link.item.shop, lambda v1: v1.payment_links.update(link.id, off))
    return link.stopped and link.id


@action(0.3)
def archive_linked_price(run):
    link = run.pick(link for link in run.ledger.links if link.price not in link.item.prices)
    if not run.ask(link.item.shop, "POST", f"{link.item.path}/prices/{link.price}/archive"):
        return None
    link.item.archived_prices.add(link.price)
    return f"{link.item.label} {link.price}"


@action(0.5)
def archive_or_restore_linked(run):
    item = run.pick(k.item for k in run.ledger.links if run.status(k.item) != "deleted")
    if run.status(item) == "active":
        return set_status(run, "POST", "/archive", "archived", item)
    return set_status(run, "POST", "/restore", "active", item)


def _at_rest(run, link):
    """No write for it can be on its way."""
    keys = link.item.id, f"{link.account}/{link.id}"
    held = any(w.state != IDLE and w.claim and w.claim.key in keys for w in run.workers)
    pending = run.world.rows("SELECT FROM due WHERE key IN (%s, %s)", *keys)
    return link.account == link.item.shop.account and not (held or pending)


def _note_guarded(run, link):
    """We look before we archive on any account where we have heard of a link."""
    heard = "SELECT FROM payment_links WHERE account_id = %s"
    known = "SELECT FROM payment_link_items WHERE link_id = %s"
    if link.active and not link.guarded and _at_rest(run, link):
        in_time = link.price in link.item.prices and run.world.rows(heard, link.account)
        link.guarded = bool(in_time or run.world.rows(known, link.id))


def _asked(run, item, statuses):
    """Whether someone here has ever given it one of these statuses."""
    query = """SELECT FROM history WHERE product_id = %s AND author <> 'stripe'
               AND changes -> 'status' ->> 'new' = ANY(%s)"""
    return bool(run.world.rows(query, item.id, statuses))


def check(run, calls, events):
    """After each step."""
    for call in calls:
        if (call.op, call.params.get("active")) == ("product.update", False) and events:
            for item in (i for i in run.ledger.items if i.id.replace("-", "") in call.path):
                asked = _asked(run, item, ["inactive", "archived", "deleted"])
                require(asked, 12, f"we took {item.label} off sale, and nobody had asked")
    archived = [call.path for call in calls if call.op == "price.update"]
    for link in run.ledger.links:
        [shown] = [
            k for k in run.oracle.objects(link.account, "payment_link") if k["id"] == link.id
        ]
        item, went_off = link.item, link.active and not shown["active"]
        if went_off and link.guarded and any(link.stripe_price in path for path in archived):
            asked = link.price in item.archived_prices or _asked(run, item, ["deleted"])
            require(asked or item.contested, 12, f"we switched off {link.id} of {item.label}")
        link.active = shown["active"]
        require(not (link.stopped and link.active), 12, f"we switched {link.id} on again")
        _note_guarded(run, link)


def check_end(run):
    heard = """SELECT FROM events WHERE type = 'payment_link.updated'
               AND payload::jsonb #>> '{data,object,id}' = %s"""
    for link in run.ledger.links:
        item = link.item
        if item.contested or link.account != item.shop.account:
            continue
        on_sale = link.price in item.prices or link.price not in item.archived_prices
        wanted = run.status(item) == "active" and on_sale and not link.stopped
        if wanted and (link.guarded or run.world.rows(heard, link.id)):
            require(link.active, 12, f"{link.id} of {item.label} is off, and nobody had asked")


def check_a_links_life(run, item, settle):
    """Once in every seed, since chance often gives a link no quiet moment to be changed in."""
    for step in (
        lambda: make_link(run, item),
        lambda: new_price(run, "PATCH", "", item),
        lambda: set_status(run, "POST", "/archive", "archived", item),
        lambda: set_status(run, "POST", "/restore", "active", item),
    ):
        run.done(f"a link's life: {step()}")
        settle(run)
    check_end(run)


def kept_at_the_end(run, item):
    """The Stripe prices that may be active though we do not offer them."""
    is_off_sale = run.status(item) != "active" or item.contested
    return {
        link.stripe_price
        for link in run.ledger.links
        if link.item is item and not link.stopped and (link.active or is_off_sale)
    }
