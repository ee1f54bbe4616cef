"""One row of a platform's export, in our words."""

import re
from collections.abc import Mapping, Sequence

from app.bulk.files import cells, columns, guessing
from app.bulk.files.columns import IMPORTED, Column
from app.bulk.files.records import Row
from app.bulk.formats.model import State, places
from app.bulk.formats.shapes import Recognised

# A translated row has a cell for each state column, named by this and a number.
STATE = "state "
# A creator may add these to any platform's file.
_ALWAYS = {"currency": "currency|currency code", "free": "free"}
# These gather all of their columns. Any other takes the first that is filled.
_JOINED = {"images": "\n", "options": " / "}
_MOST_LISTED = 8
_METADATA = re.compile(r"\s*\(metadata\)$", re.IGNORECASE)


class Translation:
    def __init__(
        self, found: Recognised, titles: Sequence[str], mapping: Mapping[str, str | None]
    ) -> None:
        form = self.format = found.format
        self.header = guessing.chosen(titles, mapping)
        known, settled = self.header.columns, columns.mapped(titles, mapping)
        given, ignored = set(known), {place for place, field in settled.items() if field is None}
        named = ["" if n in ignored else columns.plain(t) for n, t in enumerate(found.titles)]
        # A mapped column is no other field. It may still be a handle, or say what is for sale.
        unmapped = ["" if n in settled else title for n, title in enumerate(named)]
        # The keys in `known` of each field's or role's columns.
        self._keys = {field: [field] for field in given}
        for role, pattern in {**_ALWAYS, **form.columns}.items():
            among = unmapped if role in IMPORTED else named
            for count, place in enumerate([] if role in given else places(pattern, among)):
                key = f"{role} {count}" if count else role
                known[key] = Column(place, titles[place])
                self._keys.setdefault(role, []).append(key)
        self.words: dict[str, Mapping[str, State]] = {}
        for pattern, words in form.states.items():
            for place in places(pattern, named):
                key = f"{STATE}{len(self.words)}"
                known[key], self.words[key] = Column(place, titles[place]), words
        used = ignored | {column.place for column in known.values()}
        rest = [Column(n, title) for n, title in enumerate(titles) if title and n not in used]
        self.header.ignored.extend(rest)
        if guessed := [n for n in found.by_shape if n not in settled]:
            pairs = ", ".join(f'"{titles[n]}" as {found.titles[n]}' for n in guessed[:15])
            self.header.notes.append(f"By their place and their values, we read {pairs}.")

    def of(self, row: Row) -> Row:
        """With one cell for each field or role."""
        texts = {key: cells.unguarded(text) for key, text in row.cells.items()}
        result = Row(row.number, {key: texts.get(key, "") for key in self.words}, row.faults)
        for role, keys in self._keys.items():
            filled = {key: text for key in keys if (text := texts.get(key))}
            if filled and (tidy := self.format.tidy.get(role)):
                filled = {key: tidy(text) for key, text in filled.items()}
            if role == "price_metadata":
                result.cells[role] = self._metadata(filled)
            elif role in _JOINED:
                result.cells[role] = _JOINED[role].join(filled.values())
            elif filled or role in texts:  # A row that ends early says nothing of the rest.
                result.cells[role] = next(iter(filled.values()), "")
        if self.format.finish:
            self.format.finish(result.cells)
        return result

    def _metadata(self, filled: Mapping[str, str]) -> str:
        """Of two columns with one key, the first is the price's and the second its product's."""
        titles = {key: self.header.columns[key].title for key in filled}
        pairs = {_METADATA.sub("", titles[key]): filled[key] for key in reversed(list(filled))}
        return cells.written("price_metadata", pairs)

    def state(self, key: str, text: str) -> State:
        """Raises `ValueError` for a word that the platform does not have."""
        words = self.words[key]
        # A spreadsheet may save -1 as -1.00, and with another minus sign.
        word = re.sub(r"(?<=\d)[.,]0+$", "", text.casefold().replace("−", "-"))
        answer = {True: "yes", False: "no", None: "*"}[cells.yes_or_no(word)]
        for candidate in (word, answer, "*"):
            if candidate in words:
                return words[candidate]
        if len(words) > _MOST_LISTED:  # The first word for each state will do.
            firsts = {state: word for word, state in reversed(list(words.items()))}
            words = {word: state for word, state in words.items() if firsts[state] == word}
        raise ValueError(not_among(words, text))


def not_among(words: Mapping[str, object], text: str) -> str:
    found = f'"{text[:40]}"' if text else "empty"
    return f"must be {' or '.join(filter(None, words))}, not {found}"
