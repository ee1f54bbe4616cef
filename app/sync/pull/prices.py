"""The prices' half of the merge. What happened in Stripe becomes new or retired rows. Pure."""

from collections.abc import Sequence
from contextlib import suppress
from uuid import UUID

from app.catalog import edits, payment_links
from app.catalog.model import MAX_ACTIVE_PRICES, Price, Product
from app.sync import labels, wire
from app.sync.model import DEFAULT_PRICE, Link, Mirror, updated
from app.sync.pull import own_prices, price_edits, replacements
from app.sync.pull.price_edits import State
from app.sync.push.plan import default_wanted
from app.sync.wire import Json, Unsupported


def merge_prices(
    product: Product, mirror: Mirror, theirs: Sequence[Json], their_default: str | None
) -> State:
    by_id = {price["id"]: price for price in theirs}
    before = mirror
    mirror = own_prices.recognise(product, _without_unsupported(mirror), theirs)
    for price in product.prices:
        if link := mirror.prices.get(price.id):
            product = _settle_tax(product, price, link, by_id.get(link.stripe_id))
    product, mirror = _pass_on_to_replacements(product, mirror, before, by_id)
    default = product.default_price
    default_is_unsent = (default is not None and default.id not in mirror.prices) or (
        default_wanted(product, mirror) != (mirror.sent or {}).get(DEFAULT_PRICE)
    )
    if not default_is_unsent and their_default != (mirror.seen or {}).get(DEFAULT_PRICE):
        product = _offered_again(product, mirror.price_id_of(their_default))
    for price_id in [price.id for price in product.prices if price.id in mirror.prices]:
        price, link = edits.price_of(product, price_id), mirror.prices[price_id]
        product, mirror = _follow(product, mirror, price, link, by_id.get(link.stripe_id))
    # If not all of them fit, Stripe's default is adopted first, and then the oldest.
    in_line = sorted(theirs, key=lambda p: (p["id"] != their_default, p["created"], p["id"]))
    active = [price for price in in_line if price["active"]]
    for price_json in active:
        if _needs_a_row(product, mirror, price_json):
            product, mirror = _adopt(product, mirror, price_json)
    # A product with no active price keeps its status: its next one may be seconds away.
    if active and not (product.active_prices or product.deleted_at):  # All are unsupported.
        product = product.but(product_type=wire.outline_of(active[0])["product_type"])
    return _merge_default(product, mirror, their_default, ours_wins=default_is_unsent)


def _offered_again(product: Product, default_id: UUID | None) -> Product:
    """A retired price that had stayed active returns if the creator makes it Stripe's default."""
    has_room = len(product.active_prices) < MAX_ACTIVE_PRICES
    if not (default_id and has_room and default_id in payment_links.staying_active(product)):
        return product
    prices = (edits.returned(p, edits.now()) if p.id == default_id else p for p in product.prices)
    return edits.set_default(product.but(prices=tuple(prices)), default_id)


def is_news(product: Product, mirror: Mirror, theirs: Json) -> bool:
    """Whether merging this active Stripe price would change anything."""
    key = theirs["id"]
    price_id = mirror.price_id_of(key)
    if price_id and all(price.id != price_id for price in product.prices):
        return True  # A push has made it past since the mirror was loaded. A read will tell.
    if price_id is None or _needs_a_row(product, mirror, theirs):
        # An unsupported price counts again if it has changed, or if there is now room for it.
        _, after = _adopt(product, _without_unsupported(mirror), theirs)
        known = [(m.unsupported.get(key), m.unsupported_prices.get(key)) for m in (mirror, after)]
        return key not in mirror.unsupported or known[0] != known[1]
    price, link = edits.price_of(product, price_id), mirror.prices[price_id]
    if link.active and price_id in payment_links.staying_active(product):
        return link.outdated != _differs(price, theirs, mirror)
    if not link.active or product.deleted_at or not price.is_active:
        return not link.active
    return _differs(price, theirs, mirror)


