import io
from uuid import uuid4

import pytest

from app import db
from app.bulk.files import imports, limits, matching, sheets, staging
from app.bulk.files.uploads import KEPT_FOR_EACH_CREATOR
from app.errors import Conflict, NotFound
from app.outbox.model import Priority
from tests.bulk.support import (
    actor_of,
    counts,
    dry_run,
    export,
    imported,
    progress,
    records,
    send,
    workbook,
)
from tests.support.clients import at_once, ok, refused, sql


def test_rows_with_a_known_id_or_sku_update_and_the_rest_create(shop, new_shop, worker):
    by_id, by_sku, same = shop.add(), shop.add(sku="B"), shop.add(sku="C")
    other = new_shop()
    theirs = other.add(sku="D")
    worker.settle()
    content = f"""id,sku,name,price
        {by_id["id"].upper()},A,Renamed,15
        ,B,Poster,20
        {uuid4()},C,Poster,"15,00"
        {theirs["id"]},D,Mine,1
        7,,New,2"""

    preview = dry_run(shop, content)
    assert [(row["action"], row["changes"]) for row in preview["rows"][:3]] == [
        ("update", ["name", "sku"]),
        ("update", ["prices"]),
        ("unchanged", []),
    ]
    assert len(records(export(shop))) == 3

    assert counts(imported(shop, content)) == counts(preview) == (2, 2, 1, 0)
    assert [shop.read(p)["version"] for p in (by_id, by_sku, same)] == [2, 2, 1]
    assert other.read(theirs)["version"] == 1
    assert shop.history(by_id)[0]["reason"] == "File import"
    pending = sql("SELECT priority FROM due WHERE kind = 'product'")
    assert pending == [{"priority": Priority.BULK}] * 4
    worker.settle()
    on_sale = sorted(price["unit_amount"] for price in shop.in_stripe("price") if price["active"])
    assert on_sale == [100, 200, 1500, 1500, 2000]


def test_an_update_keeps_all_that_the_file_does_not_show(shop):
    product = shop.add(
        sku="A",
        description="Old",
        currency="eur",
        product_type="subscription",
        billing_interval="month",
        billing_interval_count=3,
        trial_period_days=7,
        pricing_tiers=[{"price": "50", "interval": "year"}],
        tags=["a"],
        metadata={"k": "v"},
        unit={"singular": "seat", "plural": "seats"},
    )
    [before] = records(export(shop))

    content = "sku;name;price;currency;description;unit_plural;pricing_tiers\nA;;16,5;;;chairs;"
    assert counts(imported(shop, content)) == (0, 1, 0, 0)

    changed = {"price": "16.50", "description": "", "unit_plural": "chairs"}
    changed["default_price_position"] = "2"  # The new price is the younger of the two.
    assert records(export(shop)) == [before | changed]
    assert len(shop.active_prices(product)) == 2


def test_a_change_of_currency_or_period_is_never_half_read(shop):
    product = shop.add(sku="A", product_type="subscription", billing_interval_count=3)
    for content, column in [
        ("sku,currency\nA,jpy", "price"),
        ("sku,price\nA,15 €", "price"),
        ("sku,Price (EUR)\nA,15.00", "Price (EUR)"),
        ("sku,billing_interval\nA,yearly", "billing_interval"),
        ("sku,interval,interval_count\nA,Monthly,", "interval"),
    ]:
        assert [error["column"] for error in imported(shop, content)["errors"]] == [column]

    imported(shop, "sku,price,currency,billing_interval\nA,15.00,jpy,every 2 weeks")
    [price] = shop.active_prices(product)
    terms = ("amount_minor", "currency", "billing_interval", "billing_interval_count")
    assert [price[term] for term in terms] == [15, "jpy", "week", 2]


def test_the_catalogs_rules_refuse_single_rows(shop, worker):
    subscribed = shop.add(product_type="subscription")
    deleted, plain = shop.remove(shop.add()), shop.add(sku="P", slug="taken")
    worker.settle()
    shop.subscribe(subscribed)
    worker.settle()

    result = imported(
        shop,
        f"""id,sku,slug,name,price,status,fee_type_ids
        {subscribed["id"]},,,,,inactive
        {deleted["id"]},,,Back,,
        ,,taken,A,1,
        ,,free,B,1,
        ,,free,C,1,
        ,,,D,1,,{uuid4()}
        {plain["id"]},Q,taken,,,
        ,P,,E,1,""",
    )

    assert [(e["row"], e["column"], e["code"]) for e in result["errors"]] == [
        (2, "status", "PRODUCT_DEACTIVATE_WITH_CONTRACTS"),
        (3, "id", "PRODUCT_DELETED"),
        (4, "slug", "PRODUCT_SLUG_DUPLICATE"),
        (6, "slug", "PRODUCT_SLUG_DUPLICATE"),
        (7, "fee_type_ids", "VALIDATION_ERROR"),
        (9, "sku", "VALIDATION_ERROR"),
    ]
    assert [row["name"] for row in records(export(shop))] == ["B", "Poster", "Poster"]


