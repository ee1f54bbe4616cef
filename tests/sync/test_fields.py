"""Every row of the field table goes to Stripe and comes back."""

from typing import Any, NamedTuple

import pytest

from app.sync.fields import MIRRORED
from tests.sync.support import run_job, writes


class Example(NamedTuple):
    field: str  # The API's name.
    ours: Any
    ours_in_stripe: Any
    theirs: Any
    theirs_here: Any


def same(field, ours, theirs):
    return Example(field, ours, ours, theirs, theirs)


PARCEL = {"height": 1.25, "length": 12, "weight": 8.33, "width": 9}
EXAMPLES = {
    "name": same("name", "Ours", "Theirs"),
    "description": same("description", "Ours", "Theirs"),
    "images": same("images", ["https://example.com/a.png"], ["https://example.com/b.png"]),
    "url": same("url", "https://example.com/ours", "https://example.com/theirs"),
    "shippable": same("shippable", False, True),
    "package_dimensions": same("package_dimensions", PARCEL, PARCEL | {"weight": 0.1}),
    "marketing_features": Example("features", ["A"], [{"name": "A"}], [{"name": "B"}], ["B"]),
    "statement_descriptor": same("statement_descriptor", "OUR SHOP", "THEIR SHOP"),
    "unit_label": same("unit_label", "seat", "desk"),
    "tax_code": same("tax_category", "txcd_10000000", "txcd_99999999"),
    "metadata": same("metadata", {"shelf": "ours"}, {"shelf": "theirs"}),
    "active": same("active", False, True),
}

every_row = pytest.mark.parametrize("row", MIRRORED, ids=lambda row: row.name)


@every_row
def test_an_edit_on_either_side_reaches_the_other(shop, worker, row):
    example, product = EXAMPLES[row.name], shop.add()
    worker.settle()

    shop.edit(product, **{example.field: example.ours})
    worker.settle()
    pushed = shop.stripe_product(product)
    if row.is_map:
        assert pushed[row.name].items() >= example.ours_in_stripe.items()
    else:
        assert pushed[row.name] == example.ours_in_stripe

    shop.dashboard.products.update(pushed["id"], {row.name: example.theirs})
    shop.calls()
    worker.settle()
    assert shop.read(product)[example.field] == example.theirs_here
    # Features are also listed in Stripe's metadata, which has to follow them.
    follows = ["product.update"] if row.name == "marketing_features" else []
    assert (shop.sync_state(product), writes(shop.calls())) == ("synced", follows)


@every_row
def test_an_import_brings_it_in(shop, worker, row):
    example = EXAMPLES[row.name]
    shop.dashboard.products.create({"name": "Poster"} | {row.name: example.ours_in_stripe})

    run_job(shop, worker, "import")

    [product] = shop.get("/api/products").json["data"]
    assert product[example.field] == example.ours
