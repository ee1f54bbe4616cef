"""Bugs to plant, which show that the checks can fail."""

from contextlib import suppress
from decimal import Decimal

from app.db import autocommit
from app.events.handlers import MEANINGS
from app.gateway import connected
from app.outbox import runner
from app.outbox import store as queue
from app.sync import wire
from app.sync.model import Step
from app.sync.pull import echoes
from app.sync.push import service as push
from app.sync.reconcile import sweep

BUGS = {}


def bug(plant):
    BUGS[plant.__name__.replace("_", "-")] = plant
    return plant


@bug
def no_claim_token():
    """A worker whose lease has passed to another can still write."""
    assert "token = :token" in queue._OURS
    queue._OURS = queue._OURS.replace("token = :token", "CAST(:token AS uuid) IS NOT NULL")


@bug
def drop_failed_work():
    """Work that fails is forgotten."""

    def forget(claim, *_, **__):
        with suppress(queue.LeaseLost), autocommit() as tx:
            queue.drop(tx, claim)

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
            params, target = wire.product_params(fields), mirror.stripe_product_id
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
    connected.request = lambda account, op, *rest: request(
        None if op == "meter.create" else account, op, *rest
    )


@bug
def read_every_echo():
    """The echo of our own write is taken for news."""
    hear = echoes.hear

    def hear_as_news(tx, account, *events):
        hear(tx, account, *(event | {"request": {}} for event in events))

    echoes.hear = hear_as_news  # For batches, which do not go through MEANINGS.
    MEANINGS.update(dict.fromkeys(("product.created", "product.updated"), hear_as_news))


@bug
def no_rotation():
    """Claims do not rotate between creators."""
    claim = queue.claim
    queue.claim = lambda tx, _rotation, *rest: claim(tx, queue.Rotation(), *rest)
