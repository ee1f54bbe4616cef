"""Bulk requests: what they select, what they refuse, and what a dry run says of them."""

import pytest

from app.bulk import actions, editing, preview
from tests.bulk.support import bulk, in_hours, job, progress, undo
from tests.sales.support import METERED, MONTHLY
from tests.support.clients import ok, refused, sql
from tests.sync.support import amounts, writes

IDS = {"product_ids": []}
BAD = [
    ("archive", {}, "product_ids"),
    ("archive", IDS | {"filter": {}}, "filter"),
    ("delete", {"filter": {"tag": " "}}, "filter.tag"),
    ("delete", {"filter": {"tag": None}}, "filter.tag"),
    ("delete", {"filter": {"tags": "a"}}, "filter.tags"),
    ("delete", IDS | {"at": in_hours(1)}, "at"),
    ("restore", IDS | {"at": in_hours(-1)}, "at"),
    ("restore", IDS | {"at": "0001-01-01T00:00:00+14:00"}, "at"),
    ("restore", IDS | {"at": "9999-12-31T23:59:59-14:00"}, "at"),
    ("restore", IDS | {"at": in_hours(1)[:19]}, "at"),
    ("restore", IDS | {"at": 2_000_000_000}, "at"),
    ("restore", IDS | {"until": in_hours(-1)}, "until"),
    ("restore", IDS | {"at": in_hours(2), "until": in_hours(1), "dry_run": True}, "until"),
    ("restore", IDS | {"offset": 1}, "offset"),
    ("update", IDS | {"set": {}}, "set"),
    ("update", IDS | {"set": {"price": 1}}, "set.price"),
    ("update", IDS | {"set": {"sku": None}}, "set.sku"),
    ("update", IDS | {"set": {"slug": "a"}}, "set.slug"),
    ("update", IDS | {"set": {"name": ""}}, "set.name"),
    ("update", IDS | {"set": {"status": "deleted"}}, "set.status"),
    ("update", IDS | {"add_tags": ["a"], "remove_tags": ["a"]}, "remove_tags"),
    ("reprice", IDS, "percent"),
    ("reprice", IDS | {"percent": True}, "percent"),
    ("reprice", IDS | {"percent": 1, "currency": "usd"}, "currency"),
    ("reprice", IDS | {"percent": 1, "amount": 1, "currency": "usd"}, "amount"),
    ("reprice", IDS | {"amount": 1}, "currency"),
    ("reprice", IDS | {"amount": "0.5", "currency": "jpy"}, "amount"),
    ("reprice", IDS | {"percent": 1, "ending": "99"}, "ending"),
    ("reprice", IDS | {"percent": 1, "ending": "0.995"}, "ending"),
]


def test_a_request_that_is_unclear_is_refused_by_field(shop):
    for action, body, field in BAD:
        refused(shop.post(f"/api/products/bulk/{action}", body), 400, field)
    assert sql("SELECT id FROM jobs") == []


def test_permissions_are_those_of_the_single_edit_and_a_preview_is_a_read(shop, admin, new_shop):
    reader, writer = (admin.client_with(shop, f"can_{v}_product") for v in ("read", "update"))
    theirs = bulk(shop, "restore", [], 202, at=in_hours(1))["job_id"]

    for action, body in (
        ("restore", {}),
        ("update", {"add_tags": ["a"]}),
        ("reprice", {"percent": 1}),
    ):
        bulk(reader, action, [], 403, **body)
        bulk(writer, action, [], 403, dry_run=True, **body)
        bulk(writer, action, [], **body)
    for verb in ("undo", "cancel"):
        refused(reader.post(f"/api/jobs/{theirs}/{verb}"), 403)
        refused(new_shop().post(f"/api/jobs/{theirs}/{verb}"), 404)
    assert [len(ok(key.get("/api/jobs"))["data"]) for key in (reader, writer)] == [4, 3]


def test_an_update_by_filter_follows_the_rules_of_a_single_edit(shop, worker):
    plain = shop.add(tags=["prints", "old"], description="Text")
    full = shop.add(tags=["prints", *map(str, range(99))])
    in_euros, other = shop.add(tags=["prints"], currency="eur"), shop.add()
    fee = ok(shop.post("/api/fee-types", {"name": "x", "fixed_amount": 1, "currency": "usd"}), 201)
    values = {"category": "Art", "description": None, "fee_type_ids": [fee["fee_type_id"]]}

    result = bulk(
        shop, "update", filter={"tag": "prints"}, set=values, add_tags=["a"], remove_tags=["old"]
    )

    assert [(error["id"], list(error["fields"])) for error in result["errors"]] == [
        (in_euros["id"], ["fee_type_ids"]),
        (full["id"], ["tags"]),
    ]
    assert shop.read(plain).items() >= (values | {"tags": ["prints", "a"]}).items()
    assert [shop.read(p)["version"] for p in (plain, full, in_euros, other)] == [2, 1, 1, 1]
    assert job(shop, result["job_id"])["errors"] == result["errors"]
    worker.settle()
    assert shop.stripe_product(plain)["metadata"]["category"] == "Art"


def test_a_repeated_request_reprices_once(shop):
    product = shop.add(price="10")
    request = (
        "/api/products/bulk/reprice",
        {"filter": {}, "percent": 10},
        {"Idempotency-Key": "a"},
    )

    assert ok(shop.post(*request)) == ok(shop.post(*request))
    assert amounts(shop, product) == [1100]


