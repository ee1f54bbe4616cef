"""What each row of a batch would do to the product that it was matched to."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import UUID

from app.bulk import undoing
from app.bulk.files import fee_cells, matching, merging, namesakes, tallies
from app.bulk.files.matching import FORMER_NAME, Match
from app.bulk.files.merging import Origins
from app.bulk.files.options import EXPORT, Layout
from app.bulk.files.records import SOURCE, Row
from app.bulk.files.rows import applied
from app.bulk.files.tallies import Action, Tally
from app.catalog import history, merge, payment_links, rules, store
from app.catalog.model import Product
from app.catalog.prices import change_warnings, lookup_keys
from app.creators.model import Actor
from app.db import Tx
from app.errors import AppError, invalid, invalid_fields
from app.jobs.model import Job


class Outcome(NamedTuple):
    row: int
    action: Action
    product: Product
    changes: list[str]
    before: Product | None
    left: Sequence[str] = ()  # The fields that it leaves alone, as they have changed since.
    wanted: Product | None = None  # What it would make of the product otherwise.


@dataclass
class Planner:
    """Plans a batch part by part. One bad row never stops the rest."""

    tx: Tx
    actor: Actor
    layout: Layout
    taken: set[tuple[str, str]]
    write: bool
    queued: Job | None = None  # Unless the file is being imported as it arrives.
    tally: Tally = field(default_factory=Tally)
    _row_of: dict[UUID, int] = field(default_factory=dict)

    def plan(self, part: Sequence[Match]) -> Iterator[tuple[Match, Outcome]]:
        """A row that has to leave some fields does the rest, and counts as an error."""
        ids = [match.product_id for match in part if match.product_id]
        loaded = store.get_many(self.tx, self.actor.creator.id, ids) if ids else []
        products = {product.id: product for product in loaded}
        origins = merging.origins(self.tx, part, loaded, self.queued)
        for match in part:
            row, before = match.row, _still_named(match, products)
            if before and _is_renamed(match, self.layout, before):
                match = match._replace(by=FORMER_NAME)
            try:
                if row.faults:
                    raise invalid_fields(row.faults)
                if before and self._row_of.setdefault(before.id, row.number) != row.number:
                    first = self._row_of[before.id]
                    raise invalid("sku", f"names the same product as row {first}")
                outcome = self._checked(match, before, origins)
            except AppError as error:
                self.tally.errors.append(_error(self.layout, row, before, error))
                continue
            self._count(match, outcome)
            yield match, outcome

    def _count(self, match: Match, outcome: Outcome) -> None:
        if outcome.before and outcome.left:
            self.tally.errors.append(_left_alone(self.layout, outcome))
        else:
            self.tally.actions[outcome.action] += 1
        if outcome.before and change_warnings.currencies_left(outcome.before, outcome.product):
            self.tally.notes.add(tallies.HALF_REPRICED, outcome.row)
        for note in (
            payment_links.of_change(outcome.before, outcome.product) if outcome.before else ()
        ):
            self.tally.notes.add(note.replace(payment_links.PREFIX, tallies.LINK, 1), outcome.row)
        if outcome.product.archived_reason == undoing.MADE_BY_IMPORT:
            self.tally.notes.add(tallies.STILL_ARCHIVED, outcome.row)
        if match.by == FORMER_NAME and outcome.before:
            self.tally.notes.add(tallies.RENAMED, outcome.row)
        if match.name_in_use:
            self.tally.notes.add(tallies.NAME_IN_USE, outcome.row)

    def _checked(self, match: Match, before: Product | None, origins: Origins) -> Outcome:
        row = match.row
        if before and match.by == "values":
            return Outcome(row.number, "unchanged", before, [], before)
        if before and self.layout.by_name:
            row = _said_again(match, self.layout, before)
        has_fees = row.cells.get("fees") and row.cells.get("fee_type_ids")
        # A row that is refused must leave no new fee behind.
        with self.tx.begin_nested() if has_fees and self.write else nullcontext():
            if has_fees:
                row = fee_cells.with_own_fees(self.tx, self.actor, row, write=self.write)
            outcome = self._outcome(match._replace(row=row), before, origins)
            self._take_unique_values(outcome)
        return outcome

    def _outcome(self, match: Match, before: Product | None, origins: Origins) -> Outcome:
        number = match.row.number
        if before is None:
            product = applied(self.actor.creator.id, match.row, self.layout, None)
            rules.check(self.tx, None, product)
            return Outcome(number, "create", product, [], None)
        product, left, wanted = origins.merged(match, self.layout, before)
        changes = [] if product is before else list(history.changes(before, product))
        if not changes:
            return Outcome(number, "unchanged", before, [], before, left, wanted)
        if before.deleted_at:
            raise rules.deleted()
        rules.check(self.tx, before, product)
        return Outcome(number, "update", product, changes, before, left, wanted)

    def _take_unique_values(self, outcome: Outcome) -> None:
        """The database would refuse a repeat too, but with it the whole batch."""
        new = _unique_values(outcome.product) - _unique_values(outcome.before)
        keys = [value for name, value in new if name == "lookup_key"]
        held = lookup_keys.holders(self.tx, self.actor.creator.id, keys)
        for name, value in sorted(new, reverse=True):
            if name == "lookup_key" and (value in held or (name, value) in self.taken):
                raise lookup_keys.taken()
            if (name, value) in self.taken:
                raise store.duplicate_of(name)
        self.taken.update(new)


def _still_named(match: Match, products: Mapping[UUID, Product]) -> Product | None:
    """It may have been deleted, renamed or given another SKU before we had its lock."""
    product = products.get(match.product_id) if match.product_id else None
    if product is None or match.by == "id":
        return product
    renamed = match.by == "sku" and product.sku != matching.text_of(match.row, "sku")
    renamed |= match.by == "name" and product.name != namesakes.name_of(match.row)
    return None if product.deleted_at or renamed else product


def _is_renamed(match: Match, layout: Layout, before: Product) -> bool:
    """For a row whose source is nothing but the name that its product was given."""
    if not (
        match.by == SOURCE and layout.keeps_names and namesakes.goes_by_name(match.row, layout)
    ):
        return False
    return before.name != namesakes.name_of(match.row)


def _said_again(match: Match, layout: Layout, before: Product) -> Row:
    """A list that is uploaded again means what it would mean the first time.

    So the currency that comes with it counts, and what an undo has archived returns.
    """
    if layout.format == EXPORT and SOURCE in match.row.cells:
        return match.row
    said = dict(match.row.cells)
    if match.by in ("name", FORMER_NAME) and not said.get("sku"):
        said.pop("sku", None)  # Which the product may have been given here.
    is_whole = said.get("name") and said.get("price")
    returns = is_whole and before.archived_reason == undoing.MADE_BY_IMPORT
    if returns and not (said.get("status") or said.get("active")):
        said["status"] = "active"
    if layout.currency and (returns or (is_whole and match.by in ("name", FORMER_NAME, SOURCE))):
        said["currency"] = said.get("currency") or layout.currency
    if match.by == FORMER_NAME:
        said.pop("name", None)
    return match.row._replace(cells=said)


def _unique_values(product: Product | None) -> set[tuple[str, str]]:
    if product is None:
        return set()
    values = [(name, getattr(product, name)) for name in matching.UNIQUE]
    values += [("lookup_key", price.lookup_key) for price in product.active_prices]
    return {(name, value) for name, value in values if value}


def _left_alone(layout: Layout, outcome: Outcome) -> dict[str, Any]:
    error = merge.changed_since(outcome.left)
    return {
        "row": outcome.row,
        "column": layout.titles.get({"prices": "price"}.get(outcome.left[0], outcome.left[0])),
        "id": str(outcome.product.id),
        "code": error.code,
        "message": f"Row {outcome.row}. {error.message}",
        "fields": error.fields,
    }


def _error(layout: Layout, row: Row, before: Product | None, error: AppError) -> dict[str, Any]:
    """One entry a row, naming each column as the file does."""
    about = {"PRODUCT_DEACTIVATE_WITH_CONTRACTS": "status"}
    about["PRODUCT_DELETED"] = next((f for f in ("id", "sku", "name") if row.cells.get(f)), "")
    problems = error.fields or {about.get(error.code, ""): error.message}
    titles, parts = [], []
    for path, problem in list(problems.items())[:5]:
        name, _, inner = path.partition(".")
        titles.append(title := layout.titles.get(name, name))
        problem = problem[:300]
        inner = f" ({inner[:100]})" if inner else ""
        parts.append(f'column "{title}"{inner}: {problem}' if title else problem)
    return {
        "row": row.number,
        "column": titles[0] or None,
        "id": str(before.id) if before else None,
        "code": error.code,
        "message": f"Row {row.number}{',' if titles[0] else ''} {'; '.join(parts)}",
    }
