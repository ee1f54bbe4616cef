"""Editing, copying, archiving and deleting."""

from uuid import uuid4

import pytest

from app import db
from app.catalog import stats
from tests.support.clients import at_once, ok, refused, sql

YEARLY = {
    "product_type": "subscription",
    "currency": "eur",
    "billing_interval": "year",
    "billing_interval_count": 2,
    "trial_period_days": 7,
}


def terms(product):
    return {field: product[field] for field in YEARLY}


def test_an_edit_or_a_copy_keeps_the_currency_and_interval(shop):
    product = shop.add(**YEARLY)

    renamed, repriced = shop.edit(product, name="New"), shop.edit(product, price="99")
    copy = shop.act(product, "duplicate", 201)

    assert terms(renamed) == terms(repriced) == terms(copy) == YEARLY
    assert [len(p["prices"]) for p in (renamed, repriced, copy)] == [1, 2, 1]
    assert [(p["price"], p["is_active"]) for p in repriced["prices"]] == [(15, False), (99, True)]


def test_a_copy_has_everything_but_the_sku_and_slug(shop):
    details = {"description": "d", "tags": ["t"], "metadata": {"a": "b"}, "charge_day": 3}
    product = shop.add(name="x" * 250, sku="S", slug="s", pricing_tiers=[{"price": 9}], **details)
    shop.act(product, f"prices/{product['prices'][1]['id']}/default")

    copy = shop.act(product, "duplicate", 201)

    assert {field: copy[field] for field in details} == details
    assert (copy["sku"], copy["slug"], copy["status"], copy["price"]) == (None, None, "inactive", 9)
    assert (len(copy["name"]), len(copy["prices"])) == (250, 2)


def test_a_given_map_or_list_replaces_the_stored_one_and_null_clears(shop):
    product = shop.add(metadata={"a": "1"}, tags=["a"], description="d", category="c")

    edited = shop.edit(product, metadata={"b": "2"}, tags=["b", "b", " "], description=None)

    assert (edited["metadata"], edited["tags"]) == ({"b": "2"}, ["b"])
    assert (edited["description"], edited["category"]) == (None, "c")


def test_a_legacy_edit_keeps_the_images_that_it_cannot_see(shop):
    a, b, c = (f"https://example.com/{name}.png" for name in "abc")

    assert shop.edit(shop.add(images=[a, b]), image_url=c)["images"] == [c, b]


def test_a_new_currency_needs_a_price(shop):
    product = shop.add()

    refused(shop.patch(f"/api/products/{product['id']}", {"currency": "jpy"}), 400, "price")
    assert shop.edit(product, currency="USD")["version"] == 1
    assert shop.edit(product, currency="jpy", price=15)["prices"][1]["amount_minor"] == 15


def test_a_new_product_type_replaces_the_prices(shop):
    product = shop.add(**YEARLY, pricing_tiers=[{"price": "2", "interval": "month"}])

    once = ok(shop.post("/api/products", shop.read(product) | {"product_type": "one_time"}))
    [price] = shop.active_prices(product)
    assert (price["price"], price["currency"], once["billing_interval"]) == (15, "eur", None)
    assert shop.edit(product, product_type="subscription")["billing_interval"] == "month"


def test_further_prices_are_replaced_as_a_list_and_unchanged_ones_keep_their_rows(shop):
    month, year = {"price": 15, "interval": "month"}, {"price": 150, "interval": "year"}
    product = shop.add(product_type="subscription", pricing_tiers=[month, year])
    assert len(product["prices"]) == 2

    assert shop.edit(product, pricing_tiers=[month, year])["version"] == 1
    shop.edit(product, price=16)
    assert [p["price"] for p in shop.active_prices(product)] == [150, 16]
    shop.edit(product, pricing_tiers=[])
    assert [p["price"] for p in shop.active_prices(product)] == [16]


def test_prices_are_added_and_the_last_cannot_be_archived(shop):
    product = shop.add(**YEARLY)
    shop.act(product, "prices", 201, price=20, is_default=True)
    first, second, third = shop.act(product, "prices", 201, price=30, currency="usd")["prices"]
    base = f"/api/products/{product['id']}/prices"

    assert (second["currency"], second["billing_interval"], second["is_default"]) == (
        "eur",
        "year",
        True,
    )
    assert ok(shop.post(f"{base}/{second['id']}/archive"))["price"] == 15
    ok(shop.post(f"{base}/{first['id']}/archive"))
    refused(shop.post(f"{base}/{first['id']}/default"), 409, code="PRICE_ARCHIVED")
    refused(shop.post(f"{base}/{third['id']}/archive"), 409, code="LAST_ACTIVE_PRICE")


def test_inactive_makes_a_draft_on_create_and_archives_on_update(shop):
    draft, on_sale = shop.add(active=False), shop.add()

    assert shop.edit(draft, active=False, name="Still")["status"] == "inactive"
    assert shop.edit(draft, active=True)["status"] == "active"
    archived = shop.edit(on_sale, active=False, archived_reason="Why")
    assert (archived["status"], archived["archived_reason"]) == ("archived", "Why")
    restored = shop.act(on_sale, "restore")
    assert (restored["archived_at"], restored["archived_reason"]) == (None, None)


