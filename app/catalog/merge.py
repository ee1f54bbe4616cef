"""The one merge for everything that was decided earlier: a form, a file, a queued job, an undo.

Each of them began from some version of a product, and the product may have moved on. So make the
edit to that version, and merge the result with today's. Pure.

    past = versions.at_versions(tx, [current], {current.id: 7})[current.id]
    mine = inputs.updated(past.product, data)
    result = merge.merge(past.product, mine, current, heirs=past.heirs)
    rules.check(tx, current, result.product)
    store.save(tx, [(current, result.product)], author)
    if result.clashes:
        ...  # Show a person both values, or list `merge.changed_since(result.fields)`.

What only I changed applies, and what only they changed stays. It goes field by field, through
lists and maps by item, and through a price amount by amount. A price is followed to its
replacement.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from app.catalog import edits, metadata
from app.catalog.fields import MAX_FEATURES, MAX_FEES, MAX_IMAGES, MAX_TAGS
from app.catalog.model import Details, Product
from app.catalog.prices import merging as prices
from app.catalog.prices.merging import Heirs
from app.catalog.three_way import Clash, Merger, Node, Path, differences, same
from app.errors import Conflict, Invalid

STATUS: Path = ("status",)

_LISTS = {
    "images": MAX_IMAGES,
    "features": MAX_FEATURES,
    "tags": MAX_TAGS,
    "fee_type_ids": MAX_FEES,
}
_ORDER_MATTERS = ("images", "features")
_MAPS = ("metadata", "custom_attributes")
# The type is not among them, as it follows the default price.
_FIELDS = (*(name for name in Details.model_fields if name != "product_type"), "status")


class Merged(NamedTuple):
    product: Product  # An edit of `current`, to be checked and saved like any other.
    clashes: list[Clash]  # Where both sides changed a value. `overwrite` says whose was taken.

    @property
    def fields(self) -> list[str]:
        """The fields that have a clash, such as `name`, `tags`, `status` or `prices`."""
        return list(dict.fromkeys(clash.field for clash in self.clashes))


def merge(
    base: Product,
    mine: Product,
    current: Product,
    *,
    heirs: Heirs | None = None,
    touched: Collection[Path] = (),
    overwrite: bool | Collection[Path] = False,
) -> Merged:
    """`current`, with what was changed from `base` to `mine`.

    heirs: which price replaced which since `base`, from `versions.Past`. If it is left out, they
        are paired as if one edit had led from `base` to `current`.
    touched: what was asked for later than `mine` was, from `versions.touched`. It stays even if it
        has its old value again, and even with `overwrite`.
    overwrite: take my value in every clash, or in those under these paths. They are still listed.

    A deleted product stays deleted: refusing to change one is up to the caller. Raises Conflict if
    the result would replace a default price that only Stripe can edit.
    """
    if base is current and mine.version == current.version and not touched:
        return Merged(mine, [])  # An edit of today's product, and not an older version of it.
    merger, edited, product = Merger(touched, overwrite), mine.replaced_since(base), current
    for name in (name for name in _FIELDS if name in edited):
        old, my, their = (getattr(side, name) for side in (base, mine, current))
        if not same(value := _field(merger, name, old, my, their), their):
            product = product.but(**{name: value})
    if product.metadata is not current.metadata and not _fits_stripe(product, mine, current):
        sides = base.metadata, mine.metadata, current.metadata
        product = product.but(metadata=merger.clash(*sides, ("metadata",)))
    if product.status != current.status:
        product = _with_archiving(product, mine)
    if "prices" in edited:
        heirs = prices.heirs_between(base, current) if heirs is None else heirs
        product = prices.merged(merger, base, mine, product, heirs)
    if default := product.default_price:
        if default is not current.default_price:
            product = product.but(product_type=default.product_type)
    else:
        types = base.product_type, mine.product_type, current.product_type
        product = product.but(product_type=merger.merged(*types, ("product_type",)))
    return Merged(product, merger.clashes)


def changed_paths(before: Product, after: Product, heirs: Heirs) -> Iterator[Path]:
    """What an edit changed, in the parts that `merge` tells apart."""
    edited = after.replaced_since(before)
    for name in edited.intersection(_FIELDS):
        old, new = (_tree(name, getattr(side, name)) for side in (before, after))
        yield from differences(old, new, (name,))
    if "prices" in edited:
        yield from differences(prices.tree(before, heirs), prices.tree(after, heirs), prices.PATH)


def changed_since(fields: Sequence[str], outcome: str = "left as it is") -> Conflict:
    """How a job or a file lists the fields that it has left."""
    return Conflict(
        f"Changed since, and so {outcome}: {', '.join(fields)}",
        code="CHANGED_SINCE",
        fields=dict.fromkeys(fields, "has been changed since"),
    )


def _tree(name: str, value: Any) -> Any:
    if name in _LISTS:
        return Node(_items(value))
    return Node(value) if name in _MAPS else value


def _items(values: Sequence[Any]) -> dict[str, Any]:
    """Each item by a key of its own, though a list may have the same one twice."""
    seen: Counter[Any] = Counter()
    items = {}
    for value in values:
        items[f"{value}" + "\0" * seen[value]] = value
        seen[value] += 1
    return items


def _field(merger: Merger, name: str, *sides: Any) -> Any:
    old, my, their = (_tree(name, side) for side in sides)
    result = merger.merged(old, my, their, (name,))
    if name in _MAPS:
        return result.parts
    if name not in _LISTS:
        return result
    order = _order(name, result.parts, list(old.parts), list(my.parts), list(their.parts))
    if order is None or len(order) > max(_LISTS[name], *map(len, sides)):
        return merger.clash(sides[0], sides[1], sides[2], (name,))
    return tuple(result.parts[key] for key in order)


def _order(
    name: str, keys: Collection[str], old: list[str], my: list[str], their: list[str]
) -> list[str] | None:
    """The order of a merged list. None if it matters, and each side has made it another."""
    shared = set(old) & set(my) & set(their)
    was, mine, theirs = ([key for key in side if key in shared] for side in (old, my, their))
    if name in _ORDER_MATTERS and was != mine != theirs != was:
        return None
    all_mine = their == old and set(keys) == set(my)
    first, second = (my, their) if all_mine or was != mine else (their, my)
    order = [key for key in first if key in keys]
    place = 0
    for key in second:
        if key in keys and key not in order:
            order.insert(place if name in _ORDER_MATTERS else len(order), key)
        if key in order:
            place = order.index(key) + 1
    return order


def _fits_stripe(product: Product, mine: Product, current: Product) -> bool:
    """Each side's metadata may be within the limit on keys, and both together not."""
    if same(product.metadata, mine.metadata):
        return True
    try:
        metadata.check(product, current)
    except Invalid as error:
        return "metadata" not in error.fields
    return True


def _with_archiving(product: Product, mine: Product) -> Product:
    if product.status == "archived":
        return product.but(**edits.archiving(mine.archived_at or edits.now(), mine.archived_reason))
    return product.but(archived_at=None, archived_reason=None)
