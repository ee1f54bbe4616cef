"""The rows of any platform's export, folded into one row of ours for each product."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from app.bulk.files import amounts, cells, limits, records
from app.bulk.files.columns import IMPORTED
from app.bulk.files.options import Layout
from app.bulk.files.records import SOURCE, FirstRows, NameOrder, Row
from app.bulk.formats import price_rows
from app.bulk.formats.groups import Group, Groups
from app.bulk.formats.model import Kind, State
from app.bulk.formats.translation import Translation, not_among
from app.catalog.fields import MAX_IMAGES

_FIELDS = frozenset(IMPORTED)
# What makes a row a variant, and so what no variant takes from another.
_OWN = ("price", "surcharge", "options", "sku", "own_id", "variant_image", "sale", "on_sale")
_SALE = "the sale price is left out, and the regular price imported"
_SHARED_SKU = "the SKU is left out, since an earlier row has it"
_LOST_IMAGES = f"images that are no URL, or past the first {MAX_IMAGES}, are left out"


class Reader:
    """Give it every row with `take`, and then ask for the `products`."""

    def __init__(self, translation: Translation) -> None:
        self.format, self._translation = translation.format, translation
        self._priceless: set[int] = set()  # Hashes of names.
        self._groups, self._first_rows, self._name_order = Groups(), FirstRows(), NameOrder()
        self._notes = records.Notes()
        self.skipped = 0  # Among the rows of the products given so far.

    def take(self, rows: Iterable[Row]) -> None:
        for row in map(self._translation.of, rows):
            # Where the name is also the handle, that is no further cell.
            records.note_total(row._replace(cells=row.cells | {"handle": ""}))
            if self.format.kinds:
                word = row.cells["kind"] if "kind" in row.cells else self._unstated_kind(row)
                row.cells["kind"] = self.format.kinds.get(word.casefold(), "product")
                if word.casefold() not in self.format.kinds:
                    row.faults.setdefault("kind", not_among(self.format.kinds, word))
            reduced = re.search("[1-9]", row.cells.get("sale", ""))
            if reduced and cells.yes_or_no(row.cells.get("on_sale", "yes")):
                self._notes.add(_SALE, row.number)
            self._groups.add(row, self._group_keys(row))

    def _unstated_kind(self, row: Row) -> str:
        """WooCommerce lets its Type column be left out. A variation is named after its product."""
        if "kind" in self._translation.header.columns or "parent" not in self.format.columns:
            return ""
        name = row.cells.get("name", "")
        if row.cells.get("parent") or hash(_stem(name)) in self._priceless:
            return "variation"
        if name and not row.cells.get("price"):
            self._priceless.add(hash(_spaced(name)))
        return "simple"

    def products(self, layout: Layout, wanted: int | None = None) -> Iterator[Row]:
        """All of them, or at least the first `wanted`."""
        count = 0
        for group in self._groups:
            if wanted is not None and count >= wanted:
                return
            self.skipped += len(group)
            if self.format.rows_are_prices:
                rows = price_rows.folded((self._alone(row, layout) for row in group), layout)
            else:
                rows = self._variants(group, layout)
            for row in rows:
                count, self.skipped = count + 1, self.skipped - 1
                yield self._unique(row)

    def warnings(self) -> list[str]:
        return ([self.format.note] if self.format.note else []) + self._notes.warnings()

    def _group_keys(self, row: Row) -> list[str] | None:
        """None for a row that belongs to the one above."""
        texts = row.cells
        heads = texts["kind"] == "product" if self.format.kinds else bool(texts.get("name"))
        if "parent" in self.format.columns and "parent" not in self._translation.header.columns:
            name = texts.get("name", "")
            if heads and texts.get("price"):
                return []
            return [_spaced(name) if heads else _stem(name)]
        if "parent" in self.format.columns:
            own = [texts.get("sku"), texts.get("own_id") and f"id:{texts['own_id']}"]
            return list(filter(None, own if heads else [texts.get("parent")]))
        if handle := texts.get("handle"):
            return [handle]
        follows = self.format.kinds or texts.get("options")
        return None if follows and not heads else []

    def _kind(self, row: Row) -> Kind:
        texts = row.cells
        if texts.get("kind") in ("product", "extra"):
            return "product" if texts["kind"] == "product" else "extra"
        # A variant that differs from its product in nothing that a buyer sees is that product.
        signs = _OWN[:3] if self.format.kinds and "parent" not in self.format.columns else _OWN
        return "variant" if row.faults or any(map(texts.get, signs)) else "extra"

    def _variants(self, group: Group, layout: Layout) -> Iterator[Row]:
        head, variants = None, 0
        images: dict[str, None] = {}
        for row in group:
            kind = self._kind(row)
            if head is None and (kind == "product" if self.format.kinds else row.cells.get("name")):
                head = row
            variants += kind == "variant"
            if kind != "variant" or not self.format.kinds:
                self._gather(images, row, "images")
        for row in group:
            kind = self._kind(row)
            if head is None:
                row.faults.setdefault("", "belongs to no product that this file names")
                yield Row(row.number, {}, row.faults)
            elif kind == "variant":
                yield self._product(row, head, images, layout, only=variants == 1)
            elif row.number == head.number:
                if not variants:
                    yield self._product(row, row, images, layout)
            elif kind == "product":
                yield self._alone(row, layout)

    def _alone(self, row: Row, layout: Layout) -> Row:
        images: dict[str, None] = {}
        self._gather(images, row, "images")
        return self._product(row, row, images, layout)

    def _gather(self, images: dict[str, None], row: Row, role: str) -> None:
        found = re.split(cells.URL_GAP, row.cells.get(role, ""), maxsplit=limits.MAX_ROW_VALUES)
        lost = False
        for url in (part.strip().replace(" ", "%20") for part in found if part.strip()):
            if url.startswith(("http://", "https://")) and len(images) < MAX_IMAGES:
                images[url] = None
            lost |= url not in images
        if lost:
            self._notes.add(_LOST_IMAGES, row.number)

    def _product(
        self, row: Row, head: Row, images: Mapping[str, None], layout: Layout, only: bool = True
    ) -> Row:
        """`row` with what it takes from its product's `head` row, which may be itself."""
        # A head that is no variant itself holds the price that its variants start from.
        private = ("sku",) if self.format.kinds else _OWN
        texts = {f: text for f, text in head.cells.items() if f in _FIELDS and f not in private}
        texts |= {f: t for f, t in row.cells.items() if f in _FIELDS and (t or f not in texts)}
        faults = {
            field: f"{problem} (see row {head.number})"
            for field, problem in head.faults.items()
            if field.partition(" ")[0] not in private
        }
        result = Row(row.number, texts, faults | row.faults)
        label = self._label(row, only) if self._kind(row) == "variant" else ""
        if label and (name := head.cells.get("name")) and texts["name"] == name:
            texts["name"] = f"{name} - {label}"
        if "images" in texts:
            own: dict[str, None] = {}
            self._gather(own, row, "variant_image")
            if row.cells.get("kind") == "variant":
                self._gather(own, row, "images")
            texts["images"] = cells.written("images", list({**own, **images})[:MAX_IMAGES])
        self._set_status(result, row, head)
        if surcharge := row.cells.get("surcharge"):
            _add_surcharge(result, surcharge, layout)
        texts[SOURCE] = f"{self.format.name} {self._source(row, head, label, texts)}"
        return result

    def _label(self, row: Row, only: bool) -> str:
        options = row.cells.get("options", "")
        if only:
            return "" if options.casefold() == self.format.no_variant.casefold() else options
        return options or row.cells.get("sku", "")

    def _source(self, row: Row, head: Row, label: str, texts: Mapping[str, str]) -> str:
        if own_id := row.cells.get("own_id"):
            # Products and variants may be numbered apart.
            return f"id {row.cells.get('kind', '')} {own_id}"
        if handle := head.cells.get("handle"):
            return f"handle {handle}\n{label}"
        return f"name {self._name_order.numbered(texts.get('name', ''), row.number)}"

    def _set_status(self, result: Row, row: Row, head: Row) -> None:
        """Whichever column or row is the most against selling decides."""
        states: set[State] = set()
        can_hide = False
        # Where every row repeats its product's name, each also speaks for itself.
        for_itself = not self.format.kinds and row.cells.get("name")
        for key, words in self._translation.words.items():
            own, inherited = row.cells[key], head.cells[key]
            said = {own or inherited} if for_itself else {inherited, own or inherited}
            can_hide |= any(said) and "hidden" in words.values()
            try:
                states.update(self._translation.state(key, text) for text in said)
            except ValueError as error:
                result.faults.setdefault(key, str(error))
        if off := next((state for state in ("archived", "inactive") if state in states), None):
            result.cells["status"] = off
        elif states - {None}:
            result.cells.setdefault("status", "active")
        if can_hide:
            result.cells.setdefault("display_on_storefront", str("hidden" not in states))

    def _unique(self, row: Row) -> Row:
        if row.faults:
            return row
        first = self._first_rows.setdefault(SOURCE, row.cells[SOURCE], row.number)
        if first != row.number:
            row.faults[""] = records.repeats(first)
        # Most platforms let products share a SKU.
        elif (sku := row.cells.get("sku")) and (
            self._first_rows.setdefault("sku", sku, row.number) != row.number
        ):
            del row.cells["sku"]
            self._notes.add(_SHARED_SKU, row.number)
        return row


def _stem(name: str) -> str:
    """The "Hat" of "Hat - Small"."""
    return re.sub(" [–—] ", " - ", _spaced(name)).rpartition(" - ")[0]


def _spaced(name: str) -> str:
    return " ".join(name.split())


def _add_surcharge(row: Row, surcharge: str, layout: Layout) -> None:
    base = row.cells.get("price", "")
    shown = amounts.currency_shown(base) or amounts.currency_shown(surcharge.lstrip("-−"))
    named = amounts.currency_named(row.cells.get("currency", ""))
    currency, total = shown or named or layout.currency or "usd", Decimal(0)
    for field, text in (("price", base), ("surcharge", surcharge)):
        less = field == "surcharge" and text.startswith(("-", "−"))
        try:
            amount = layout.amount(text[less:], currency)
        except ValueError as error:
            row.faults.setdefault(field, str(error) if text else "is required")
            return
        total += -amount if less else amount
    row.cells["price"] = f"{amounts.write_amount(total)} {shown or ''}".strip()
