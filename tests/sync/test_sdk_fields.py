"""Nothing is dropped silently: a new field in a new SDK has to be mirrored, or listed here."""

import inspect

import pytest
import stripe

from app.sync import labels
from app.sync.fields import MIRRORED
from app.sync.model import DEFAULT_PRICE

STRIPES_OWN = dict.fromkeys(
    ("id", "object", "created", "livemode", "deleted"), "Stripe sets it, and no creator can"
)
TIER = ["flat_amount", "flat_amount_decimal", "unit_amount", "unit_amount_decimal", "up_to"]
AMOUNTS = [
    "unit_amount",
    "unit_amount_decimal",
    "tax_behavior",
    *(f"custom_unit_amount.{name}" for name in ("minimum", "maximum", "preset")),
    *(f"tiers.{name}" for name in TIER),
]
# tests/sync/test_any_catalog.py shows that each of these survives.
PRICE_TERMS = [
    *AMOUNTS,
    *(f"currency_options.{name}" for name in AMOUNTS),
    *(f"recurring.{name}" for name in ("interval", "interval_count", "trial_period_days")),
    *("recurring.usage_type", "recurring.meter"),
    *("transform_quantity.divide_by", "transform_quantity.round"),
    *("active", "currency", "metadata", "product", "tiers_mode"),
]
PARTS = {
    "marketing_features": [".name"],
    "package_dimensions": [".height", ".length", ".weight", ".width"],
}
MIRRORED_FIELDS = {
    stripe.Product: {DEFAULT_PRICE}
    | {row.name + part for row in MIRRORED for part in PARTS.get(row.name, [""])},
    stripe.Price: {*PRICE_TERMS, *labels.NAMES},
}
NOT_MIRRORED = {
    stripe.Product: STRIPES_OWN
    | {
        "updated": "Stripe sets it, and no creator can",
        "type": "It never changes. We only note `good`, to leave out the fields that it forbids",
        "marketing_features.loss_message": "Stripe keeps it when an update leaves it out",
        "tax_details.tax_code": "The same value as `tax_code`",
        "tax_details.performance_location": "We never send it, so it stays as the creator set it",
    },
    stripe.Price: STRIPES_OWN
    | {"type": "It follows from `recurring`", "billing_scheme": "It follows from `tiers`"},
}


def fields_of(kind):
    for name in inspect.get_annotations(kind):
        if inner := kind._inner_class_types.get(name):
            yield from (f"{name}.{part}" for part in fields_of(inner))
        elif name != "OBJECT_NAME":
            yield name


@pytest.mark.parametrize("kind", [stripe.Product, stripe.Price])
def test_each_field_is_mirrored_or_has_a_reason_not_to_be(kind):
    assert set(fields_of(kind)) == MIRRORED_FIELDS[kind] | NOT_MIRRORED[kind].keys()
    assert not MIRRORED_FIELDS[kind] & NOT_MIRRORED[kind].keys()
