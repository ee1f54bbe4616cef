"""What undoing a job makes of one product: the old value of all that nobody has changed since.

History tells what has been changed, so a value that was changed and changed back stays. Only a
later job that was itself undone does not count. Pure.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple
from uuid import UUID

from app.bulk.model import tag_field
from app.bulk.store import Revision, Trail
from app.catalog import edits, rules
from app.catalog.history import Changes
from app.catalog.model import Details, Price, Product
from app.catalog.prices import adjustments, omitted_terms
from app.sync.pull import replacements

MADE_BY_IMPORT = "The import that made it was undone"
_NOT_AMOUNTS = ("trial_period_days", "tax_behavior", "metadata")
_OWN_RULES = ("status", "tags", "prices", "product_type")


class Reversal(NamedTuple):
    product: Product
    left: list[str]  # The fields that stay as they are.
    returned_prices: dict[UUID, UUID]  # By the id of each old price, the new one with its terms.
    stays_archived: bool = False  # It would have been archived, and was already.


def of(product: Product, trail: Trail, *, repriced: bool, gone: bool) -> Reversal:
    """`repriced` says that the job replaced prices one for one, so each can return by itself.

    `gone` says that the product is deleted in Stripe, where putting it on sale would make it anew.
    """
    changes, touched = _changes(trail), _touched(trail) | ({"status"} if gone else set())
    if trail.revisions[0].status_kept:
        touched.add("status")
    if trail.versions[0] == 1:
        return _unmade(product, touched)
    if product.deleted_at:
        raise rules.deleted()
    touched |= {field for ended in trail.ended for field in _lapsed(changes, ended)}
    plain = [field for field in changes if field not in _OWN_RULES]
    left = [field for field in plain if field in touched]
    if old := {field: changes[field]["old"] for field in plain if field not in touched}:
        typed = Details.model_validate({"name": product.name} | old)
        product = product.but(**{field: getattr(typed, field) for field in old})
    if "tags" in changes:
        product = _tags(product, changes["tags"], touched, left)
    if "status" in changes:
        product = _status(product, changes["status"]["old"], trail, touched, left)
    returned: dict[UUID, UUID] = {}
    if repriced:
        product, returned = _each_price(product, changes["prices"], trail.returned_prices, left)
    elif "prices" in changes or "product_type" in changes:
        product, returned = _all_prices(product, changes, touched, left)
    return Reversal(product, left, returned)


def _changes(trail: Trail) -> Changes:
    merged: Changes = {}
    for revision in trail.revisions:
        for field, change in (revision.changes or {}).items():
            merged[field] = change | {"old": merged.get(field, change)["old"]}
    return merged


def _fields(revision: Revision) -> set[str]:
    tags = set(revision.tags["old"] or ()) ^ set(revision.tags["new"]) if revision.tags else ()
    return {*revision.fields, *map(tag_field, tags)}


def _touched(trail: Trail) -> set[str]:
    fields = {revision.version: _fields(revision) for revision in trail.revisions}
    cancelled: defaultdict[int, set[str]] = defaultdict(set)
    for version, undo_version in trail.undone.items():
        cancelled[version] = cancelled[undo_version] = fields[undo_version]
    others = (version for version in fields if version not in trail.versions)
    return {field for version in others for field in fields[version] - cancelled[version]}


def _lapsed(changes: Changes, ended: Changes) -> Iterator[str]:
    """The fields whose old value was a temporary one, which would now come back with no end."""
    for field in changes.keys() & ended.keys():
        ours, theirs = changes[field], ended[field]
        if field == "tags":
            moved = (set(change["old"]) ^ set(change["new"]) for change in (ours, theirs))
            if both := set.intersection(*moved):
                yield from ("tags", *map(tag_field, both))
        elif field == "prices":
            made = _amounts(theirs["new"], without=theirs["old"])
            if any(amounts in made for amounts in _amounts(ours["old"], without=ours["new"])):
                yield field
        # Going off sale is never held back.
        elif ours["old"] == theirs["new"] and (field != "status" or ours["old"] == "active"):
            yield field


def _amounts(prices: list[dict[str, Any]], without: list[dict[str, Any]]) -> list[list[Any]]:
    names, others = ("currency", *adjustments.CHANGED), {price["id"] for price in without}
    return [[price.get(name) for name in names] for price in prices if price["id"] not in others]


def _unmade(product: Product, touched: Collection[str]) -> Reversal:
    if product.shown_status in ("archived", "deleted"):
        return Reversal(product, [], {}, stays_archived=True)
    if "status" in touched:
        return Reversal(product, ["status"], {})
    return Reversal(edits.with_status(product, "archived", MADE_BY_IMPORT), [], {})


def _tags(
    product: Product, change: Mapping[str, list[str]], touched: Collection[str], left: list[str]
) -> Product:
    old, new = change["old"], change["new"]
    if "tags" not in touched:
        return product.but(tags=tuple(old))
    moved = [tag for tag in (*old, *new) if (tag in old) != (tag in new)]
    free = [tag for tag in moved if tag_field(tag) not in touched]
    if free != moved or not moved:
        left.append("tags")
    return edits.with_tags(product, [t for t in free if t in old], [t for t in free if t in new])


def _status(
    product: Product, old: Any, trail: Trail, touched: Collection[str], left: list[str]
) -> Product:
    if "status" in touched:
        left.append("status")
        return product
    if old == "archived" and trail.archived_at:
        return product.but(**edits.archiving(trail.archived_at, trail.archived_reason))
    return edits.with_status(product, old)


def _ids(prices: list[dict[str, Any]]) -> list[UUID]:
    return [UUID(price["id"]) for price in prices]


def _each_price(
    product: Product, change: Mapping[str, Any], stand_ins: Mapping[UUID, UUID], left: list[str]
) -> tuple[Product, dict[UUID, UUID]]:
    """A price that is still active has the amounts that the job gave it, as terms never change.

    It keeps the labels that it has now, and stays the default if it is.
    """
    prices = {price.id: price for price in product.prices}
    before, after = _ids(change["old"]), _ids(change["new"])
    retired = [key for key in before if key not in after]
    originals: dict[UUID, Price] = {}
    for old_id, made in zip(retired, [key for key in after if key not in before], strict=True):
        current = made
        while not prices[current].is_active and (
            heir := stand_ins.get(current) or _at_the_same_amounts(product, prices[current])
        ):
            current = heir
        if prices[current].is_active:
            originals[current] = prices[old_id]
    if len(originals) < len(retired):
        left.append("prices")
    wanted = {
        key: price.but(**{name: getattr(originals[key], name) for name in adjustments.CHANGED})
        for key, price in prices.items()
        if key in originals
    }
    product = adjustments.replaced(product, wanted)
    added = product.prices[len(prices) :]
    return product, {originals[key].id: new.id for key, new in zip(wanted, added, strict=True)}


def _at_the_same_amounts(product: Product, retired: Price) -> UUID | None:
    """Its replacement, if that was made for another reason than to charge something else."""
    heir = replacements.successors(product).get(retired.id)
    aside = {name: getattr(retired, name) for name in _NOT_AMOUNTS}
    return heir.id if heir and heir.but(**aside).terms == retired.terms else None


def _all_prices(
    product: Product, changes: Changes, touched: Collection[str], left: list[str]
) -> tuple[Product, dict[UUID, UUID]]:
    """A file can add, retire and relabel prices in any way, so they return together or not."""
    if "prices" in touched or "product_type" in touched:
        left.append("prices")
        return product, {}
    if "product_type" in changes:
        product = product.but(product_type=changes["product_type"]["old"])
    if "prices" not in changes:
        return product, {}
    unsaid = {"is_active": True, "created_at": product.created_at, "updated_at": edits.now()}
    old = [Price.model_validate(price | unsaid) for price in changes["prices"]["old"]]
    after = edits.with_prices(product, sorted(old, key=lambda price: not price.is_default))
    active = {price.id: price for price in after.active_prices}
    if (default := product.default_price) and default.id not in active:
        omitted_terms.check_replaceable(product, default)
    spare = [price for key, price in active.items() if key not in {p.id for p in old}]
    returned: dict[UUID, UUID] = {}
    for price in old:
        alike = (
            new for new in spare if new.id not in returned.values() and new.terms == price.terms
        )
        if price.id not in active and (new := next(alike, None)):
            returned[price.id] = new.id
    return after, returned
