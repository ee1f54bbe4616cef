"""The product form, to and from `ProductInput`."""

import csv
import re
from collections.abc import Collection
from decimal import Decimal
from typing import Any

from app.catalog.inputs import ProductInput
from app.catalog.model import Dimensions, Price, Product
from app.web.dashboard import forms, parts, price_form
from app.web.dashboard.forms import Form, Reader, one_line

METADATA_COLUMNS = ("metadata_key", "metadata_value")
_TEXTS = ("name", "category", "sku", "slug", "statement_descriptor", "tax_category", "url")
_LINES = ("images", "features")
_RECURRING = ("unit_label", "failed_payment_action", "first_payment_type", "charge_day")
_OTHERS = ("description", "tags", "display_on_storefront", "fee_type_ids", "shippable")
_MAX_TAGS_TEXT = 25_000  # Room for the most tags that a product can have, all quoted.
_DIMENSIONS = {f"package_{name}": name for name in Dimensions.model_fields}
PARTS = {
    **parts.singles(*_TEXTS, *_LINES, *_RECURRING, *_OTHERS),
    "metadata": parts.Part(tables=(METADATA_COLUMNS,)),
    "package_dimensions": parts.Part(tuple(_DIMENSIONS)),
    **price_form.PARTS,
}
# The form of the release before `url`, shipping, labels, packages and other currencies.
_OLDER_PARTS = {
    **parts.singles(*{*_TEXTS, *_LINES, *_RECURRING, *_OTHERS} - {"url", "shippable"}),
    "metadata": PARTS["metadata"],
    "pricing": price_form.OLDER_PRICING,
}


def blank() -> Form:
    form = price_form.shown(None)
    form["display_on_storefront"] = "on"
    return form


def shown(product: Product) -> Form:
    price = product.default_price
    form = price_form.shown(price) if price else price_form.blank_for(product)
    for name in (*_TEXTS, *_RECURRING, "product_type"):
        form[name] = one_line(forms.written(getattr(product, name)))
    for name in _LINES:
        form[name] = "\n".join(map(one_line, getattr(product, name)))
    form["description"] = product.description or ""
    form["tags"] = ", ".join(_quoted(one_line(tag)) for tag in product.tags)
    form["display_on_storefront"] = "on" if product.display_on_storefront else ""
    form["shippable"] = {True: "yes", False: "no", None: ""}[product.shippable]
    for input_name, name in _DIMENSIONS.items() if product.package_dimensions else ():
        measure = Decimal(str(getattr(product.package_dimensions, name)))
        form[input_name] = format(measure.normalize(), "f")
    form.setlist("fee_type_ids", [str(key) for key in product.fee_type_ids])
    for key, value in product.metadata.items():
        if _fits_a_row(key, value):
            form.add("metadata_key", key)
            form.add("metadata_value", value)
    return form


def completed(form: Form, product: Product) -> Form:
    """A form opened before an upgrade lacks the newer inputs, and must not clear their fields."""
    if "shippable" in form:
        return form
    merged = parts.rebased(PARTS, form, shown(product), _OLDER_PARTS)
    for name in form.keys() & {"version", "retire_others"}:
        merged[name] = form[name]
    return merged


def _quoted(tag: str) -> str:
    return '"' + tag.replace('"', '""') + '"' if re.search('[,"]', tag) else tag


def _fits_a_row(key: str, value: object) -> bool:
    texts = (key, value)
    return bool(key) and all(isinstance(t, str) and t == one_line(t).strip() for t in texts)


def has_billing_options(product: Product | None) -> bool:
    """Then the form shows them whatever the type, or nobody could set or clear them."""
    recurring = product and any(
        p.billing_interval for p in product.active_prices if not p.is_default
    )
    return recurring or any(getattr(product, name, None) for name in _RECURRING)


def retired_by_a_new_type(product: Product | None) -> list[Price]:
    """Beside the default price."""
    others = [price for price in product.active_prices if not price.is_default] if product else []
    return [price for price in others if product and price.product_type == product.product_type]


def read(form: Form, before: Product | None = None) -> ProductInput:
    reader = Reader(form)
    changed = parts.changed(PARTS, form) if before else PARTS
    product_type = forms.text(form, "product_type")
    values = _details(reader, changed, before)
    if product_type == "one_time" and not has_billing_options(before):
        values = {name: value for name, value in values.items() if name not in _RECURRING}
        reader.problems.pop("charge_day", None)
    values |= price_form.read(reader, changed)
    agreed = "retire_others" in form
    if before is None:
        values["active"] = "draft" not in form
    elif before.product_type != product_type and retired_by_a_new_type(before) and not agreed:
        reader.problems["retire_others"] = "a new type retires the other prices: tick to agree"
    if "name" in values and not values["name"]:
        reader.problems["name"] = "is required"
    return reader.finish(ProductInput, values)


def _details(reader: Reader, changed: Collection[str], before: Product | None) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for part in changed:
        typed = forms.text(reader.form, part)
        if part in _LINES:
            values[part] = typed.split("\n")
        elif part == "tags":
            values[part] = tags(reader, part)
        elif part == "charge_day":
            values[part] = reader.whole(part, typed)
        elif part == "display_on_storefront":
            values[part] = bool(typed)
        elif part == "fee_type_ids":
            values[part] = reader.form.getlist(part)
        elif part == "metadata":
            values[part] = _metadata(reader, before.metadata if before else {})
        elif part == "shippable":
            values[part] = typed == "yes" if typed else None
        elif part == "package_dimensions":
            values[part] = _dimensions(reader)
        elif part not in price_form.PARTS:
            values[part] = typed or None
    return values


def _dimensions(reader: Reader) -> dict[str, str] | None:
    typed = {name: reader.text(input_name) for input_name, name in _DIMENSIONS.items()}
    # A comma before one or two digits is a decimal mark. Any other is refused.
    measures = {name: re.sub(r",(\d\d?)$", r".\1", text) for name, text in typed.items() if text}
    return measures or None


def tags(reader: Reader, name: str) -> list[str]:
    typed = forms.text(reader.form, name)
    if len(typed) > _MAX_TAGS_TEXT:
        reader.problems[name] = "is too long"
        return []
    return next(csv.reader([one_line(typed)], skipinitialspace=True))


def _metadata(reader: Reader, stored: dict[str, Any]) -> dict[str, Any]:
    typed: dict[str, str] = {}
    for key, value in forms.rows(reader.form, *METADATA_COLUMNS):
        if not key or key in typed:
            reader.problems["metadata"] = "needs a different name in each row"
        typed[key] = value
    return {key: value for key, value in stored.items() if not _fits_a_row(key, value)} | typed
