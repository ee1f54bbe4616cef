"""The prices' half of the merge. What happened in Stripe becomes new or retired rows. Pure."""

from collections.abc import Sequence
from contextlib import suppress

from app.catalog import edits, terms
from app.catalog.metadata import PRICE_MARKER
from app.catalog.model import MAX_ACTIVE_PRICES, Price, Product, Terms
from app.sync import wire
from app.sync.model import DEFAULT_PRICE, Link, Mirror, updated
from app.sync.push.plan import default_wanted
from app.sync.wire import Json, Unsupported

State = tuple[Product, Mirror]


def merge_prices(
    product: Product, mirror: Mirror, theirs: Sequence[Json], their_default: str | None
) -> State:
    by_id = {price["id"]: price for price in theirs}
    mirror = _recognise_our_own(product, mirror.but(unsupported={}), theirs)
    was_priced = bool(product.active_prices)
    default = product.default_price
    default_is_unsent = (default is not None and default.id not in mirror.prices) or (
        default_wanted(product, mirror) != (mirror.sent or {}).get(DEFAULT_PRICE)
    )
    for price in product.prices:
        if link := mirror.prices.get(price.id):
            product, mirror = _follow(product, mirror, price, link, by_id.get(link.stripe_id))
    # Their default is first in line for a free slot, then the oldest.
    for price_json in sorted(
        theirs, key=lambda p: (p["id"] != their_default, p["created"], p["id"])
    ):
        if price_json["active"] and _needs_a_row(product, mirror, price_json):
            product, mirror = _adopt(product, mirror, price_json)
    if was_priced and not product.active_prices and product.status == "active":
        product = edits.with_status(product, "inactive")
    return _merge_default(product, mirror, their_default, ours_wins=default_is_unsent)


def is_news(product: Product, mirror: Mirror, theirs: Json) -> bool:
    """Whether merging this active Stripe price would change anything."""
    price_id = mirror.price_id_of(theirs["id"])
    if price_id is None or _needs_a_row(product, mirror, theirs):
        # One that was left alone is news again once there is room for it.
        warning = mirror.unsupported.get(theirs["id"])
        _, after = _adopt(product, mirror.but(unsupported={}), theirs)
        return warning is None or warning != after.unsupported.get(theirs["id"])
    price = edits.price_of(product, price_id)
    on_sale = price.is_active and not product.deleted_at
    return not mirror.prices[price_id].active or (
        on_sale and not _same_terms(price, theirs, mirror)
    )


def with_past_prices(product: Product, mirror: Mirror, archived: Sequence[Json]) -> State:
    """For a product that we meet in Stripe first: subscribers may still be on these."""
    for theirs in archived:
        with suppress(Unsupported):
            product = edits.add_price(product, wire.terms_of(theirs, mirror.meters))
            price_id = product.prices[-1].id
            product = edits.retire_price(product, price_id)
            mirror = mirror.with_link(price_id, _link(theirs).but(active=False))
    return product, mirror


def _needs_a_row(product: Product, mirror: Mirror, theirs: Json) -> bool:
    """Whether this active Stripe price is new to us, or was retired and has been reactivated."""
    price_id = mirror.price_id_of(theirs["id"])
    if price_id is None:
        return True
    retired = not (mirror.prices[price_id].active or edits.price_of(product, price_id).is_active)
    return retired and not product.deleted_at


def _link(theirs: Json) -> Link:
    return Link(stripe_id=theirs["id"], meter_id=wire.meter_id_of(theirs))


def _same_terms(price: Price, theirs: Json, mirror: Mirror) -> bool:
    with suppress(Unsupported):
        held = wire.as_stripe_holds(wire.terms_of(theirs, mirror.meters))
        return held == wire.as_stripe_holds(price)
    return False


def _recognise_our_own(product: Product, mirror: Mirror, theirs: Sequence[Json]) -> Mirror:
    """Link the prices that our unanswered creates made, so that none is created again."""
    unconfirmed = {call.price_id: call for call in mirror.unconfirmed_calls}

    def is_made_from(price: Price, candidate: Json) -> bool:
        keyed = candidate.get("lookup_key") == wire.lookup_key(price.id)
        # Creators can edit metadata, so it only ever settles an unconfirmed create.
        marked = (candidate.get("metadata") or {}).get(PRICE_MARKER) == str(price.id)
        if price.id in unconfirmed:
            return keyed or marked
        return keyed and _same_terms(price, candidate, mirror)

    def is_twin(price: Price, candidate: Json) -> bool:
        return price.is_active and candidate["active"] and _same_terms(price, candidate, mirror)

    for matches in (is_made_from, is_twin):
        for price in product.prices:
            free = (c for c in theirs if mirror.price_id_of(c["id"]) is None and matches(price, c))
            if price.id not in mirror.prices and (found := next(free, None)):
                mirror = mirror.with_link(price.id, _link(found))
    active = {price["id"]: price["active"] for price in theirs}
    for call in mirror.unconfirmed_calls:
        landed = call.op == "price.update" and active.get(call.target) == call.params["active"]
        if landed and call.price_id in mirror.prices:
            link = mirror.prices[call.price_id].but(active=call.params["active"])
            mirror = mirror.with_link(call.price_id, link)
    return mirror


