"""The fields of a price that change in place, under the same Stripe id."""

import re
from uuid import UUID

from app.catalog.model import LabelledTerms
from app.catalog.prices.lookup_keys import GUARD_PREFIX
from app.sync.model import Labels, Link, Mirror
from app.sync.wire import Json, lookup_key, tax_behavior_of

NAMES = ("lookup_key", "nickname", "tax_behavior")
_OUR_KEY = re.compile(GUARD_PREFIX + "[0-9a-f]{32}")


def desired(price: LabelledTerms) -> Labels:
    return {name: value for name in NAMES if (value := getattr(price, name))}


def observed(theirs: Json) -> Labels:
    """The labels of a Stripe price, or of a request for one, without our own lookup key."""
    key = theirs.get("lookup_key") or ""
    found = {
        "lookup_key": None if _OUR_KEY.fullmatch(key) else key,
        "nickname": theirs.get("nickname"),
        "tax_behavior": tax_behavior_of(theirs),
    }
    return {name: value for name, value in found.items() if value}


def as_params(price_id: UUID, changes: dict[str, str | None]) -> Json:
    params: Json = {name: value or "" for name, value in changes.items()}
    if changes.get("lookup_key"):
        params["transfer_lookup_key"] = True
    elif "lookup_key" in changes:
        params["lookup_key"] = lookup_key(price_id)  # Stripe documents no way to clear one.
    return params


def shown(link: Link, name: str) -> str | None:
    return (link.labels or {}).get(name)


def agreed(link: Link, price: LabelledTerms, theirs: Json) -> Link:
    """The link with each label that is the same on both sides, and the others as they were."""
    if link.labels is None:
        return link
    same = dict(desired(price).items() & observed(theirs).items())
    return link.but(labels=link.labels | same)


def after(mirror: Mirror, price_id: UUID, params: Json) -> Mirror:
    """The mirror once Stripe has applied `params`. A lookup key leaves the price that had it."""
    given = observed(params)
    if key := given.get("lookup_key"):
        for holder, link in mirror.prices.items():
            if holder != price_id and shown(link, "lookup_key") == key:
                mirror = mirror.with_link(holder, link.but(moved_key=key))
                mirror = after(mirror, holder, {"lookup_key": None})
    link = mirror.prices[price_id]
    if link.labels is None and not params.keys() & NAMES:
        return mirror
    kept = {name: value for name, value in (link.labels or {}).items() if name not in params}
    return mirror.with_link(price_id, link.but(labels=kept | given))