def test_a_sku_taken_during_an_import_becomes_an_update(shop, monkeypatch):
    find, rivals = matching.find, []

    def overtaken(*args, **options):
        result = find(*args, **options)
        if not rivals:
            rivals.extend(at_once(1, lambda _: shop.add(sku="A")))
        return result

    monkeypatch.setattr(matching, "find", overtaken)
    assert counts(imported(shop, "sku,name,price\nA,Mine,1\nB,Other,2")) == (1, 1, 0, 0)
    assert shop.read(rivals[0])["name"] == "Mine"


def test_finding_skus_does_not_read_the_whole_catalog(shop):
    def sheet(prefix):
        lines = ["sku,name,price", *(f"{prefix}{n},A,1" for n in range(200))]
        return sheets.read("\n".join(lines).encode(), imports.Options())

    actor = actor_of(shop)
    read = "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = :name"
    with db.transaction() as tx:
        tx.run("TRUNCATE products CASCADE")  # As in a new database: no statistics, no old plans.
        imports.submit(tx, actor, sheet("B"))
        before = tx.value(read, name="products")
        assert imports.dry_run(tx, actor, sheet("A")).tally.actions == {"create": 200}
        assert tx.value(read, name="products") - before < 1000


def test_a_form_upload_with_an_idempotency_key_is_imported_once(shop):
    content = workbook([["name", "price"], ["Poster", 5]])

    def form(**fields):
        return {"file": (io.BytesIO(content), "catalog.xlsx"), **fields}

    assert len(ok(send(shop, form(dry_run="true")))["rows"]) == 1
    for _ in range(2):
        assert counts(ok(send(shop, form(), {"Idempotency-Key": "once"}))) == (1, 0, 0, 0)
    assert len(records(export(shop))) == 1


def test_an_idempotency_key_does_not_fit_another_file_or_other_options(shop):
    def form(content, **fields):
        return {"file": (io.BytesIO(content), "a.csv"), **fields}

    key = {"Idempotency-Key": "once"}
    ok(send(shop, form(b"name,price\nA,1"), key))
    for other in (form(b"name,price\nA,2"), form(b"name,price\nA,1", currency="eur")):
        refused(send(shop, other, key), 409, code="IDEMPOTENCY_KEY_REUSED")


def test_a_body_of_unstated_length_is_never_cut_short(shop):
    content = b"name,price\nA,1" + b"\n" * limits.MAX_UPLOAD_BYTES
    chunked = {"wsgi.input_terminated": True, "HTTP_TRANSFER_ENCODING": "chunked"}
    refused(shop.post("/api/products/import", data=content, environ_overrides=chunked), 413, "file")


def test_a_request_that_may_have_meant_a_dry_run_writes_nothing(shop):
    content = b"name,price\nA,1"

    def form(**fields):
        return {"file": (io.BytesIO(content), "a.csv"), **fields}

    doubtful = [{"dryrun": "true"}, {"dry-run": ""}, {"dry_run": ""}, {"dry_run": ["0", "1"]}]
    for given in (*doubtful, {"offset": 5}, {"encoding": "zlib"}):
        refused(send(shop, content, **given), 400, *given)
        refused(send(shop, form(**given)), 400, *given)
    refused(send(shop, form(dry_run="true"), dry_run="false"), 400, "dry_run")
    assert records(export(shop)) == []
    assert counts(ok(send(shop, form(currency="", dry_run="false"), dry_run="false")))[0] == 1


def test_files_need_their_permissions_and_a_connected_account(shop, new_shop, admin):
    content, writing = "name,price\nA,1", ("can_create_product", "can_update_product")
    for permission in writing:
        refused(send(admin.client_with(shop, permission, "can_read_product"), content), 403)
    writer = admin.client_with(shop, *writing)
    refused(send(writer, content, dry_run="true"), 403)
    refused(writer.get("/api/products/export"), 403)
    assert counts(imported(writer, content)) == (1, 0, 0, 0)
    refused(send(new_shop(account=""), content), 409, code="STRIPE_NOT_CONNECTED")


def test_an_upload_is_previewed_and_then_imported_once(shop, new_shop, worker):
    actor = actor_of(shop)
    upload = staging.stage(actor, b"name,price\nA,1\nB,free", "spring.csv")

    preview = staging.preview(actor, upload)
    assert (preview.filename, preview.result.sheet.total, len(preview.result.rows)) == (
        "spring.csv",
        2,
        1,
    )
    assert [error["row"] for error in preview.result.tally.errors] == [3]
    stranger = actor_of(new_shop())
    for action in (staging.preview, staging.confirm):
        with pytest.raises(NotFound):
            action(stranger, upload)
    worker.run()
    assert records(export(shop)) == []

    [job_id] = set(at_once(4, lambda _: staging.confirm(actor, upload)))
    worker.run()
    assert progress(shop, job_id) == ("done", 2, 1, 1)
    assert [row["name"] for row in records(export(shop))] == ["A"]
    with pytest.raises(Conflict):
        staging.preview(actor, upload)


def test_only_a_creators_newest_uploads_are_kept(shop):
    actor = actor_of(shop)
    made = [staging.stage(actor, b"name\nA", "a.csv") for _ in range(KEPT_FOR_EACH_CREATOR + 1)]
    assert {row["id"] for row in sql("SELECT id FROM uploads")} == set(made[1:])