def _follow(
    product: Product, mirror: Mirror, price: Price, link: Link, theirs: Json | None
) -> State:
    """Bring one linked price up to date."""
    active = bool(theirs and theirs["active"])
    if _needs_a_row(product, mirror, theirs) if theirs else not link.active:
        return product, mirror  # A reactivated one keeps this row until it gets a new one.
    mirror = mirror.with_link(price.id, link.but(active=active) if theirs else None)
    if product.deleted_at:
        return product, mirror
    if theirs is None or not active:
        return (edits.retire_price(product, price.id) if link.active else product), mirror
    if not price.is_active:
        return product, mirror  # Our archiving is still to come.
    if _same_terms(price, theirs, mirror):
        return product, mirror
    # Edited in Stripe's Dashboard: the Stripe id moves to a new row.
    product, mirror = edits.retire_price(product, price.id), mirror.with_link(price.id, None)
    return _adopt(product, mirror, theirs, edited=price)


def _with_what_only_we_know(new: Terms, old: Price) -> Terms:
    new = new.but(metadata=old.metadata)
    if wire.formula(new) == wire.formula(old):
        new = new.but(aggregate_usage=old.aggregate_usage)
    amount, low, high = new.amount_minor, old.minimum_minor, old.maximum_minor
    if new.billing_interval and new.currency == old.currency and amount and low is not None:
        # Widen the buyer's range just enough to hold the new suggestion.
        return new.but(
            pricing_model=old.pricing_model,
            minimum_minor=min(low, int(amount)),
            maximum_minor=high and max(high, int(amount)),
        )
    return new


def _adopt(product: Product, mirror: Mirror, theirs: Json, edited: Price | None = None) -> State:
    try:
        new = wire.terms_of(theirs, mirror.meters)
        if product.deleted_at:
            raise Unsupported("the product is deleted")
        if not edited and set(theirs.get("currency_options") or ()) - {new.currency}:
            raise Unsupported("it has amounts in several currencies")
        if len(product.active_prices) >= MAX_ACTIVE_PRICES:
            raise Unsupported(f"the product already has {MAX_ACTIVE_PRICES} active prices")
        if not terms.fits(new, product.product_type):
            product = _retyped(product, new)
    except Unsupported as reason:
        warning = f"Stripe price {theirs['id']} is left alone, because {reason}"
        return product, mirror.but(unsupported=mirror.unsupported | {theirs["id"]: warning})
    former = edited
    if retired_id := mirror.price_id_of(theirs["id"]):
        former, mirror = edits.price_of(product, retired_id), mirror.with_link(retired_id, None)
    new = _with_what_only_we_know(new, former) if former else new
    product = edits.add_price(product, new, default=bool(edited and edited.is_default))
    return product, mirror.with_link(product.prices[-1].id, _link(theirs))


def _retyped(product: Product, new: Terms) -> Product:
    """The product's type follows a new price, as long as all its other prices still fit."""
    wanted = terms.type_for(new)
    if not all(terms.fits(price, wanted) for price in product.active_prices):
        raise Unsupported(f"it does not fit a {product.product_type} product")
    return product.but(product_type=wanted)


def _merge_default(
    product: Product, mirror: Mirror, theirs: str | None, *, ours_wins: bool
) -> State:
    held = mirror.price_id_of(theirs)
    sent = (mirror.sent or {}).get(DEFAULT_PRICE)
    if product.deleted_at:
        sent = theirs if held else None
    elif ours_wins:
        sent = theirs
    else:
        if held and edits.price_of(product, held).is_active:
            product = edits.set_default(product, held)
        # A default that is unsupported, or none, is left as it is: clearing the default is the
        # first half of archiving a price by hand.
        sent = default_wanted(product, mirror)
        if theirs is None and sent:
            warning = "The product has no default price in Stripe"
            mirror = mirror.but(unsupported=mirror.unsupported | {DEFAULT_PRICE: warning})
    return product, mirror.but(
        sent=updated(mirror.sent, {DEFAULT_PRICE: sent}),
        seen=updated(mirror.seen, {DEFAULT_PRICE: theirs}),
    )
