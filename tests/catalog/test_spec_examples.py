"""The creator actions, with the values of their published examples."""

from tests.support.clients import ok, refused

ENHANCED = {
    "name": "Premium Analytics Tool",
    "description": "Advanced analytics with real-time insights",
    "images": ["https://example.com/hero.jpg", "https://example.com/dashboard.jpg"],
    "price": 49.99,
    "currency": "usd",
    "product_type": "subscription",
    "active": True,
    "billing_interval": "month",
    "trial_period_days": 14,
    "statement_descriptor": "ANALYTICS PRO",
    "unit_label": "per workspace",
    "features": ["Real-time Analytics", "Custom Dashboards", "API Access", "Priority Support"],
    "category": "Business Intelligence",
    "tags": ["analytics", "dashboard", "enterprise"],
    "metadata": {"priority": "high", "target_audience": "enterprise"},
}
LEGACY = {
    "name": "Basic Product",
    "description": "Simple product",
    "price": 19.99,
    "image_url": "https://example.com/image.jpg",
    "active": True,
    "product_type": "one_time",
}


def test_the_enhanced_shape(shop, worker):
    product = ok(shop.post("/api/products", ENHANCED), 201)
    worker.settle()

    remote, [price] = shop.stripe_product(product), shop.stripe_prices(product)
    assert {field: product[field] for field in ENHANCED} == ENHANCED
    assert product["warnings"] == [
        'unit_label: Stripe takes 12 characters, so it is sent as "workspace"'
    ]
    for field in ("name", "description", "images", "statement_descriptor", "active"):
        assert remote[field] == ENHANCED[field]
    assert remote["unit_label"] == "workspace"
    assert [feature["name"] for feature in remote["marketing_features"]] == ENHANCED["features"]
    assert remote["metadata"] == {
        "creator_id": shop.id,
        "shelfsync_product_id": product["id"],
        "features": "Real-time Analytics,Custom Dashboards,API Access,Priority Support",
        "category": "Business Intelligence",
        "tags": "analytics,dashboard,enterprise",
        "priority": "high",
        "target_audience": "enterprise",
    }
    recurring = price["recurring"]
    assert (price["unit_amount"], price["currency"]) == (4999, "usd")
    assert (recurring["interval"], recurring["trial_period_days"]) == ("month", 14)


def test_sending_the_same_product_again_with_its_id_changes_nothing(shop):
    for shape in (ENHANCED, LEGACY):
        product = ok(shop.post("/api/products", shape), 201)
        again = ok(shop.post("/api/products", shape | {"id": product["id"]}))
        assert (again["version"], len(again["prices"])) == (1, 1)


def test_the_legacy_shape(shop, worker):
    product = ok(shop.post("/api/products", LEGACY), 201)
    worker.settle()

    [price] = shop.stripe_prices(product)
    assert {field: product[field] for field in LEGACY} == LEGACY
    assert shop.stripe_product(product)["images"] == [LEGACY["image_url"]]
    assert (price["unit_amount"], price["currency"], price["recurring"]) == (1999, "usd", None)


def test_archive_and_delete_keep_their_reasons(shop):
    product = shop.add()

    archived = shop.act(product, "archive", reason="Temporarily out of stock")
    deleted = ok(shop.delete(f"/api/products/{product['id']}?reason=Product discontinued"))

    assert (archived["active"], archived["archived_reason"]) == (False, "Temporarily out of stock")
    assert (deleted["status"], deleted["deletion_reason"]) == ("deleted", "Product discontinued")
    assert archived["archived_at"] < deleted["deleted_at"]


def test_duplicates_are_named(shop):
    product = shop.add(name="Original Name")

    named = shop.act(product, "duplicate", 201, name="Premium Analytics Tool v2")
    assert named["name"] == "Premium Analytics Tool v2"
    assert shop.act(product, "duplicate", 201)["name"] == "Original Name (Copy)"


def test_bulk_actions_and_stats(shop):
    ids = [shop.add()["id"] for _ in range(4)]
    shop.add(active=False)

    archive = {"product_ids": ids[:3], "reason": "End of season"}
    delete = {"product_ids": ids[:2], "reason": "Product line discontinued"}
    assert ok(shop.post("/api/products/bulk/archive", archive))["succeeded"] == 3
    assert ok(shop.post("/api/products/bulk/delete", delete))["succeeded"] == 2
    assert ok(shop.get("/api/stats")) == {
        "total": 5,
        "active": 1,
        "archived": 2,
        "deleted": 2,
        "by_status": {"active": 1, "inactive": 1, "archived": 1, "deleted": 2},
        "sync": {"pending": 5, "synced": 0, "failed": 0, "paused": 0},
    }


def test_a_creators_own_metadata_keys_win_over_the_joined_ones(shop, worker):
    metadata = {"category": "Analytics Tools", "tags": "a,b", "creator_id": "someone else"}
    product = shop.add(category="Tools", tags=["c"], metadata=metadata)
    worker.settle()

    remote = shop.stripe_product(product)["metadata"]
    assert (remote["category"], remote["tags"]) == ("Analytics Tools", "a,b")
    assert remote["creator_id"] == shop.id
    assert product["warnings"] == [
        "metadata.creator_id: not sent, because that key is set by Shelfsync"
    ]


def test_the_error_messages(shop, new_shop):
    unconnected = new_shop(account=False)
    shop.key, key = None, shop.key
    assert refused(shop.get("/api/stats"), 401)["message"] == "Not authenticated"
    shop.key = key

    missing = refused(shop.post("/api/products", {"name": "x"}), 400, "price")
    assert missing["message"] == "Product name, price, and currency are required"
    blocked = refused(unconnected.post("/api/products", LEGACY), 409)
    assert blocked["message"] == "Stripe account not connected"


def test_the_migration_examples_keep_an_image_that_is_only_a_file_name(shop, worker):
    old = {"name": "Product", "price": 29.99, "image_url": "image.jpg"}
    new = {"name": "Product", "price": 29.99, "images": ["image.jpg"], "product_type": "one_time"}

    for body in (old, new):
        product = ok(shop.post("/api/products", body), 201)
        worker.settle()
        assert (product["images"], product["warnings"][0][:7]) == (["image.jpg"], "images:")
        assert shop.stripe_product(product)["images"] == []
