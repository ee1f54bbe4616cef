"""Saving a form over newer work: merge the two, and ask wherever both changed the same thing.

A form keeps the version that it was opened at, however often it comes back with a question.
"""

import hashlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple
from uuid import UUID

from flask import request

from app.catalog import history, merge, store, versions
from app.catalog import service as products
from app.catalog.merge import Merged
from app.catalog.model import Product, Value
from app.catalog.prices.merging import DEFAULT, PATH
from app.catalog.three_way import ABSENT, Clash, Path
from app.creators.model import Actor
from app.db import Tx
from app.errors import Conflict, Invalid
from app.web.dashboard import wording

_NEWER_EDITS = 10


class Question(NamedTuple):
    """One thing that both changed, in words."""

    name: str  # Of the input that answers it, with "mine" or "theirs".
    label: str
    base: str  # Only of a text, to mark what each side did to it.
    mine: str
    theirs: str

    @property
    def answer(self) -> str | None:
        return request.form.get(self.name)


class Undecided(Conflict):
    def __init__(self, questions: list[Question], newer: Iterable[history.Entry] = ()) -> None:
        super().__init__("This changed while you were editing")
        self.questions, self.newer = questions, list(newer)


def question(path: Path, label: str, base: str, mine: str, theirs: str) -> Question:
    """An answer holds only for the value that was shown. If that changes again, we ask again."""
    digest = hashlib.sha256(repr((path, theirs)).encode()).hexdigest()[:16]
    return Question(f"keep_{digest}", label, base, mine, theirs)


def opened_at(tx: Tx, product: Product, version: int) -> versions.Past:
    for past in versions.at_versions(tx, [product], {product.id: version}).values():
        return past
    raise Invalid("This form is for a version that the product never had. Open it again.")


def save(
    tx: Tx, actor: Actor, product_id: UUID, version: int, edit: Callable[[Product], Product]
) -> tuple[Product, Product]:
    """Make the edit to that version, and lay it over today's. Returns it before and after."""
    before = store.lock(tx, actor.creator.id, product_id)

    def merged(current: Product) -> Product:
        past = opened_at(tx, current, version)
        attempt = partial(merge.merge, past.product, edit(past.product), current, heirs=past.heirs)
        product, questions = _as_answered(attempt)
        if not all(asked.answer for asked in questions):
            newer = history.newest(tx, product_id, _NEWER_EDITS)
            raise Undecided(questions, (entry for entry in newer if entry.version > version))
        return product

    return before, products.change(tx, actor, product_id, merged)


def _as_answered(attempt: Callable[..., Merged]) -> tuple[Product, list[Question]]:
    """The merge with the answers that the form has, and every question, answered or not."""
    questions: dict[Path, Question] = {}
    while True:  # Taking my side of one clash can lead to another.
        taken = [path for path, asked in questions.items() if asked.answer == "mine"]
        result = attempt(overwrite=taken)
        new = {_subject(c): c for c in result.clashes if _subject(c) not in questions}
        if not new:
            return result.product, [*questions.values()]
        for path, clash in new.items():
            taking = attempt(overwrite=[*taken, path]).product
            questions[path] = _question(path, clash, result.product, taking)


def _subject(clash: Clash) -> Path:
    """A price is asked about as a whole, though only its amounts that clash are at stake."""
    return clash.path[:2]


def _question(path: Path, clash: Clash, keeping: Product, taking: Product) -> Question:
    """`keeping` is the product if their value stays, and `taking` if mine replaces it."""
    if path[:1] == PATH:
        several = any(side.active_prices[1:] for side in (keeping, taking))
        sides = history.Change(old=_prices(keeping, several), new=_prices(taking, several))
        theirs, mine = wording.change("prices", sides)
        label = "Default price" if path[1:] == (DEFAULT,) else "Price"
        return question(path, label, "", mine or "Retired", theirs or "Retired")
    name = clash.field
    label = ": ".join([wording.field(name), *path[1:]])
    base = clash.base if isinstance(clash.base, str) else ""
    return question(path, label, base, _worded(name, clash.mine), _worded(name, clash.theirs))


def _prices(product: Product, several: bool) -> list[dict[str, Any]]:
    """Without their ids, so that those with the same terms on both sides are left unsaid."""
    return [
        price.labelled.model_dump() | {"is_default": several and price.is_default}
        for price in product.active_prices
    ]


def _worded(name: str, value: Any) -> str:
    if value is ABSENT:
        return "none"
    return wording.value(name, value.model_dump() if isinstance(value, Value) else value)
