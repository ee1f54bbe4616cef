"""What each outcome of a write does to the mirror. Pure."""

from datetime import datetime

from app.catalog import edits
from app.catalog.model import Product
from app.sync import fields, labels, wire
from app.sync.model import DEFAULT_PRICE, Call, Link, Mirror, Replacing, Step, updated
from app.sync.pull.price_edits import merged_metadata
from app.sync.push import refusals
from app.sync.wire import Json

_KEYS_KEPT = 32
_UNCONFIRMED_KEPT = 10


def begun(mirror: Mirror, step: Step, key: str, version: int, now: datetime) -> Mirror:
    call = Call(**dict(step), key=key, version=version, started_at=now)
    if step.op == "product.update":
        seen = {name: (mirror.seen or {}).get(name) for name in step.fields}
        earlier = mirror.replacing and mirror.replacing.but(earlier=None)
        mirror = mirror.but(replacing=Replacing(key=key, fields=seen, earlier=earlier))
    return mirror.but(call=call, keys=(*mirror.keys, key)[-_KEYS_KEPT:], confirmed_at=None)


def not_run(mirror: Mirror, call: Call) -> Mirror:
    """Stripe did not run this send. If it was the first, newer edits can replace the call."""
    if call.sends > 1:
        return mirror
    return mirror.but(call=None, keys=tuple(key for key in mirror.keys if key != call.key))


def given_up(mirror: Mirror, call: Call) -> Mirror:
    """Stop resending a call that may have been applied, and read Stripe before the next write.

    Its key is forgotten, so if the call lands later, its event is taken for news and causes a read.
    """
    return mirror.but(
        call=None,
        unconfirmed_calls=(*mirror.unconfirmed_calls, call)[-_UNCONFIRMED_KEPT:],
        keys=tuple(key for key in mirror.keys if key != call.key),
    )


def answered(mirror: Mirror, call: Call, reply: Json) -> Mirror:
    """Record a success. Take only the fields that the call set: the reply may be an old replay."""
    mirror = refusals.accepted(mirror, call).but(call=None, unconfirmed_calls=(), rejected=None)
    if call.op == "product.delete":
        return absent(mirror)
    if call.op == "meter.create":
        return mirror.but(meters=mirror.meters | {reply["id"]: wire.meter_of(reply)})
    if call.op.startswith("price."):
        assert call.price_id
        new = wire.link_to(reply)
        link = mirror.prices[call.price_id] if call.op == "price.update" else new
        link = link.switched(call.params["active"]) if "active" in call.params else link
        return labels.after(mirror.with_link(call.price_id, link), call.price_id, call.params)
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
        given = labels.observed(call.params["default_price_data"])
        return mirror.with_link(call.price_id, Link(stripe_id=shown[DEFAULT_PRICE], labels=given))
    return mirror


def product_differs(mirror: Mirror, call: Call, reply: Json) -> bool:
    """Whether the reply to an answered call shows more than the call itself did."""
    return call.op == "product.update" and fields.observed(reply) != mirror.seen


def price_differs(product: Product, mirror: Mirror, call: Call, reply: Json) -> bool:
    """The same for a price, as far as a reply shows it: without tiers or other currencies."""
    if call.op != "price.update" or call.price_id is None:
        return False
    price, link = edits.price_of(product, call.price_id), mirror.prices[call.price_id]
    if product.deleted_at and price.is_active:
        return False  # Should the product return, so does this price, with what Stripe has on it.
    shown, others = labels.observed(reply), set(labels.NAMES) - call.params.keys()
    if reply["active"] != link.active or any(shown.get(n) != labels.shown(link, n) for n in others):
        return True
    if price.is_active and reply.get("unit_amount") not in (None, price.amount_minor):
        return True
    return merged_metadata(price, reply) != price.metadata


def absent(mirror: Mirror) -> Mirror:
    """The product is not in Stripe, and so neither are its prices. Meters outlive it."""
    mirror = mirror.but(prices={}, unsupported={}, unsupported_prices={})
    return mirror.but(sent=None, seen=None, undeletable=False, is_good=False)
