"""A product's metadata as Stripe can hold it: our markers, the creator's keys, and its limits."""

from collections.abc import Mapping, Sequence
from typing import Any

from app import jsonio
from app.catalog.model import Price, Product
from app.errors import invalid_fields

MAX_KEYS = 50
MAX_KEY_LENGTH = 40
MAX_VALUE_LENGTH = 500

PRODUCT_MARKER = "shelfsync_product_id"
PRICE_MARKER = "shelfsync_price_id"
PROTECTED_KEYS = ("creator_id", PRODUCT_MARKER)


def of_product(product: Product, warnings: list[str]) -> dict[str, str]:
    """What Stripe gets. A warning is added for whatever does not fit."""
    joined = {}
    for key, items in _lists(product).items():
        count = len(items)
        while len(",".join(items[:count])) > MAX_VALUE_LENGTH:
            count -= 1
        if count < len(items):
            warnings.append(f"{key}: only the first {count} fit in Stripe's metadata")
        joined[key] = ",".join(items[:count])
    protected = {"creator_id": str(product.creator_id), PRODUCT_MARKER: str(product.id)}
    return _fitting(joined | product.metadata, protected, warnings)


def of_price(price: Price, warnings: list[str]) -> dict[str, str]:
    marker = {PRICE_MARKER: str(price.id)}
    return _fitting(price.metadata, marker, warnings) if price.metadata else marker


def check(product: Product, before: Product | None) -> None:
    """Refuse new metadata that Stripe would refuse. What is already stored may stay."""

    def size(of: Product) -> int:
        return len({*of.metadata, *_lists(of), *PROTECTED_KEYS})

    stored = before.metadata if before else {}
    problems = {}
    for key, value in product.metadata.items():
        if key not in stored or stored[key] != value:
            problem = _entry_problem(key, value) if isinstance(value, str) else "must be a string"
            if problem:
                problems[f"metadata.{key[:100]}"] = problem
    if size(product) > max(MAX_KEYS, size(before) if before else 0):
        added = size(product) - len(product.metadata)
        problems["metadata"] = (
            f"Stripe takes {MAX_KEYS} keys and Shelfsync adds {added} to this product,"
            f" which leaves {MAX_KEYS - added}"
        )
    if problems:
        raise invalid_fields(problems)


def _lists(product: Product) -> dict[str, Sequence[str]]:
    """Fields that Stripe also gets as metadata, unless the creator has a key of that name."""
    lists = {
        "features": product.features,
        "category": (product.category,) if product.category else (),
        "tags": product.tags,
    }
    return {key: items for key, items in lists.items() if items and key not in product.metadata}


def _entry_problem(key: str, value: str) -> str | None:
    if not key.strip() or len(key) > MAX_KEY_LENGTH or "[" in key or "]" in key:
        return f"a key must be 1 to {MAX_KEY_LENGTH} characters, without [ or ]"
    if len(value) > MAX_VALUE_LENGTH:
        return f"a value can be at most {MAX_VALUE_LENGTH} characters"
    return None


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else "" if value is None else jsonio.dumps(value)


def _fitting(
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
        elif len(sent) >= MAX_KEYS:
            problem = f"Stripe takes {MAX_KEYS} keys"
        if problem:
            warnings.append(f"metadata.{key[:MAX_KEY_LENGTH]}: not sent, because {problem}")
        elif value:
            sent[key] = value
    return sent
