"""Bugs to plant, which show that the checks can fail."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from types import SimpleNamespace

from app.bulk import lateness, schedule, undoing
from app.catalog import merge, payment_links, versions
from app.changes import feed
from app.db import autocommit
from app.events.handlers import HANDLERS
from app.gateway import connected
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.model import LeaseLost, Rotation
from app.reconcile import sweep
from app.sales.orders import events as orders
from app.sales.orders import intake
from app.subscriptions.usage import reports
from app.sync import wire
from app.sync.fields import as_params
from app.sync.model import Step
from app.sync.payment_links import reading, switching
from app.sync.pull import echoes, replacements
from app.sync.push import service as push

BUGS = {}


def bug(plant):
    BUGS[plant.__name__.replace("_", "-")] = plant
    return plant


@bug
def no_claim_token():
    """A worker whose lease has passed to another can still write."""
    naming = outbox._naming

    def with_the_current_token(claim):
        with autocommit() as tx:
            query = "SELECT token FROM due WHERE kind = :kind AND key = :key"
            token = tx.value(query, kind=claim.kind, key=claim.key)
        return naming(replace(claim, token=token))

    outbox._naming = with_the_current_token


@bug
def drop_failed_work():
    """Work that fails is forgotten."""

    def forget(claim, *_, **__):
        with suppress(LeaseLost), autocommit() as tx:
            outbox.drop(tx, claim)

    runner._release = forget


@bug
def blind_resend():
    """A resend has a new key, and nothing in Stripe is unique."""
    write = connected.write

    def resend(account, op, target, params, _key):
        params = {k: v for k, v in params.items() if k not in ("id", "lookup_key", "identifier")}
        return write(account, op, target, params, connected.new_key(account))

    connected.write = lambda account, op, *rest: (
        resend if op in ("price.create", "meter_event.create") else write
    )(account, op, *rest)


@bug
def no_sweep():
    """Nothing makes up for dropped events."""
    sweep.schedule = lambda tx: None


@bug
def old_price_first():
    """The old price stops selling before the new one is made."""
    plan = push.plan

    def hasty(product, mirror):
        step = plan(product, mirror)
        if step and step.op == "price.create" and mirror.sent.get("default_price"):
            fields = {"default_price": None}
            params, target = as_params(fields), mirror.stripe_product_id
            return Step(op="product.update", target=target, params=params, fields=fields)
        return step

    push.plan = hasty


@bug
def float_money():
    """Amounts pass through a float on their way to Stripe."""
    param = wire._amount_param
    wire._amount_param = lambda name, minor: param(
        name, minor if minor is None or isinstance(minor, Decimal) else int(minor / 100 * 100)
    )


@bug
def no_account_header():
    """Meters are made without the creator's account."""
    request = connected.request
    connected.request = lambda account, op, *rest, **options: request(
        None if op == "meter.create" else account, op, *rest, **options
    )


@bug
def read_every_echo():
    """The echo of our own write is taken for news."""
    on_events = echoes.on_events

    def take_for_news(tx, events):
        on_events(tx, [(account, event | {"request": {}}) for account, event in events])

    echoes.on_events = take_for_news


@bug
def no_rotation():
    """Claims do not rotate between creators."""
    claim = outbox.claim
    outbox.claim = lambda tx, kind, _rotation, size: claim(tx, kind, Rotation(), size)


@bug
def labels_left_behind():
    """What was set in Stripe on a price that we are replacing stays on that price."""
    replacements.replacement_of = lambda *_, **__: None


@bug
def refunds_unheard():
    """Events of refunds and disputes are dropped."""
    reversals = [name for name, handler in HANDLERS.items() if handler is orders.on_reversal]
    HANDLERS.update(dict.fromkeys(reversals, lambda *_: None))


@bug
def cursor_past_a_full_page():
    """A reader's cursor moves to the feed's end, also when the page could not hold it all."""
    read = feed.read

    def hasty(tx, *query):
        return read(tx, *query)._replace(cursor=feed._ends(tx)[1])

    feed.read = hasty


@bug
def undo_overwrites():
    """An undo puts back what someone has changed since."""
    undoing.merge = SimpleNamespace(**vars(merge) | {"merge": _overwriting})


def _overwriting(base, mine, current, heirs, touched):
    return merge.merge(base, mine, current, heirs=heirs, overwrite=True)._replace(clashes=[])


@bug
def late_jobs_overwrite():
    """A queued job or import applies to the product as it is, whatever was asked for meanwhile."""
    lateness.starts = lambda tx, job, products: {p.id: lateness.Start(p) for p in products}


@bug
def old_copies_overwrite():
    """A form or an export is taken for one of today's version, so all its old values return."""
    at_versions = versions.at_versions

    def todays(tx, products, wanted, also=None):
        newest = {product.id: product.version for product in products if product.id in wanted}
        return at_versions(tx, products, newest if also is None else wanted, also)

    versions.at_versions = todays


@bug
def sales_stack():
    """A product on sale takes a second reduction on top."""
    schedule.holds = lambda *_, **__: {}


@bug
def links_not_kept():
    """A replaced price is archived, though a Payment Link sells it."""
    payment_links.kept_prices = lambda product: set()


@bug
def links_not_looked_for():
    """A price is archived with no look for Payment Links whose events have not come."""
    reading.before_archiving = lambda *_, **__: reading.Links.KNOWN


@bug
def links_stay_off():
    """A restore leaves off the Payment Links that archiving switched off."""
    switching.schedule = lambda *_: None


@bug
def watching_only_at_the_door():
    """Requests are refused on a watched account, but work that was under way goes through."""
    connected._refuse_if_watched = lambda account_id: None


@bug
def only_our_checkout():
    """A session that someone else made gets no order."""
    take = intake.take_session
    intake.take_session = lambda lookups, session: (
        "shelfsync_product_id" in session["metadata"] and take(lookups, session)
    )


@bug
def park_after_a_renewal():
    """Once a subscription has renewed, its new usage is parked as if its period were over."""
    plan = reports.plan

    def park_first(tx, series, item, now):
        if series.renewed_at:
            reports.park(tx, reports.pending(tx, series), reports.metering.CLOSED)
        return plan(tx, series, item, now)

    reports.plan = park_first
