"""What Stripe gets of a product. What does not fit stays here, with a warning."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from app import jsonio
from app.catalog import billing
from app.catalog.model import Product
from app.errors import invalid_fields

MAX_IMAGES = 8
MAX_FEATURES = 15
MAX_FEATURE_LENGTH = 80
MAX_UNIT_LABEL = 12
MAX_METADATA_KEYS = 50
MAX_METADATA_KEY = 40
MAX_METADATA_VALUE = 500

PRODUCT_MARKER = "shelfsync_product_id"
PRICE_MARKER = "shelfsync_price_id"
PROTECTED_KEYS = ("creator_id", PRODUCT_MARKER)
# Each metadata key is a field of its own, so that edits to different keys never clash.
METADATA = "metadata."

# By Stripe's field names. A field with no value is absent.
Fields = dict[str, Any]


class Projection(NamedTuple):
    fields: Fields
    warnings: list[str]


def project(product: Product) -> Projection:
    warnings: list[str] = []
    images = fitting_images(product.images)
    if len(images) < len(product.images):
        warnings.append(f"images: Stripe takes {MAX_IMAGES} http(s) URLs, so the rest are not sent")
    features = fitting_features(product.features)
    if len(features) < len(product.features):
        warnings.append(
            f"features: Stripe lists {MAX_FEATURES} of up to {MAX_FEATURE_LENGTH} characters,"
            " so the rest are not sent"
        )
    fields = {
        "name": product.name,
        "description": product.description,
        "images": images,
        "statement_descriptor": product.statement_descriptor,
        "unit_label": _unit_label(product, warnings),
        "marketing_features": features,
        "tax_code": product.tax_category if is_tax_code(product.tax_category) else None,
    } | {METADATA + key: value for key, value in _metadata(product, warnings).items()}
    present = {field: value for field, value in fields.items() if value}
    return Projection(present | {"active": product.shown_status == "active"}, warnings)


def is_tax_code(category: str | None) -> bool:
    return bool(category and category.startswith("txcd_"))


def fitting_images(images: Sequence[str]) -> list[str]:
    return [image for image in images if "://" in image][:MAX_IMAGES]


def fitting_features(features: Sequence[str]) -> list[str]:
    return [feature for feature in features if len(feature) <= MAX_FEATURE_LENGTH][:MAX_FEATURES]


def _unit_label(product: Product, warnings: list[str]) -> str | None:
    label = product.unit_label or product.usage_unit or (product.unit and product.unit.singular)
    if not label or len(label) <= MAX_UNIT_LABEL:
        return label or None
    short = re.sub(r"^per\s+", "", label, flags=re.IGNORECASE)
    fits = len(short) <= MAX_UNIT_LABEL
    outcome = f'it is sent as "{short}"' if fits else "it is not sent"
    warnings.append(f"unit_label: Stripe takes {MAX_UNIT_LABEL} characters, so {outcome}")
    return short if fits else None


def _entry_problem(key: str, value: str) -> str | None:
    if not key.strip() or len(key) > MAX_METADATA_KEY or "[" in key or "]" in key:
        return f"a key must be 1 to {MAX_METADATA_KEY} characters, without [ or ]"
    if len(value) > MAX_METADATA_VALUE:
        return f"a value can be at most {MAX_METADATA_VALUE} characters"
    return None


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else "" if value is None else jsonio.dumps(value)


def fitting_metadata(
    own: Mapping[str, Any], protected: Mapping[str, str], warnings: list[str]
) -> dict[str, str]:
    """Our keys, then the creator's as text while they fit. Stripe reads "" as no key."""
    sent = dict(protected)
    # Postgres keeps no key order, so choose one: the same keys must fit every time.
    for key in sorted(own):
        value = _as_text(own[key])
        problem = _entry_problem(key, value)
        if key in protected:
            problem = "that key is set by Shelfsync" if value != protected[key] else None
        elif len(sent) >= MAX_METADATA_KEYS:
            problem = f"Stripe takes {MAX_METADATA_KEYS} keys"
        if problem:
            warnings.append(f"metadata.{key[:MAX_METADATA_KEY]}: not sent, because {problem}")
        elif value:
            sent[key] = value
    return sent


def _joined(product: Product) -> dict[str, Sequence[str]]:
    lists = {
        "features": product.features,
        "category": (product.category,) if product.category else (),
        "tags": product.tags,
    }
    return {key: items for key, items in lists.items() if items and key not in product.metadata}


def _metadata(product: Product, warnings: list[str]) -> dict[str, str]:
    joined = {}
    for key, items in _joined(product).items():
        count = len(items)
        while len(",".join(items[:count])) > MAX_METADATA_VALUE:
            count -= 1
        if count < len(items):
            warnings.append(f"{key}: only the first {count} fit in Stripe's metadata")
        joined[key] = ",".join(items[:count])
    protected = {"creator_id": str(product.creator_id), PRODUCT_MARKER: str(product.id)}
    return fitting_metadata(joined | product.metadata, protected, warnings)


def check_metadata(product: Product, before: Product | None) -> None:
    """Refuse new metadata that Stripe cannot hold. What is already stored may stay."""

    def size(of: Product) -> int:
        return len({*of.metadata, *_joined(of), *PROTECTED_KEYS})

    stored = before.metadata if before else {}
    problems = {}
    for key, value in product.metadata.items():
        if key not in stored or stored[key] != value:
            problem = _entry_problem(key, value) if isinstance(value, str) else "must be a string"
            if problem:
                problems[f"metadata.{key[:100]}"] = problem
    if size(product) > max(MAX_METADATA_KEYS, size(before) if before else 0):
        added = size(product) - len(product.metadata)
        problems["metadata"] = (
            f"Stripe takes {MAX_METADATA_KEYS} keys and Shelfsync adds {added} to this product,"
            f" which leaves {MAX_METADATA_KEYS - added}"
        )
    if problems:
        raise invalid_fields(problems)


def warnings_for(product: Product) -> list[str]:
    """All that a creator should know about how this product differs in Stripe."""
    found = project(product).warnings
    for price in product.active_prices:
        if price.metadata:
            fitting_metadata(price.metadata, {PRICE_MARKER: str(price.id)}, found)
    return [*found, *billing.warnings(product), *product.stripe.warnings]