def _differs(price: Price, theirs: Json, mirror: Mirror) -> bool:
    link = mirror.prices[price.id]
    known_labels = labels.desired(price) if link.labels is None else link.labels
    return labels.observed(theirs) != known_labels or _is_edited(price, theirs, mirror)


def of_a_new_product(
    product: Product, mirror: Mirror, theirs: Sequence[Json], their_default: str | None
) -> State:
    """For an import. Archived prices become retired ones, which may have subscribers.

    There can be thousands, so they stay out of the merge. The newest gives the product its type,
    until an active price does.
    """
    retired, links = [], {}
    for archived in (price for price in theirs if not price["active"]):
        product = product.but(product_type=wire.outline_of(archived)["product_type"])
        mirror = mirror.but(undeletable=True)  # Also if this one is unsupported, and gets no row.
        with suppress(Unsupported):
            terms = wire.terms_of(archived, mirror.meters).but(nickname=archived.get("nickname"))
            retired.append(edits.retired_price(terms))
            links[retired[-1].id] = wire.link_to(archived).but(active=False)
    active = [price for price in theirs if price["active"]]
    product, mirror = merge_prices(product, mirror, active, their_default)
    return product.but(prices=(*retired, *product.prices)), mirror.but(prices=links | mirror.prices)


def _without_unsupported(mirror: Mirror) -> Mirror:
    return mirror.but(unsupported={}, unsupported_prices={})


def _needs_a_row(product: Product, mirror: Mirror, theirs: Json) -> bool:
    """Whether this active Stripe price is new to us, or was retired and has been reactivated."""
    price_id = mirror.price_id_of(theirs["id"])
    if price_id is None:
        return True
    retired = not (mirror.prices[price_id].active or edits.price_of(product, price_id).is_active)
    return retired and not product.deleted_at


def _is_edited(price: Price, theirs: Json, mirror: Mirror) -> bool:
    """Whether it differs in something that a row cannot change."""
    sent_tax = labels.shown(mirror.prices[price.id], "tax_behavior")
    return (
        not wire.same_terms(price, theirs, mirror.meters)
        or sent_tax not in (None, wire.tax_behavior_of(theirs))
        or price_edits.merged_metadata(price, theirs) != price.metadata
    )


def _pass_on_to_replacements(
    product: Product, mirror: Mirror, before: Mirror, theirs: dict[str, Json]
) -> State:
    """Carry Stripe's edits over from each price that is retired here but still active there.

    One that stays active keeps them, once its replacement is in Stripe.
    """
    staying = payment_links.staying_active(product)
    unsent = {price.id for price in product.active_prices} - before.prices.keys()
    successors = replacements.successors(product)
    for old in product.prices:  # Also of a deleted product, which a late subscription brings back.
        link = before.prices.get(old.id)
        if old.is_active or not (link and link.active and (shown := theirs.get(link.stripe_id))):
            continue
        was_default = link.stripe_id == (before.seen or {}).get(DEFAULT_PRICE)
        heir = replacements.replacement_of(
            product, old, successors, unsent, was_default=was_default
        )
        if heir and (old.id not in staying or heir.id in unsent):
            with suppress(Unsupported):
                new = wire.terms_of(shown, mirror.meters)
                new = price_edits.with_what_only_we_know(new, old, shown)
                product, mirror = price_edits.pass_on(product, mirror, old, new, shown, heir)
    return product, mirror


def _settle_tax(product: Product, price: Price, link: Link, theirs: Json | None) -> Product:
    """Replace a price whose tax behaviour was set differently in Stripe, where it is final."""
    unsent = price.is_active and price.tax_behavior and not labels.shown(link, "tax_behavior")
    if unsent and theirs and wire.tax_behavior_of(theirs) not in (None, price.tax_behavior):
        return price_edits.replaced(product, edits.price_of(product, price.id))
    return product