def test_repeating_an_archive_or_a_delete_changes_nothing(shop):
    product = shop.add()

    assert shop.act(product, "archive", reason="One") == shop.act(product, "archive", reason="Two")
    assert shop.remove(product) == shop.remove(product)
    assert [entry["action"] for entry in shop.history(product)] == [
        "deleted",
        "archived",
        "created",
    ]


@pytest.mark.parametrize("action", ["archive", "restore", "duplicate", "prices"])
def test_no_request_undoes_a_delete(shop, action):
    product = shop.remove(shop.add())
    body = {"price": 1} if action == "prices" else {}

    refused(shop.post(f"/api/products/{product['id']}/{action}", body), 409, code="PRODUCT_DELETED")
    refused(shop.post("/api/products", {"id": product["id"], "active": True}), 409)
    assert shop.read(product) == product


@pytest.mark.parametrize("field", ["sku", "slug"])
def test_sku_and_slug_are_unique_among_a_creators_undeleted_products(shop, new_shop, field):
    product, other, code = (
        shop.add(**{field: "A"}),
        shop.add(),
        f"PRODUCT_{field.upper()}_DUPLICATE",
    )

    refused(shop.post("/api/products", {"name": "x", "price": 1, field: "A"}), 409, field, code)
    refused(shop.patch(f"/api/products/{other['id']}", {field: "A"}), 409, field, code)
    new_shop().add(**{field: "A"})
    shop.remove(product)
    assert shop.edit(other, **{field: "A"})[field] == "A"


def test_history_says_who_changed_what(shop, admin):
    product = shop.add(name="Old")
    headers = {"X-Creator-Id": shop.id, "X-Request-Id": "request-0001"}
    ok(admin.patch(f"/api/products/{product['id']}", {"name": "New", "price": 20}, headers))

    edit, creation = shop.history(product)
    assert (edit["author"], edit["version"], edit["request_id"]) == ("admin", 2, "request-0001")
    assert edit["changes"]["name"] == {"old": "Old", "new": "New"}
    prices = edit["changes"]["prices"]
    assert [prices[side][0]["amount_minor"] for side in ("old", "new")] == [1500, 2000]
    assert creation["author"].startswith("key:")
    page = ok(shop.get(f"/api/products/{product['id']}/history?limit=1"))
    rest = ok(shop.get(f"/api/products/{product['id']}/history?cursor={page['next_cursor']}"))
    assert rest == {"data": [creation], "next_cursor": None}


def test_a_stale_if_match_is_refused_and_only_one_of_many_writers_wins(shop):
    path = f"/api/products/{shop.add()['id']}"
    etag = shop.get(path).headers["ETag"]

    statuses = at_once(
        8, lambda n: shop.patch(path, {"price": n + 1}, {"If-Match": etag}).status_code
    )

    assert sorted(statuses) == [200] + [412] * 7
    refused(shop.delete(path, headers={"If-Match": "1"}), 412, code="VERSION_MISMATCH")
    refused(shop.delete(path, headers={"If-Match": "soon"}), 400, "If-Match")


def test_concurrent_price_changes_leave_one_active_price(shop):
    product = shop.add()

    at_once(10, lambda n: shop.edit(product, price=100 + n))

    assert (len(shop.active_prices(product)), shop.read(product)["version"]) == (1, 11)


def test_one_bad_id_never_stops_a_bulk_action_and_each_id_counts_once(shop):
    good, gone, unknown = shop.add(), shop.remove(shop.add()), str(uuid4())
    ids = [good["id"], good["id"].upper(), gone["id"], unknown, "prod-1", "prod-1"]

    result = ok(shop.post("/api/products/bulk/archive", {"product_ids": ids, "reason": "Season"}))

    assert (result["succeeded"], result["failed"]) == (1, 3)
    assert [(error["id"], error["code"]) for error in result["errors"]] == [
        (gone["id"], "PRODUCT_DELETED"),
        (unknown, "PRODUCT_NOT_FOUND"),
        ("prod-1", "PRODUCT_NOT_FOUND"),
    ]
    entry = shop.history(good)[0]
    assert (entry["version"], entry["reason"]) == (2, "Season")
    assert entry["changes"] == {"status": {"old": "active", "new": "archived"}}


def test_overlapping_bulk_actions_do_not_deadlock(shop):
    ids = [shop.add()["id"] for _ in range(20)]

    def act(n):
        path = f"/api/products/bulk/{'archive' if n % 2 else 'delete'}"
        return shop.post(path, {"product_ids": ids[:: 1 if n % 3 else -1]}).status_code

    assert at_once(8, act) == [200] * 8
    assert ok(shop.get("/api/stats"))["deleted"] == 20


def test_folding_the_counts_changes_no_figure(shop, worker):
    for _ in range(3):
        shop.act(shop.add(), "archive")
    worker.settle()
    before = ok(shop.get("/api/stats"))

    with db.transaction() as tx:
        stats.fold(tx)

    assert (ok(shop.get("/api/stats")), before["sync"]["synced"]) == (before, 3)
    assert len(sql("SELECT * FROM product_counts")) == 1
