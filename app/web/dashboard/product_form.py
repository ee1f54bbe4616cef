"""The product form, to and from `ProductInput`.

The form remembers a fingerprint of each part as it was opened, and only the parts that differ are
sent to the catalog. So a save never touches what the form cannot show, or shows imperfectly, and
never undoes someone else's edit to another part.
"""

import csv
import hashlib
import re
from collections.abc import Collection
from typing import Any

from app import jsonio
from app.catalog.inputs import ProductInput
from app.catalog.model import Product
from app.web.dashboard import forms, price_form
from app.web.dashboard.forms import Form, Reader

METADATA_COLUMNS = ("metadata_key", "metadata_value")
_TEXTS = ("name", "category", "sku", "slug", "statement_descriptor", "tax_category")
_LINES = ("images", "features")
_RECURRING = ("unit_label", "failed_payment_action", "first_payment_type", "charge_day")
_OTHERS = ("description", "tags", "display_on_storefront", "fee_type_ids")
# Each part's single inputs, and the columns of its table. An amount means nothing without its
# currency and period, so all of a price is one part.
PARTS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    **{name: ((name,), ()) for name in (*_TEXTS, *_LINES, *_RECURRING, *_OTHERS)},
    "metadata": ((), METADATA_COLUMNS),
    "pricing": (("product_type", *price_form.INPUTS), price_form.TIER_COLUMNS),
}


def blank() -> Form:
    form = price_form.shown(None)
    form.update({"product_type": "one_time", "display_on_storefront": "on"})
    return form


def shown(product: Product) -> Form:
    form = price_form.shown(product.default_price)
    for name in (*_TEXTS, *_RECURRING, "product_type"):
        form[name] = _one_line(forms.written(getattr(product, name)))
    for name in _LINES:
        form[name] = "\n".join(map(_one_line, getattr(product, name)))
    form["description"] = product.description or ""
    form["tags"] = ", ".join(_quoted(_one_line(tag)) for tag in product.tags)
    form["display_on_storefront"] = "on" if product.display_on_storefront else ""
    form.setlist("fee_type_ids", [str(key) for key in product.fee_type_ids])
    for key, value in product.metadata.items():
        if _fits_a_row(key, value):
            form.add("metadata_key", key)
            form.add("metadata_value", value)
    return form


def _one_line(text: str) -> str:
    return re.sub(r"[\r\n]+", " ", text)


def _quoted(tag: str) -> str:
    return '"' + tag.replace('"', '""') + '"' if re.search('[,"]', tag) else tag


def _fits_a_row(key: str, value: object) -> bool:
    texts = (key, value)
    return bool(key) and all(isinstance(t, str) and t == _one_line(t).strip() for t in texts)


def has_billing_options(product: Product | None) -> bool:
    """Then the form shows them whatever the type, or nobody could clear them."""
    return any(getattr(product, name, None) for name in _RECURRING)


def fingerprints(form: Form) -> list[str]:
    """One for each of `PARTS`."""
    found = []
    for part, (inputs, columns) in PARTS.items():
        typed = [sorted(filter(None, map(forms.tidy, form.getlist(name)))) for name in inputs]
        content = jsonio.dumps([part, typed, forms.rows(form, *columns)])
        found.append(hashlib.sha256(content.encode()).hexdigest()[:16])
    return found


def changed_parts(form: Form) -> list[str]:
    opened = form.get("opened", "").split()
    return [part for part, now in zip(PARTS, fingerprints(form), strict=True) if now not in opened]


def rebased(form: Form, product: Product) -> Form:
    """The product as it is now, with the creator's own changes on top."""
    merged = shown(product)
    for part in changed_parts(form):
        for name in (*PARTS[part][0], *PARTS[part][1]):
            merged.setlist(name, form.getlist(name))
    return merged


def read(form: Form, before: Product | None = None) -> ProductInput:
    reader = Reader(form)
    parts = changed_parts(form) if before else PARTS
    product_type = forms.text(form, "product_type")
    values = _details(reader, parts, before)
    if product_type == "one_time" and not has_billing_options(before):
        values = {name: value for name, value in values.items() if name not in _RECURRING}
        reader.problems.pop("charge_day", None)
    if "pricing" in parts:
        values |= {"product_type": product_type, **price_form.read(reader, product_type)}
    agreed = "retire_others" in form
    if before is None:
        values["active"] = "draft" not in form
    elif before.product_type != product_type and before.active_prices[1:] and not agreed:
        reader.problems["retire_others"] = "a new type retires the other prices: tick to agree"
    if "name" in values and not values["name"]:
        reader.problems["name"] = "is required"
    return reader.finish(ProductInput, values)


def _details(reader: Reader, parts: Collection[str], before: Product | None) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for part in parts:
        typed = forms.text(reader.form, part)
        if part in _LINES:
            values[part] = typed.split("\n")
        elif part == "tags":
            values[part] = _tags(reader, typed)
        elif part == "charge_day":
            values[part] = reader.whole(part, typed)
        elif part == "display_on_storefront":
            values[part] = bool(typed)
        elif part == "fee_type_ids":
            values[part] = reader.form.getlist(part)
        elif part == "metadata":
            values[part] = _metadata(reader, before.metadata if before else {})
        elif part != "pricing":
            values[part] = typed or None
    return values


def _tags(reader: Reader, typed: str) -> list[str]:
    try:
        return next(csv.reader([_one_line(typed)], skipinitialspace=True))
    except csv.Error:
        reader.problems["tags"] = "is too long"
        return []


def _metadata(reader: Reader, stored: dict[str, Any]) -> dict[str, Any]:
    typed: dict[str, str] = {}
    for key, value in forms.rows(reader.form, *METADATA_COLUMNS):
        if not key or key in typed:
            reader.problems["metadata"] = "needs a different name in each row"
        typed[key] = value
    return {key: value for key, value in stored.items() if not _fits_a_row(key, value)} | typed
