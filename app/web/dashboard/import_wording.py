"""A file's columns, and what its import would change, in a creator's words."""

from collections import Counter
from typing import Any, NamedTuple

from app.bulk.files import encodings
from app.bulk.files.columns import IMPORTED, VERSION
from app.bulk.files.limits import UnclearColumns
from app.bulk.files.planning import Outcome
from app.bulk.files.staging import Preview
from app.catalog import history
from app.web.dashboard import wording

IGNORE = "ignore"
# With more columns than this, those that we ignore are folded away.
_FEW_COLUMNS = 12
_LONGEST_VALUE = 240
_USUAL = "name price currency description sku images category tags status billing_interval".split()
_FIELDS = {
    "id": "Shelfsync ID",
    "version": "Version when exported",
    "active": "On sale (yes or no)",
    "image_url": "First image",
    "product_type": "Billing type",
    "billing_interval": "Billing period",
    # What only another platform's export has.
    "own_id": "Its ID there",
    "handle": "Groups a product’s rows",
    "item_group": "Groups a product’s rows",
    "parent": "The variant’s product",
    "kind": "Product or variant",
    "options": "Variant name",
    "variant_image": "Variant image",
    "state": "Whether it is on sale",
    "sale": "Sale price, left out",
    "on_sale": "Sale price, left out",
}
PLATFORMS = {
    "shelfsync": "an export from here",
    "shopify": "a Shopify export",
    "woocommerce": "a WooCommerce export",
    "squarespace": "a Squarespace export",
    "wix": "a Wix export",
    "square": "a Square export",
    "bigcommerce": "a BigCommerce export",
    "etsy": "an Etsy export",
    "stripe": "a Stripe export",
    "feed": "a Google or Meta product feed",
}


class ColumnChoice(NamedTuple):
    label: str
    values: list[str]
    guess: str  # The first choice, which leaves it to us.
    chosen: str
    refused: int  # Rows.
    is_folded: bool


def field(name: str) -> str:
    return _FIELDS.get(name) or wording.field(name)


def choices() -> dict[str, dict[str, str]]:
    """What a column can be, in groups."""
    others = sorted(set(IMPORTED) - {*_USUAL, VERSION}, key=field)
    groups = {"Usual": _USUAL, "More": others}
    return {title: {name: field(name) for name in names} for title, names in groups.items()}


def columns(preview: Preview) -> list[ColumnChoice]:
    errors = preview.result.tally.errors if preview.result else []
    refused = Counter(error["column"] for error in errors if error["code"] != "CHANGED_SINCE")
    can_fold = len(preview.guesses) > _FEW_COLUMNS and not preview.question
    found = []
    for label, name, values in preview.guesses:
        is_answered = label in preview.options.columns
        chosen = (preview.options.columns[label] or IGNORE) if is_answered else ""
        guess = f"{field(name) if name else 'Ignored'} (our guess)"
        is_dull = not (name and values) or preview.format == "shelfsync"
        is_folded = can_fold and is_dull and not (is_answered or refused[label])
        guess = "Let us guess" if is_answered else guess
        found.append(ColumnChoice(label, values, guess, chosen, refused[label], is_folded))
    return found


def changes(outcome: Outcome) -> list[tuple[str, str, str]]:
    """A label, the old value and the new, for each field but the prices."""
    changed = history.changes(outcome.before, outcome.product) if outcome.before else {}
    return [_line(name, change) for name, change in changed.items() if name != "prices"]


def _line(name: str, change: dict[str, Any]) -> tuple[str, str, str]:
    old, new = wording.change(name, history.Change(**change))
    return wording.field(name), *_from_where_they_differ(old, new)


def _from_where_they_differ(old: str, new: str) -> tuple[str, str]:
    is_long = max(len(old), len(new)) > _LONGEST_VALUE
    alike = next((n for n, letter in enumerate(old) if new[n : n + 1] != letter), len(old))
    start = max(alike - 40, 0) if is_long else 0
    end = start + _LONGEST_VALUE
    first, second = ("…" * bool(start) + t[start:end] + "…" * (len(t) > end) for t in (old, new))
    return first, second


def clashes(outcome: Outcome) -> list[tuple[str, str, str]]:
    """A label, the value here and the file's, for each field that the row leaves alone."""
    here, wanted = outcome.product, outcome.wanted or outcome.product
    lines = {name: _line(name, change) for name, change in history.changes(here, wanted).items()}
    lines["prices"] = ("Price", *wording.repricing(here, wanted))
    return [lines[name] for name in outcome.left if name in lines]


def question(error: UnclearColumns) -> str:
    missing, cause, advice = (error.details[name] for name in ("missing", "cause", "advice"))
    if missing:
        found = f"We found no {' or '.join(missing)} column, and new products need one."
    else:
        found = f"The file {cause.partition(': name it')[0]}."
    return f"{found} {advice} Choose below what each column holds, or ignore it."


def encoding(name: str | None) -> str | None:
    """The choice in the list that stands for this codec."""
    return next((key for key in wording.ENCODINGS if encodings.known(key) == name), None)