def test_large_products_are_taken_a_few_at_a_time_and_each_once(shop, worker, monkeypatch):
    monkeypatch.setattr(editing, "STEP_BYTES", 100_000)
    monkeypatch.setattr(preview, "MAX_BYTES", 100_000)
    monkeypatch.setattr(actions, "MAX_AT_ONCE", 5)
    products = [shop.add(description="x" * 40_000, price="10") for _ in range(6)]

    bulk(shop, "restore", products[:3], 202)
    pages = [bulk(shop, "reprice", filter={}, percent=10, dry_run=True, offset=n) for n in (0, 4)]
    assert [(p["total"], p["checked"], p["next_offset"]) for p in pages] == [
        (6, 2, 2),
        (6, 2, None),
    ]

    started = bulk(shop, "reprice", status=202, filter={}, percent=10)
    worker.run()
    assert progress(shop, started["job_id"]) == ("done", 6, 6, 0)
    assert [amounts(shop, product) for product in products] == [[1100]] * 6
    assert undo(shop, worker, started)["succeeded"] == 6
    assert [amounts(shop, product) for product in products] == [[1000]] * 6


def test_a_filter_that_matches_too_many_changes_nothing(shop, worker, monkeypatch):
    monkeypatch.setattr(actions, "MAX_IDS", 1)
    product = shop.add()
    started = bulk(shop, "archive", status=202, filter={}, at=in_hours(0.1))
    shop.add()

    refused(shop.post("/api/products/bulk/archive", {"filter": {}, "dry_run": True}), 413, "filter")
    worker.settle()
    assert [error["code"] for error in job(shop, started["job_id"])["errors"]] == ["TOO_LARGE"]
    assert shop.read(product)["status"] == "active"


def test_a_preview_shows_old_and_new_and_what_would_fail_and_writes_nothing(shop):
    once, monthly, cheap = shop.add(price="19.99"), shop.add(**MONTHLY), shop.add(price="0.01")
    tables = ("products", "prices", "history", "due", "jobs")
    before = [sql(f"SELECT * FROM {table}") for table in tables]

    shown = bulk(shop, "reprice", [once, monthly, cheap], percent=-60, dry_run=True)

    assert (shown["total"], [error["id"] for error in shown["errors"]]) == (3, [cheap["id"]])
    first, second = shown["rows"]
    assert (first["id"], first["changes"]["price"]) == (once["id"], {"old": 19.99, "new": 8})
    assert [price["amount_minor"] for price in second["changes"]["prices"]["new"]] == [600]
    assert (first["warnings"], second["warnings"]) == ([], shown["warnings"])
    assert "subscribes during a sale keeps that price" in shown["warnings"][0]
    assert [sql(f"SELECT * FROM {table}") for table in tables] == before


@pytest.mark.parametrize("in_stripe", [True, False])
def test_a_preview_counts_the_writes_that_stripe_then_gets(shop, worker, in_stripe):
    shop.add()
    shop.add(price="0", free=True, status="inactive")
    shop.add(lookup_key="key", nickname="Named", tax_behavior="inclusive")
    shop.add(**METERED, pricing_tiers=[{"price": "0.2", "interval": "year"}])
    changes = [
        ("reprice", {"percent": -20}),
        ("update", {"set": {"name": "New"}, "add_tags": ["a"]}),
        ("update", {"set": {"display_on_storefront": False}}),
        ("restore", {}),
        ("archive", {}),
        ("delete", {}),
    ]
    if in_stripe:
        worker.settle()
    else:
        changes = changes[1:2]
    told, made = [], []

    for action, body in changes:
        shop.calls()
        told.append(bulk(shop, action, filter={}, dry_run=True, **body)["stripe_writes"])
        bulk(shop, action, filter={}, **body)
        worker.settle()
        made.append(len(writes(shop.calls())))

    assert told == made
    assert not in_stripe or made[:3] == [12, 4, 0]


def test_jobs_are_listed_newest_first_and_each_end_is_announced_once(shop, worker):
    product = shop.add()
    at_once = bulk(shop, "archive", [product, {"id": "x"}])["job_id"]
    imported = ok(shop.post("/api/products/import", data="name,price\nA,1"))["job_id"]
    cancelled = bulk(shop, "restore", [product], 202, at=in_hours(1))["job_id"]
    for _ in range(2):
        ok(shop.post(f"/api/jobs/{cancelled}/cancel"))
    undone = undo(shop, worker, {"job_id": at_once})["id"]

    first = ok(shop.get("/api/jobs?limit=3"))
    rest = ok(shop.get(f"/api/jobs?cursor={first['next_cursor']}"))
    assert [(j["id"], j["action"], j["can_undo"]) for j in first["data"] + rest["data"]] == [
        (undone, "undo", False),
        (cancelled, "restore", False),
        (imported, "import", True),
        (at_once, "archive", False),
    ]
    assert rest["next_cursor"] is None
    assert [change["data"] for change in ok(shop.get("/api/changes?type=job.done"))["data"]] == [
        {"job_id": key, "succeeded": succeeded, "failed": failed}
        for key, succeeded, failed in (
            (at_once, 1, 1),
            (imported, 1, 0),
            (cancelled, 0, 0),
            (undone, 1, 0),
        )
    ]
