"""The three-way merge of what Stripe shows into a product. Pure.

Our values are compared with what we last sent, and Stripe's with what it last showed, so a value
that we shorten or Stripe normalises is never taken for an edit.
"""

from typing import NamedTuple

from app.catalog import edits
from app.catalog.history import Changes
from app.catalog.metadata import PROTECTED_KEYS
from app.catalog.model import Product, Value
from app.sync import fields
from app.sync.model import DEFAULT_PRICE, Fields, Meter, Mirror, updated
from app.sync.pull.prices import merge_prices
from app.sync.push import outcomes
from app.sync.push.plan import default_wanted, differences
from app.sync.wire import Json

DELETED_IN_STRIPE = "Deleted in Stripe"
_METADATA = "metadata."


class Observed(Value):
    product: Json | None  # None only when a read by id said that it does not exist.
    # None if not read. Otherwise every active price, and every linked one that we took for active
    # and that still exists.
    prices: list[Json] | None = None
    meters: dict[str, Meter] = {}


class Merged(NamedTuple):
    product: Product
    mirror: Mirror
    # Stripe's values that lost to a local edit, for history.
    overwritten: Changes


def merge(product: Product, mirror: Mirror, observed: Observed) -> Merged:
    if observed.product is None:
        return _missing(product, mirror)
    theirs = fields.observed(observed.product)
    mirror = _settle_unconfirmed_calls(mirror, theirs).but(meters=mirror.meters | observed.meters)
    product, mirror, overwritten = _merge_fields(product, mirror, theirs)
    if observed.prices is not None:
        default, last_seen = theirs.get(DEFAULT_PRICE), (mirror.seen or {}).get(DEFAULT_PRICE)
        product, mirror = merge_prices(product, mirror, observed.prices, default)
        if default and default != last_seen:
            overwritten |= _overwritten_default(product, mirror, default)
    mirror = mirror.but(unconfirmed_calls=(), gone=False, is_good=fields.is_good(observed.product))
    return Merged(product, mirror, overwritten)


def _overwritten_default(product: Product, mirror: Mirror, theirs: str) -> Changes:
    """Stripe's new default, if the next push will replace it. Ours may have no id there yet."""
    ours = default_wanted(product, mirror)
    unsent = ours != (mirror.sent or {}).get(DEFAULT_PRICE)
    lost = unsent and ours != theirs and product.default_price and not product.deleted_at
    return {DEFAULT_PRICE: {"old": theirs, "new": ours}} if lost else {}


def _missing(product: Product, mirror: Mirror) -> Merged:
    if mirror.sent is None:
        # A create that was answered with a 5xx may still appear.
        unconfirmed_calls = tuple(call.but(looked=True) for call in mirror.unconfirmed_calls)
        return Merged(product, mirror.but(unconfirmed_calls=unconfirmed_calls), {})
    restoring = product.status == "active" and not mirror.sent["active"]
    if not (restoring or product.deleted_at):
        product = edits.with_status(product, "archived", DELETED_IN_STRIPE)
    return Merged(product, outcomes.absent(mirror).but(gone=True, unconfirmed_calls=()), {})


def _settle_unconfirmed_calls(mirror: Mirror, theirs: Fields) -> Mirror:
    """A value that one of our unanswered calls set is ours, not an edit made in Stripe."""
    sent, seen = mirror.sent, mirror.seen
    if sent is None:
        creates = [call.fields for call in mirror.unconfirmed_calls if call.op == "product.create"]
        sent = seen = creates[0] if creates else updated(theirs, {DEFAULT_PRICE: None})
    for call in mirror.unconfirmed_calls:
        names = {*call.fields, *sent} if call.op == "product.create" else call.fields.keys()
        ours = {name: call.fields.get(name) for name in names}
        landed = {name: v for name, v in ours.items() if fields.shows_as(name, v, theirs.get(name))}
        sent = updated(sent, landed)
        seen = updated(seen, {name: theirs.get(name) for name in landed})
    return mirror.but(sent=sent, seen=seen)


def _merge_fields(product: Product, mirror: Mirror, theirs: Fields) -> Merged:
    ours, sent = fields.desired(product), mirror.sent or {}
    moved = differences(theirs, mirror.seen or {})
    agreed: Fields = {}  # The new `sent`, for each field that moved.
    adopted: list[str] = []
    overwritten: Changes = {}
    for name, value in moved.items():
        if fields.shows_as(name, ours.get(name), value):
            agreed[name] = ours.get(name)
        elif ours.get(name) != sent.get(name) or _is_ours_alone(product, name):
            # Ours wins. Recording Stripe's value as the last one sent makes the plan send ours.
            agreed[name] = value
            overwritten[name] = {"old": value, "new": ours.get(name)}
        else:
            product = fields.adopt(product, name, value)
            adopted.append(name)
    ours = fields.desired(product)
    for name in adopted:
        # A key that we derive, such as `tags`, is sent again if it was removed in Stripe.
        # Anything else needs no write.
        removed = name.startswith(_METADATA) and moved[name] is None
        agreed[name] = None if removed else ours.get(name)
    mirror = mirror.but(sent=updated(sent, agreed), seen=updated(mirror.seen, moved))
    return Merged(product, mirror, overwritten)


def _is_ours_alone(product: Product, name: str) -> bool:
    protected = name in (_METADATA + key for key in PROTECTED_KEYS)
    return protected or (name == "active" and product.deleted_at is not None)


def adopt_all(product: Product, theirs: Fields) -> Product:
    """Take all of Stripe's values, for a product that is being imported."""
    for name, value in theirs.items():
        if name != DEFAULT_PRICE and not _is_ours_alone(product, name):
            product = fields.adopt(product, name, value)
    return product
