"""Each kind of value as the text of a cell, and back. Amounts have a module of their own."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, get_args

from app import jsonio
from app.bulk.files import amounts, declared, limits, prices, words
from app.bulk.files.columns import EXPORTED, UNIT, plain
from app.catalog.model import Interval, Product

# Apostrophes count too, or "'=" would come back as "=".
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")
_JSON = declared.JSON | {"price_metadata", "other_prices", "fees"}
_WHOLE = declared.WHOLE_NUMBERS | {"default_price_position"}
# A comma may also be part of a URL.
URL_GAP = r"\n|[,;|\s]{1,9}(?=https?://)"
# What joins a list's items, and what may separate them.
_LISTS = dict.fromkeys(declared.LISTS, ("\n", r"[|\n]")) | {
    "tags": (",", r"[,;|\n]"),
    "images": ("\n", URL_GAP),
    "fee_type_ids": (",", r"[,;|\s]"),
}


def _words(**spellings: str) -> dict[str, str]:
    return {plain(word): key for key, said in spellings.items() for word in (key, *said.split())}


_KINDS = {"yes": "active", "on_sale": "active", "no": "inactive", "draft": "inactive"}
_STATUSES = _words(archived="", deleted="") | {
    plain(word): status for kind, status in _KINDS.items() for word in words.in_any_language(kind)
}
_CHOICES = {
    "status": _STATUSES,
    "product_type": _words(
        one_time="one_off once single",
        subscription="recurring membership",
        usage_based="usage metered",
    ),
    "pricing_model": _words(standard="fixed fixed_price", pay_what_you_want="pwyw", tiered="tiers"),
}
_PERIODS = _words(none="never na") | {
    plain(word): key for key, said in words.PERIODS.items() for word in (key, *words.split(said))
}
_ONCE = frozenset(map(plain, words.split(words.PERIODS["none"])))
# A status of deleted is read from an export, and cannot be asked for.
_OFFERED = declared.CHOICES | {"status": ("active", "draft", "archived")}
_WAY_OUT = "If the column means something else, map it or ignore it"


def guarded(text: str) -> str:
    """With an apostrophe in front if a spreadsheet would run it."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    if not text.startswith(("'", "=")):
        return text
    if text[0] == "'" and _FORMULA.match(text, 1):
        return text[1:]
    # How other programs keep the zeros of 00417 from a spreadsheet.
    return text[2:-1] if re.fullmatch(r'="[^"]*"', text) else text


def values_of(product: Product) -> dict[str, Any]:
    """The product by its columns, in the API's units."""
    values = vars(product) | prices.columns(product)
    values["status"] = product.shown_status
    values |= {column: getattr(product.unit, part, None) for column, part in UNIT.items()}
    return {field: values.get(field) for field in EXPORTED if field != "fees"}


def cells_of(product: Product) -> dict[str, str]:
    return {field: written(field, value) for field, value in values_of(product).items()}


def written(field: str, value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if field in _JSON:
        return jsonio.dumps(value) if value else ""
    if field in _LISTS:
        items = [str(item) for item in value]
        joined = _LISTS[field][0].join(items)
        return joined if _items(field, joined) == items else jsonio.dumps(items)
    return amounts.write_amount(value) if isinstance(value, Decimal) else str(value)


def read(field: str, text: str) -> Any:
    """What the API would be sent for this cell."""
    if field in ("name", "category", "tags"):
        # Pasted from a web page. It looks like a space, but no search or filter would find it.
        text = re.sub(r"(?<=\w)\xa0(?=\w)", " ", text)
    if field in _LISTS:
        return _items(field, text)
    if field in _JSON:
        return _json(text)
    if field in _WHOLE:
        unit = r"(?: ?days?)?" if field == "trial_period_days" else ""
        if match := re.fullmatch(rf"(\d{{1,9}})(?:[.,]00?)?{unit}", text, re.IGNORECASE):
            return int(match[1])
        raise ValueError(f'must be a whole number, not "{text[:40]}"')
    if field in declared.FLAGS:
        if (answer := yes_or_no(text)) is not None:
            return answer
        raise ValueError(f'must be yes or no, not "{text[:40]}". {_WAY_OUT}')
    if field in declared.CHOICES:
        return _choice(field, text)
    if field == "sku" and re.fullmatch(r"\d[.,]\d+E\+\d\d", text):
        raise ValueError(f"is {text}, a number that a spreadsheet has rounded: format it as text")
    return text


def _choice(field: str, text: str) -> str:
    if field == "billing_interval":  # `period` reads it, since it may hold a count as well.
        word, is_known = text, period(text)[0] in (None, *declared.CHOICES[field])
    else:
        word = _CHOICES.get(field, {}).get(_word(text)) or re.sub(r"[ -]", "_", text.lower())
        is_known = word in declared.CHOICES[field]
    if not is_known:
        *most, last = (repr(choice.replace("_", " ")) for choice in _OFFERED[field])
        raise ValueError(f'must be {", ".join(most)} or {last}, not "{text[:40]}". {_WAY_OUT}')
    return word


def _word(text: str) -> str:
    """-1 and 0.1 are not 1 and 01, and "no?" is no answer."""
    return text if re.search(r"\d|\?", text) else plain(text)


def yes_or_no(text: str) -> bool | None:
    status = _STATUSES.get("yes" if text in ("✓", "✔") else _word(text))
    return status == "active" if status else None


def period(text: str) -> tuple[str | None, int | None]:
    """A billing interval, and the count if the text has one: "every 3 months", "quarterly"."""
    match = re.fullmatch(r"(?:every|per|/)? ?(\d{1,4})?[ -]?(\D+)", text.lower())
    interval = _PERIODS.get(plain(match[2])) if match else None
    if not (match and interval):
        return (None if text == "-" else text), None
    count = int(match[1]) if match[1] else None
    if interval == "quarter":
        return "month", 3 * (1 if count is None else count)
    return (None, None) if interval == "none" else (interval, count)


def is_period(text: str) -> bool:
    """Whether it says that something recurs, or plainly that it does not."""
    return period(text)[0] in get_args(Interval) or plain(text) in _ONCE


def _items(field: str, text: str) -> Sequence[Any]:
    if text.startswith("["):
        with suppress(ValueError):
            return list(_json(text))
    items = re.split(_LISTS[field][1], text, maxsplit=limits.MAX_ROW_VALUES)
    return [item.strip() for item in items if item.strip()]


def _json(text: str) -> Any:
    if sum(map(text.count, ",[{")) > limits.MAX_ROW_VALUES:
        raise ValueError(f"cannot hold more than {limits.MAX_ROW_VALUES:,} values")
    try:
        return jsonio.loads_input(text)
    except json.JSONDecodeError as error:
        raise ValueError(f"is not valid JSON: {error.msg} at character {error.pos + 1}") from None
