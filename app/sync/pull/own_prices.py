"""Recognising what our unanswered calls did to prices, so that nothing is done twice. Pure."""

from collections.abc import Sequence

from app.catalog.metadata import PRICE_MARKER
from app.catalog.model import Price, Product
from app.sync import labels, wire
from app.sync.model import Mirror
from app.sync.pull.price_edits import merged_metadata
from app.sync.wire import Json


def recognise(product: Product, mirror: Mirror, theirs: Sequence[Json]) -> Mirror:
    mirror = _with_links(product, mirror, theirs)
    by_id = {price["id"]: price for price in theirs}
    for call in mirror.unconfirmed_calls:
        link = mirror.prices.get(call.price_id) if call.price_id else None
        if not (call.price_id and link and (price := by_id.get(link.stripe_id))):
            continue
        if call.op == "price.update" and price["active"] == call.params.get("active"):
            mirror = mirror.with_link(call.price_id, link.switched(price["active"]))
        elif call.op.startswith("price."):
            asked, shown = labels.observed(call.params), labels.observed(price)
            landed = {
                name: call.params[name]
                for name in labels.NAMES
                if name in call.params and asked.get(name) == shown.get(name)
            }
            mirror = labels.after(mirror, call.price_id, landed)
    return mirror


def _with_links(product: Product, mirror: Mirror, theirs: Sequence[Json]) -> Mirror:
    unconfirmed = {call.price_id for call in mirror.unconfirmed_calls}

    def is_made_from(price: Price, candidate: Json) -> bool:
        keyed = candidate.get("lookup_key") == wire.lookup_key(price.id)
        # Creators can edit metadata, so it only ever settles an unconfirmed create.
        marked = (candidate.get("metadata") or {}).get(PRICE_MARKER) == str(price.id)
        if price.id in unconfirmed:
            return keyed or marked
        return keyed and wire.same_terms(price, candidate, mirror.meters)

    def is_twin(price: Price, candidate: Json) -> bool:
        return (
            price.is_active
            and candidate["active"]
            and wire.same_terms(price, candidate, mirror.meters)
            and price.tax_behavior in (None, wire.tax_behavior_of(candidate))
            and price.metadata.keys() <= merged_metadata(price, candidate).keys()
        )

    linked = {link.stripe_id for link in mirror.prices.values()}
    free = [candidate for candidate in theirs if candidate["id"] not in linked]
    for matches in (is_made_from, is_twin):
        for price in product.prices:
            fitting = (candidate for candidate in free if matches(price, candidate))
            if price.id not in mirror.prices and (found := next(fitting, None)):
                mirror = mirror.with_link(price.id, wire.link_to(found))
                free.remove(found)
    return mirror
