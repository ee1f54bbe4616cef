"""What types generated from the OpenAPI document depend on. `.ci/typescript` compiles them."""

from typing import get_args, get_type_hints

import pytest

from app.changes.model import TYPES
from app.web.api.change_views import AnyChange
from tests.sales.support import Seller
from tests.support.clients import Client, ok


@pytest.fixture
def schemas(app):
    return ok(Client(app, None).get("/openapi.json"))["components"]["schemas"]


def test_a_body_keeps_its_optional_fields_optional_and_its_alternatives_typed(schemas):
    is_default = schemas["ListedPrice"]["properties"]["is_default"]

    assert "default" not in is_default
    assert is_default["description"].endswith("Default: `false`.")
    assert [name for name, one in schemas.items() if "anyOf" in one and "properties" in one] == []
    [alternatives] = schemas["ProductBody"]["allOf"]
    assert list(alternatives["anyOf"][0]["properties"]) == ["name", "price"]


def test_every_type_of_change_is_described_once():
    views = get_args(AnyChange.model_fields["root"].annotation)
    described = [name for view in views for name in get_args(view.model_fields["type"].annotation)]

    assert sorted(described) == sorted(TYPES)


def test_recorded_changes_have_exactly_the_fields_that_describe_them(shop, worker):
    seller = Seller(shop, worker)
    seller.buy(seller.add(), customer_reference="user_1")
    shop.stripe.fail("product.create", "reject", times=20, account=shop.account)
    seller.add()
    ok(shop.post("/api/stripe/reconcile"), 202)
    seller.settle()

    changes = ok(shop.get("/api/changes"))["data"]
    views = [AnyChange.model_validate(change, extra="forbid").root for change in changes]

    assert set(map(type, views)) == set(get_args(AnyChange.model_fields["root"].annotation))


def test_no_body_is_described_by_another_model_of_the_same_name(app, schemas):
    views = [view for view in app.view_functions.values() if hasattr(view, "permissions")]
    bodies = {get_type_hints(view).get("body") for view in views} - {None}

    for body in bodies:
        own = body.model_json_schema()
        for name, schema in {own["title"]: own, **own.get("$defs", {})}.items():
            assert schemas[name].get("properties", {}).keys() == schema.get("properties", {}).keys()
    assert len(bodies) > 20
