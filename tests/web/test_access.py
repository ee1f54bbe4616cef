"""Keys, permissions, the rate limit, and the wall between creators."""

from uuid import uuid4

import pytest

from app.creators.model import ALL_PERMISSIONS
from tests.support.clients import Client, at_once, ok, refused, sql

# Each route that takes a product, with the permission and a body that it needs.
ROUTES = [
    ("GET", "/api/products/{id}", "can_read_product", None),
    ("GET", "/api/products/{id}/history", "can_read_product", None),
    ("PATCH", "/api/products/{id}", "can_update_product", {"name": "Mine"}),
    ("DELETE", "/api/products/{id}", "can_delete_product", None),
    ("POST", "/api/products/{id}/archive", "can_update_product", None),
    ("POST", "/api/products/{id}/restore", "can_update_product", None),
    ("POST", "/api/products/{id}/duplicate", "can_create_product", None),
    ("POST", "/api/products/{id}/sync", "can_update_product", None),
    ("POST", "/api/products/{id}/prices", "can_update_product", {"price": 1}),
    ("POST", "/api/products/{id}/prices/{price}/default", "can_update_product", None),
    ("POST", "/api/products/{id}/prices/{price}/archive", "can_update_product", None),
]


@pytest.mark.parametrize(("method", "route", "permission", "body"), ROUTES)
def test_a_route_needs_the_owners_key_and_its_permission(
    shop, new_shop, admin, method, route, permission, body
):
    product = shop.add(pricing_tiers=[{"price": 2}])
    price = product["prices"][1]["id"]
    path = route.format(id=product["id"], price=price)
    others = [name for name in ALL_PERMISSIONS if name != permission]

    refused(new_shop().request(method, path, body), 404)
    refused(admin.client_with(shop, *others).request(method, path, body), 403)
    refused(Client(shop.app, None).request(method, path, body), 401)
    refused(shop.request(method, route.format(id="prod-123", price=price), body), 404)
    assert (shop.read(product)["version"], len(sql("SELECT id FROM products"))) == (1, 1)
    assert shop.request(method, path, body).status_code in (200, 201)


def test_another_creators_id_is_not_found_in_a_body_either(shop, new_shop):
    other = new_shop()
    theirs, mine = other.add(), shop.add(name="Mine")

    refused(shop.post("/api/products", {"id": theirs["id"], "name": "Taken"}), 404)
    refused(
        shop.post(f"/api/products/{mine['id']}/prices/{theirs['prices'][0]['id']}/default"), 404
    )
    for action in ("archive", "delete"):
        result = ok(shop.post(f"/api/products/bulk/{action}", {"product_ids": [theirs["id"]]}))
        assert [error["code"] for error in result["errors"]] == ["PRODUCT_NOT_FOUND"]
    assert other.read(theirs)["version"] == 1
    assert [p["name"] for p in ok(shop.get("/api/products"))["data"]] == ["Mine"]
    assert ok(shop.get("/api/stats"))["total"] == 1


def test_every_documented_route_needs_a_key(app):
    anyone = Client(app, None)
    paths = ok(anyone.get("/openapi.json"))["paths"]

    assert "/api/products/{product_id}" in paths
    for path, operations in paths.items():
        for method in operations:
            refused(anyone.request(method.upper(), path.replace("{", "").replace("}", "")), 401)


def test_create_and_update_share_a_route_but_not_a_permission(shop, admin):
    new, edit = {"name": "x", "price": 1}, {"id": shop.add()["id"], "name": "y"}

    refused(admin.client_with(shop, "can_update_product").post("/api/products", new), 403)
    refused(admin.client_with(shop, "can_create_product").post("/api/products", edit), 403)


def test_keys_are_stored_hashed_and_stop_working_when_revoked(shop, admin):
    keys = f"/admin/creators/{shop.id}/keys"
    issued = ok(admin.post(keys, headers={"Idempotency-Key": "k"}), 201)
    bearer = {"Authorization": f"bearer {issued['api_key']}"}

    assert ok(admin.post(keys, headers={"Idempotency-Key": "k"}), 201) == issued
    stored = sql("SELECT * FROM api_keys") + sql("SELECT * FROM idempotent_requests")
    assert issued["api_key"] not in str(stored) + admin.get(keys).text
    ok(Client(shop.app, None).get("/api/stats", headers=bearer))
    assert ok(admin.delete(f"{keys}/{issued['id']}"))["revoked_at"]
    refused(Client(shop.app, None).get("/api/stats", headers=bearer), 401)


def test_only_the_admin_key_runs_the_platform_or_acts_for_others(shop, new_shop, admin):
    other = new_shop()

    refused(shop.patch(f"/admin/creators/{shop.id}", {"application_fee_percent": 0}), 403)
    refused(shop.get("/api/stats", headers={"X-Creator-Id": other.id}), 403)
    refused(admin.get("/api/stats"), 400, "X-Creator-Id")
    refused(admin.get("/api/stats", headers={"X-Creator-Id": str(uuid4())}), 404)
    ok(admin.get("/api/stats", headers={"X-Creator-Id": other.id}))


def test_each_key_has_its_own_rate_limit(shop, new_shop, configure):
    configure(SHELFSYNC_RATE_LIMIT="2 per hour")
    answers = [shop.get("/api/stats") for _ in range(3)]

    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert 0 < int(answers[2].headers["Retry-After"]) <= 3600
    ok(new_shop().get("/api/stats"))


def test_a_large_limit_is_met_exactly(shop, configure):
    configure(SHELFSYNC_RATE_LIMIT="400 per hour")
    statuses = [shop.get("/api/stats").status_code for _ in range(402)]

    assert statuses == [200] * 400 + [429] * 2


def test_simultaneous_requests_meet_the_limit_exactly(shop, configure):
    configure(SHELFSYNC_RATE_LIMIT="7 per hour")
    statuses = at_once(24, lambda _: shop.get("/api/stats").status_code)

    assert sorted(statuses) == [200] * 7 + [429] * 17


def test_a_key_without_permissions_sees_neither_the_connection_nor_anothers_job(shop, admin):
    many = {"product_ids": [str(n) for n in range(1001)]}
    writer, nobody = admin.client_with(shop, "can_update_product"), admin.client_with(shop)
    job = writer.post("/api/products/bulk/archive", many).headers["Location"]

    ok(writer.get(job))
    for path in (job, "/api/stripe"):
        refused(nobody.get(path), 403)
