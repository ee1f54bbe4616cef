"""A parameter that the caller counts on is obeyed or refused, never ignored."""

import pytest

from tests.support.clients import ok, refused, sql


@pytest.mark.parametrize("query", ["dry_run=true", "dry_run", "dryRun=1", "dry-run=true"])
def test_a_route_with_no_dry_run_refuses_one_and_does_nothing(shop, query):
    product = shop.add()
    path = f"/api/products/{product['id']}"

    for answer in (
        shop.delete(f"{path}?{query}"),
        shop.post(f"{path}/archive?{query}"),
        shop.post(f"/api/products?{query}", {"name": "Print", "price": "1.00"}),
    ):
        refused(answer, 400, query.partition("=")[0])
    assert ok(shop.get("/api/products"))["data"] == [product]


@pytest.mark.parametrize("action", ["archive", "delete"])
def test_a_bulk_action_asked_for_a_dry_run_changes_nothing(shop, action):
    product = shop.add()
    path, body = f"/api/products/bulk/{action}", {"product_ids": [product["id"]]}

    preview = ok(shop.post(f"{path}?dry_run=true", body))
    assert preview["rows"][0]["changes"] == {"status": {"old": "active", "new": f"{action}d"}}
    assert ok(shop.post(path, body | {"dry_run": True})) == preview
    assert (shop.read(product), sql("SELECT id FROM jobs")) == (product, [])


@pytest.mark.parametrize("body", ['{"dry_run": true}', "dry_run=true"])
def test_a_route_that_takes_no_body_still_refuses_a_dry_run_in_one(shop, admin, body):
    refused(admin.post(f"/admin/creators/{shop.id}/sign-out", data=body), 400, "dry_run")


def test_a_dry_run_in_the_query_moves_no_subscriber(shop, worker):
    product = shop.add(product_type="subscription")
    worker.settle()
    shop.subscribe(product)
    shop.edit(product, price="20.00")
    worker.settle()
    path = f"/api/products/{product['id']}/move-subscribers"
    body = {"from_price_id": product["prices"][0]["id"]}

    in_the_body = ok(shop.post(path, body | {"dry_run": True}))
    assert ok(shop.post(f"{path}?dry_run=true", body)) == in_the_body
    refused(shop.post(f"{path}?dry_run=true", body | {"dry_run": False}), 400, "dry_run")
    for unclear in ("dry_run", "dry_run=maybe", "dry_run=true&dry_run=false"):
        refused(shop.post(f"{path}?{unclear}", body), 400, "dry_run")
    assert "did you mean dry_run" in refused(shop.post(f"{path}?dryrun=1", body), 400)["message"]
    assert sql("SELECT id FROM jobs") == []


def test_a_body_field_in_the_query_of_a_write_is_refused(shop):
    product = shop.add()

    refused(shop.patch(f"/api/products/{product['id']}?price=9", {"name": "New"}), 400, "price")
    assert shop.read(product) == product


@pytest.mark.parametrize(
    ("path", "meant"),
    [
        ("/api/products?staus=archived", "status"),
        ("/api/products/export?Category=art", "category"),
        ("/products?isactive=true", "isActive"),
    ],
)
def test_a_near_miss_of_a_filter_is_refused_with_the_likely_name(shop, path, meant):
    assert f"did you mean {meant}?" in refused(shop.get(path), 400)["message"]


def test_other_unknown_parameters_are_ignored(shop):
    ok(shop.post("/api/products?utm_source=mail", {"name": "Print", "price": "1.00"}), 201)

    assert len(ok(shop.get("/api/products?_=1700000000&utm_source=mail"))["data"]) == 1


def test_a_body_of_too_many_values_is_refused_before_it_is_parsed(shop):
    refused(shop.post("/api/products/bulk/delete", {"product_ids": [1] * 10**6}), 413, "body")
    refused(shop.post("/api/products", {"tags": [[]] * 200_000}), 400, "body")
    refused(shop.post("/api/products", {"tags": [1] * 20_000}), 400, "tags")
    assert len(shop.add(custom_attributes={"a": [1] * 20_000})["custom_attributes"]["a"]) == 20_000
    text = '"[é' * 13_000
    assert shop.add(description=text)["description"] == text


def test_a_long_list_of_bad_ids_is_refused_at_the_first(shop):
    answer = refused(shop.post("/api/products/bulk/delete", {"product_ids": [1] * 10**5}), 400)

    assert list(answer["error"]["details"]["fields"]) == ["product_ids.0"]
