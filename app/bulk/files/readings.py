"""How we read a file's header: its format, the field of each column, and what we are unsure of."""

from dataclasses import dataclass
from typing import NamedTuple

from app.bulk.files import columns, guessing, headers, limits, questions, spools
from app.bulk.files.columns import Column, Header
from app.bulk.files.headers import Table
from app.bulk.files.options import EXPORT, PLAIN, Options
from app.bulk.formats import shapes
from app.bulk.formats.translation import Translation

# Every export has had these, and no file made by hand is likely to.
_EXPORT_MARKS = {"id", "name", "status", "pricing_tiers", "fee_type_ids", "custom_attributes"}
_VALUES_SHOWN = 3


class Guess(NamedTuple):
    """One column, for the creator to check."""

    label: str  # What `columns` calls it.
    field: str | None  # Or a platform's role, such as `handle`. None if it is ignored.
    values: list[str]


@dataclass(frozen=True)
class Reading:
    table: Table
    titles: list[str]
    format: str
    header: Header
    translation: Translation | None  # For a platform's export.

    @property
    def labels(self) -> list[str]:
        return [guess.label for guess in self.guesses()]

    def require_certainty(self) -> None:
        """Raises what the caller can answer with `columns`."""
        titles, missing = list(filter(None, self.titles)), questions.missing(self.header.columns)
        if not (self.table.is_sure or self.translation or "name" not in missing):
            raise limits.unclear_columns(limits.NO_HEADER, missing, titles)
        if self.header.doubts:
            raise limits.unclear_columns(self.header.doubts[0], missing, titles)

    def guesses(self) -> list[Guess]:
        """Without the columns that have neither a title nor a value."""
        # A platform's column can have several roles, and a field is the most telling.
        roles = [(key.partition(" ")[0], c.place) for key, c in self.header.columns.items()]
        fields = {
            place: role for role, place in sorted(roles, key=lambda r: r[0] in columns.IMPORTED)
        }
        return [
            Guess(label, fields.get(place), list(dict.fromkeys(values))[:_VALUES_SHOWN])
            for place, (label, values) in enumerate(
                zip(columns.labels(self.titles), self.table.samples, strict=True)
            )
            if values or self.titles[place]
        ]


def of_file(file: spools.File, options: Options) -> Reading:
    return of(headers.find(file, options), options)


def of(table: Table, options: Options) -> Reading:
    titles = columns.titles_of(table.titles)
    columns.require_present(titles, options.columns)
    translation = None
    if found := shapes.recognised(titles, table.samples):
        translation = Translation(found, titles, options.columns)
        header, kind = translation.header, found.format.name
        # A platform's own columns are known. Someone may have added one for the status, though.
        stated = {"currency", "billing_interval", *(["status"] if translation.words else [])}
    else:
        header = guessing.header(titles, table.samples, options.columns)
        kind = EXPORT if header.columns.keys() >= _EXPORT_MARKS else PLAIN
        stated = {"currency"} if options.currency else set()
        header.doubts.extend(questions.misspelt_terms(header))
        if "price" not in options.columns.values():
            header.notes.extend(questions.other_price(header))
    if "price" in header.columns:
        used = {
            *columns.mapped(titles, options.columns),
            *(c.place for c in header.columns.values()),
        }
        unread = [
            Column(n, label) for n, label in enumerate(columns.labels(titles)) if n not in used
        ]
        stated |= header.columns.keys()
        header.doubts.extend(questions.unread_terms(unread, table.samples, stated))
        if "name" in stated and stated.isdisjoint(("status", "active")):
            header.doubts.extend(questions.unread_flags(unread, table.samples))
    return Reading(table, titles, kind, header, translation)