def _follow(
    product: Product, mirror: Mirror, price: Price, link: Link, theirs: Json | None
) -> State:
    """Bring one linked price up to date."""
    active = bool(theirs and theirs["active"])
    if _needs_a_row(product, mirror, theirs) if theirs else not link.active:
        return product, mirror  # A reactivated one keeps this row until it gets a new one.
    link_now = link.but(
        active=active, archived_by_us=link.archived_by_us and not active, outdated=False
    )
    mirror = mirror.with_link(price.id, link_now if theirs else None)
    if product.deleted_at:
        # Nothing is merged. Should the product return, what Stripe has already is not sent again.
        agreed = labels.agreed(mirror.prices[price.id], price, theirs) if theirs else None
        return product, mirror.with_link(price.id, agreed)
    if theirs is None or not active:
        return (edits.retire_price(product, price.id) if link.active else product), mirror
    shown = labels.observed(theirs)
    if not price.is_active and price.id in payment_links.staying_active(product):
        # Its row can take no edit until it returns, so the mirror only notes that there is one.
        kept = link_now.but(labels=shown) if link.labels is None else link_now
        mirror = mirror.with_link(price.id, kept)
        return product, mirror.with_link(
            price.id, kept.but(outdated=_differs(price, theirs, mirror))
        )
    if not price.is_active:  # Retired here, and the push has yet to archive it.
        return product, mirror.with_link(price.id, mirror.prices[price.id].but(labels=shown))
    if not _is_edited(price, theirs, mirror):
        return price_edits.merge_labels(product, mirror, price.id, shown)
    # Edited in Stripe's Dashboard: the Stripe id moves to a new row.
    product, mirror = edits.retire_price(product, price.id), mirror.with_link(price.id, None)
    return _adopt(product, mirror, theirs, edited=(price, link))


def _adopt(
    product: Product, mirror: Mirror, theirs: Json, edited: tuple[Price, Link] | None = None
) -> State:
    try:
        new = wire.terms_of(theirs, mirror.meters)
        if product.deleted_at:
            raise Unsupported("the product is deleted")
        if len(product.active_prices) >= MAX_ACTIVE_PRICES:
            raise Unsupported(f"the product already has {MAX_ACTIVE_PRICES} active prices")
    except Unsupported as reason:
        key = theirs["id"]
        warning = f"Stripe price {key} is left alone, because {reason}"
        return product, mirror.but(
            unsupported=mirror.unsupported | {key: warning},
            unsupported_prices=mirror.unsupported_prices | {key: wire.outline_of(theirs)},
        )
    link, is_default = wire.link_to(theirs), False
    if edited:
        old, old_link = edited
        new = price_edits.with_what_only_we_know(new, old, theirs).but(
            nickname=old.nickname,
            lookup_key=old.lookup_key,
            tax_behavior=new.tax_behavior or old.tax_behavior,
        )
        link, is_default = link.but(labels=old_link.labels), old.is_default
    elif retired_id := mirror.price_id_of(theirs["id"]):
        new = price_edits.with_what_only_we_know(new, edits.price_of(product, retired_id), theirs)
        mirror = mirror.with_link(retired_id, None)
    elif new.product_type == "subscription" and any(p.licensed_usage for p in product.prices):
        new = new.but(licensed_usage=True)
    product = edits.add_price(product, new, default=is_default)
    price_id = product.prices[-1].id
    mirror = mirror.with_link(price_id, link)
    return price_edits.merge_labels(product, mirror, price_id, labels.observed(theirs))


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
        # If Stripe's default is unsupported or missing, leave it so. A creator who archives a price
        # in Stripe's Dashboard has to clear the default first.
        sent = default_wanted(product, mirror)
        if theirs is None and sent:
            warning = "The product has no default price in Stripe"
            mirror = mirror.but(unsupported=mirror.unsupported | {DEFAULT_PRICE: warning})
    return product, mirror.but(
        sent=updated(mirror.sent, {DEFAULT_PRICE: sent}),
        seen=updated(mirror.seen, {DEFAULT_PRICE: theirs}),
    )
