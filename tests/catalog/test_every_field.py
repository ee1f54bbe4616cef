"""A field that was added to only some of its places fails here, which names the missing step."""

import re
from functools import partial
from pathlib import Path

import pytest

from app.catalog.fields import DetailsInput
from app.catalog.model import Details
from app.sync.fields import MIRRORED
from app.tables.catalog import ProductRow
from tests.bulk.support import counts, export, imported, records, text
from tests.dashboard.visitor import Visitor
from tests.sync.test_any_catalog import PRODUCT_FIELDS, SERVICE_FIELDS
from tests.sync.test_fields import EXAMPLES

ROOT = Path(__file__).parents[2]
DETAILS = [example for example in EXAMPLES.values() if example.field in Details.model_fields]
each_field = pytest.mark.parametrize("example", DETAILS, ids=lambda example: example.field)


def test_the_value_the_input_and_the_table_have_the_same_fields():
    assert Details.model_fields.keys() == {*DetailsInput.model_fields, "product_type"}
    assert Details.model_fields.keys() <= set(ProductRow.__table__.columns.keys())


def test_every_mirrored_field_has_an_example_and_is_among_the_random_catalogs():
    names = {row.name for row in MIRRORED}

    assert names == EXAMPLES.keys()
    assert names == {"name", *PRODUCT_FIELDS, *SERVICE_FIELDS}


def test_the_manual_names_every_mirrored_field():
    manual = (ROOT / "docs/api.md").read_text()
    fields = {example.field for example in DETAILS} - {"name", "description", "metadata"}

    assert [field for field in fields if f"`{field}`" not in manual] == []


@each_field
def test_a_file_sets_it_and_an_empty_cell_clears_it(shop, example):
    field, source, target = example.field, shop.add(**{example.field: example.ours}), shop.add()
    cell = records(export(shop))[-1][field]

    def after(cell):
        assert counts(imported(shop, text([["id", field], [target["id"], cell]])))[3] == 0
        return shop.read(target)[field]

    assert after(cell) == source[field]
    assert after("") == (source if field == "name" else target)[field]


@each_field
def test_the_products_page_shows_it(example):
    templates = ROOT / "app/web/dashboard/templates"
    page = "".join((templates / name).read_text() for name in ("product.html", "_parts.html"))

    assert re.search(rf'product\.{example.field}\b|"{example.field}"', page)


@each_field
def test_the_product_form_shows_it_and_saves_it(app, admin, shop, example):
    me = Visitor(app)
    me.open(admin.post(f"/admin/creators/{shop.id}/login-link").json["url"]).submit()
    add = partial(shop.add, product_type="subscription")  # Whose form has every input.
    source, target = add(**{example.field: example.ours}), add()
    filled, empty = (me.open(f"/dashboard/products/{p['id']}/edit") for p in (source, target))
    hidden = re.findall(r'type="hidden" name="(\w+)"', filled.response.text)

    empty.submit(**{name: typed for name, typed in filled.form.lists() if name not in hidden})

    assert shop.read(target)[example.field] == source[example.field]
