"""What each outcome of a write does to the mirror. Pure."""

from datetime import datetime, timedelta

from app.sync import fields, wire
from app.sync.model import DEFAULT_PRICE, Call, Link, Mirror, Replacing, Step, updated
from app.sync.wire import Json

# Stripe keeps a key for 24 hours. Past this age a resend might run as a new call.
KEY_LIFETIME = timedelta(hours=23)
_KEYS_KEPT = 12
_UNCONFIRMED_KEPT = 10


def begun(mirror: Mirror, step: Step, key: str, version: int, now: datetime) -> Mirror:
    call = Call(**dict(step), key=key, version=version, started_at=now)
    if step.op == "product.update":
        seen = {
            name: (mirror.seen or {}).get(name) for name in step.fields if name != DEFAULT_PRICE
        }
        mirror = mirror.but(replacing=Replacing(key=key, fields=seen)) if seen else mirror
    return mirror.but(call=call, keys=(*mirror.keys, key)[-_KEYS_KEPT:], confirmed_at=None)


def not_run(mirror: Mirror, call: Call) -> Mirror:
    """Stripe did not run this send. If it was the first, newer edits can replace the call."""
    if call.sends > 1:
        return mirror
    return mirror.but(call=None, keys=tuple(key for key in mirror.keys if key != call.key))


def given_up(mirror: Mirror, call: Call) -> Mirror:
    """We read before the next write. Should the call land later, its event makes us read again."""
    return mirror.but(
        call=None,
        unconfirmed_calls=(*mirror.unconfirmed_calls, call)[-_UNCONFIRMED_KEPT:],
        keys=tuple(key for key in mirror.keys if key != call.key),
    )


def answered(mirror: Mirror, call: Call, reply: Json) -> Mirror:
    """Take only what the call itself set: the reply may be a replay of old news."""
    mirror = mirror.but(call=None, unconfirmed_calls=(), rejected=None)
    if call.op == "product.delete":
        return absent(mirror)
    if call.op == "meter.create":
        return mirror.but(meters=mirror.meters | {reply["id"]: wire.meter_of(reply)})
    if call.op.startswith("price."):
        assert call.price_id
        link = Link(stripe_id=reply["id"], active=reply["active"], meter_id=wire.meter_id_of(reply))
        return mirror.with_link(call.price_id, link)
    shown = fields.observed(reply)
    if call.op == "product.update":
        seen = updated(mirror.seen, {name: shown.get(name) for name in call.fields})
        # A default that we have just set needs no warning about its absence.
        unsupported = {
            key: text for key, text in mirror.unsupported.items() if key not in call.fields
        }
        return mirror.but(
            sent=updated(mirror.sent, call.fields), seen=seen, unsupported=unsupported
        )
    sent = updated(call.fields, {DEFAULT_PRICE: shown.get(DEFAULT_PRICE)})
    mirror = mirror.but(sent=sent, seen=shown, gone=False)
    if call.price_id:
        return mirror.with_link(call.price_id, Link(stripe_id=shown[DEFAULT_PRICE]))
    return mirror


def absent(mirror: Mirror) -> Mirror:
    """The product is not in Stripe, and so neither are its prices. Meters outlive it."""
    return mirror.but(sent=None, seen=None, prices={}, unsupported={}, undeletable=False)
