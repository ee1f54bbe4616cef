"""The OpenAPI document tells the truth, whatever a client sends. FUZZ_SEED picks another run."""

import os
from uuid import uuid4

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.bulk.support import bulk, in_hours
from tests.sales.support import THANKS, Seller
from tests.support.clients import Client, ok, sql

SEED = int(os.environ.get("FUZZ_SEED", "1"))
CASES = int(os.environ.get("FUZZ_CASES", "5"))
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@pytest.fixture
def document(app):
    return ok(Client(app, None).get("/openapi.json"))


def body_schema(document, method, path):
    content = document["paths"][path][method].get("requestBody", {}).get("content", {})
    name = content.get("application/json", {}).get("schema", {}).get("$ref", "").split("/")[-1]
    return document["components"]["schemas"].get(name, {})


def workable(shop, admin, worker, new_shop, path):
    """Ids that exist, and values for the required fields of bodies that have no example."""
    values = {"name": "x", "is_active": False, "quantity": 1, "ids": [str(uuid4())]}
    values |= {"success_url": "https://example.com/thanks", "event_id": "evt_1"}
    if "/admin/creators" in path:
        values["creator_id"] = creator = new_shop().id
        values["key_id"] = ok(admin.post(f"/admin/creators/{creator}/keys"), 201)["id"]
        values["stripe_account_id"] = shop.stripe.create_account()
    if "fee_type_id" in path:
        values |= ok(shop.post("/api/fee-types", {"name": "x", "percentage": 1}), 201)
    if "event_id" in path:
        sql(
            """INSERT INTO events (id, account_id, type, payload, parked_at, error)
               VALUES ('evt_1', :account, 'unused', '{}', now(), 'Failed')""",
            account=shop.account,
        )
    if "webhook-endpoints" in path:
        values["url"] = "http://127.0.0.1/never-called"
        made = admin.post("/admin/webhook-endpoints", {"url": values["url"]})
        values["endpoint_id"] = ok(made, 201)["id"]
    if "job_id" in path:
        values |= bulk(shop, "restore", [], 202, at=in_hours(1))
    if "product_id" in path or "bulk" in path:
        product = shop.add(
            product_type="usage_based",
            currency="xof",
            pricing_tiers=[{"price": 2}],
            tags=["prints"],
        )
        price = product["prices"][1]["id"]
        values |= {"product_id": product["id"], "product_ids": [product["id"]]}
        values |= {"price_id": price, "from_price_id": price}
    if path.startswith(("/api/orders", "/api/customers")):
        seller = Seller(shop, worker)
        seller.buy(seller.add(), customer_reference="ada")
        values |= {"reference": "ada", "order_id": seller.orders()[0]["id"], "return_url": THANKS}
    if path.endswith(("checkout", "usage", "move-subscribers")):
        worker.settle()
        values["customer_id"] = shop.subscribe(product)["customer"]
        worker.settle()
    return values


def fuzz(operation, caller, ids, body):
    def check(case):
        response = case.call(headers=caller)
        case.validate_response(response, checks=CHECKS)
        return response

    def send(body, query=None):
        parts = {"body": body, "media_type": media_type} if body is not None else {}
        return check(operation.Case(path_parameters=ids, query=query, **parts))

    media_type = "application/octet-stream" if isinstance(body, bytes) else "application/json"
    first = send(body)

    modes = [operation.as_strategy(generation_mode=mode, headers=caller) for mode in GenerationMode]

    @seed(SEED)
    @settings(
        max_examples=CASES,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.one_of(modes))
    def run(case):
        check(case)
        # That seldom gets past an unknown id or the first bad field. These reach the rules.
        if isinstance(body, dict) and isinstance(case.body, dict):
            for name, value in list(case.body.items())[:4]:
                send(body | {name: value})
        elif ids and case.query:
            send(body, case.query)

    run()
    return first


@pytest.mark.slow
def test_no_request_gets_a_5xx_or_an_answer_that_is_off_its_schema(
    app, document, shop, admin, worker, new_shop, configure, subtests
):
    configure(SHELFSYNC_RATE_LIMIT="1000000 per hour")
    api = schemathesis.openapi.from_wsgi("/openapi.json", app)
    api.config.generation.update(with_security_parameters=False)
    caller = {"X-API-Key": admin.key, "X-Creator-Id": shop.id}
    statuses = {}
    for path, operations in document["paths"].items():
        for method in operations:
            values = workable(shop, admin, worker, new_shop, path)
            ids = {name: value for name, value in values.items() if f"{{{name}}}" in path}
            schema = body_schema(document, method, path)
            required = {name: values.get(name) for name in schema.get("required", ())}
            body = schema.get("examples", [required])[0] if schema else None
            if path == "/api/products/import":
                body = b"name,price\nPoster,15.00\n"
            with subtests.test(f"{method} {path}", seed=SEED):
                statuses[path, method] = fuzz(api[path][method], caller, ids, body).status_code
            # Before any worker runs: nothing may be sent to a URL that the fuzzer made up.
            sql("DELETE FROM webhook_endpoints")
    worker.settle()

    # A run that never got past a route's guards would say nothing of its answers.
    assert {route: status for route, status in statuses.items() if status >= 300} == {}
    assert sql("SELECT name, sync_error FROM products WHERE sync_state <> 'synced'") == []


def test_a_generated_client_can_update_one_field_without_resetting_others(document):
    updates = [("patch", path) for path, methods in document["paths"].items() if "patch" in methods]

    for method, path in [("post", "/api/products"), *updates]:
        fields = body_schema(document, method, path)["properties"]
        assert [name for name, field in fields.items() if "default" in field] == [], path
    assert body_schema(document, "post", "/products")["properties"]["is_active"]["default"]


def test_operations_have_distinct_names_and_state_their_permissions(document):
    operations = [one for methods in document["paths"].values() for one in methods.values()]

    assert len({one["operationId"] for one in operations}) == len(operations)
    assert document["paths"]["/v3/products/pricings"]["get"]["description"] == (
        "Needs `can_read_product` and `can_read_product_pricing`."
    )


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("post", "/products/{product_id}/prices", {"amount": 1, "currency_code": "USD"}),
        ("post", "/products/{product_id}/prices/{price_id}/set-default", {}),
        ("patch", "/v1/products/{product_id}", {"is_active": False}),
        ("delete", "/v3/products/{product_id}", {}),
    ],
)
def test_a_route_that_checks_the_version_says_so(document, shop, method, path, body):
    product = shop.add()
    url = path.format(product_id=product["id"], price_id=product["prices"][0]["id"])

    ok(shop.request(method.upper(), url, body, {"If-Match": "9"}), 412)

    assert "412" in document["paths"][path][method]["responses"]


def test_a_cursor_is_documented_as_the_text_that_a_page_gives(document):
    for path, methods in document["paths"].items():
        for parameter in methods.get("get", {}).get("parameters", ()):
            assert parameter["name"] != "cursor" or "integer" not in str(parameter["schema"]), path
