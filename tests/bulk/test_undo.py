"""An undo puts back what its job changed, and only where nobody has changed it since."""

from app import work
from app.bulk import actions
from app.bulk.files import sheets
from app.outbox.kinds import Kind
from tests.bulk.support import bulk, imported, job, pass_time, progress, undo
from tests.sales.support import MONTHLY
from tests.support.clients import at_once, ok, refused, sql
from tests.sync.support import amounts, selling


def left(undone):
    return {e["id"]: list(e["fields"]) if "fields" in e else e["code"] for e in undone["errors"]}


def test_only_fields_that_nobody_has_touched_go_back(shop, worker):
    products = [shop.add(category="Old", description="Old") for _ in range(6)]
    untouched, renamed, edited, there_and_back, in_stripe, deleted = products
    done = bulk(shop, "update", products, set={"category": "New", "description": "New"})
    worker.settle()
    shop.edit(renamed, name="Renamed")
    shop.edit(edited, category="Mine")
    shop.edit(there_and_back, category="Mine"), shop.edit(there_and_back, category="New")
    shop.dashboard.products.update(shop.stripe_product(in_stripe)["id"], {"description": "Theirs"})
    shop.remove(deleted)
    worker.settle()

    undone = undo(shop, worker, done)

    assert [(p["category"], p["description"]) for p in map(shop.read, products)] == [
        ("Old", "Old"),
        ("Old", "Old"),
        ("Mine", "Old"),
        ("New", "Old"),
        ("Old", "Theirs"),
        ("New", "New"),
    ]
    assert left(undone) == {
        edited["id"]: ["category"],
        there_and_back["id"]: ["category"],
        in_stripe["id"]: ["description"],
        deleted["id"]: "PRODUCT_DELETED",
    }
    assert (undone["succeeded"], shop.read(renamed)["name"]) == (2, "Renamed")
    assert shop.history(untouched)[0]["action"] == "undone"


def test_fields_of_every_type_survive_a_job_and_its_undo(shop, worker, monkeypatch):
    fee = ok(shop.post("/api/fee-types", {"name": "x", "percentage": 1}), 201)["fee_type_id"]
    values = {
        "unit": {"singular": "seat", "plural": None},
        "package_dimensions": {"height": 1.1, "length": 2, "weight": 3, "width": 4},
        "custom_attributes": {"a": [1.5, True]},
        "fee_type_ids": [fee],
        "images": ["https://a.example/a.png"],
    }
    blank = dict.fromkeys(values)
    bare, full = shop.add(), shop.add(**values)
    monkeypatch.setattr(actions, "MAX_AT_ONCE", 1)

    for given, like in ((values, full), (blank, bare)):
        started = bulk(shop, "update", [bare, full], 202, set=given)
        worker.run()
        for name in values:
            assert shop.read(bare)[name] == shop.read(full)[name] == like[name]
        undo(shop, worker, started)
        for name in values:
            assert (shop.read(bare)[name], shop.read(full)[name]) == (bare[name], full[name])


def test_each_tag_goes_back_by_itself(shop, worker):
    products = plain, added_to, retagged = [shop.add(tags=["old", "a"]) for _ in range(3)]
    done = bulk(shop, "update", products, add_tags=["sale"], remove_tags=["old"])
    shop.edit(added_to, tags=["a", "sale", "mine"])
    shop.edit(retagged, tags=["a"]), shop.edit(retagged, tags=["a", "sale"])

    assert left(undo(shop, worker, done)) == {retagged["id"]: ["tags"]}
    assert shop.read(plain)["tags"] == ["old", "a"]
    assert shop.read(added_to)["tags"] == ["a", "mine", "old"]
    assert shop.read(retagged)["tags"] == ["a", "sale", "old"]


def test_each_price_goes_back_by_itself(shop, stripe, worker):
    products = [shop.add(price="10", pricing_tiers=[{"price": "20"}]) for _ in range(3)]
    labelled, there_and_back, in_stripe = products
    done = bulk(shop, "reprice", products, percent=-50)
    worker.settle()
    shop.edit(labelled, nickname="Mine", lookup_key="mine")
    shop.act(labelled, "prices", 201, price="30")
    shop.edit(there_and_back, price="6"), shop.edit(there_and_back, price="5")
    stripe.edit_price(shop.account, selling(shop, in_stripe)["id"], 700)
    worker.settle()

    assert left(undo(shop, worker, done)) == {p["id"]: ["prices"] for p in products[1:]}
    assert [amounts(shop, p) for p in products] == [[1000, 3000, 2000], [500, 2000], [700, 2000]]
    price = selling(shop, labelled)
    assert (price["unit_amount"], price["nickname"], price["lookup_key"]) == (1000, "Mine", "mine")


def test_a_trial_that_was_added_during_a_sale_stays_and_the_amount_goes_back(shop, worker):
    product = shop.add(price="10", **MONTHLY)
    done = bulk(shop, "reprice", [product], percent=-20)
    shop.edit(product, trial_period_days=7)

    assert undo(shop, worker, done)["errors"] == []
    assert (amounts(shop, product), shop.read(product)["trial_period_days"]) == ([1000], 7)


def test_jobs_can_be_undone_one_after_another_newest_first(shop, worker):
    product = shop.add(price="10", sku="A")
    done = [
        bulk(shop, "reprice", [product], percent=-20),
        bulk(shop, "update", [product], set={"name": "One"}, add_tags=["a"]),
        imported(shop, "sku,name,price,tags\nA,Two,3,b"),
        bulk(shop, "reprice", [product], percent=50),
    ]

    undos = [ok(shop.post(f"/api/jobs/{d['job_id']}/undo"), 202)["job_id"] for d in reversed(done)]
    worker.settle()

    assert [progress(shop, key) for key in undos] == [("done", 1, 1, 0)] * 4
    now = shop.read(product)
    assert (now["name"], now["tags"], amounts(shop, product)) == ("Poster", [], [1000])


def test_undoing_an_archive_puts_on_sale_only_what_was_on_sale(shop, worker):
    products = [shop.add(), shop.add(status="inactive"), shop.add(), shop.add()]
    _, _, archived_before, archived_again = products
    shop.act(archived_before, "archive")
    done = bulk(shop, "archive", products)
    shop.act(archived_again, "restore"), shop.act(archived_again, "archive")

    assert left(undo(shop, worker, done)) == {archived_again["id"]: ["status"]}
    assert [shop.read(p)["status"] for p in products] == ["active", "inactive", *["archived"] * 2]
    assert [shop.stripe_product(p)["active"] for p in products] == [True, False, False, False]


def test_a_product_that_was_deleted_in_stripe_meanwhile_stays_archived(shop, stripe, worker):
    product = shop.add()
    done = bulk(shop, "archive", [product])
    worker.settle()
    stripe_id = shop.read(product)["stripe_product_id"]
    shop.dashboard.products.update(stripe_id, {"default_price": ""})
    stripe.delete_price(shop.account, shop.stripe_prices(product)[0]["id"])
    shop.dashboard.products.delete(stripe_id)
    worker.settle()

    assert left(undo(shop, worker, done)) == {product["id"]: ["status"]}
    assert shop.read(product)["status"] == "archived"


def test_undoing_a_restore_brings_back_the_reason_and_ends_sales_despite_subscribers(shop, worker):
    archived = shop.act(shop.add(), "archive", reason="Season")
    draft = shop.add(status="inactive", **MONTHLY)
    done = bulk(shop, "restore", [archived, draft])
    assert done["warnings"] == ["Drafts go on sale too."]
    worker.settle()
    shop.subscribe(draft)
    worker.settle()

    assert left(undo(shop, worker, done)) == {draft["id"]: "PRODUCT_DEACTIVATE_WITH_CONTRACTS"}
    assert (shop.read(draft)["status"], shop.stripe_product(draft)["active"]) == ("archived", False)
    for field in ("status", "archived_at", "archived_reason"):
        assert shop.read(archived)[field] == archived[field]


def test_an_archived_draft_that_gained_a_subscriber_stays_archived(shop, worker):
    draft = shop.add(status="inactive", **MONTHLY)
    done = bulk(shop, "archive", [draft])
    worker.settle()
    shop.subscribe(draft)
    worker.settle()

    assert left(undo(shop, worker, done)) == {draft["id"]: "PRODUCT_DEACTIVATE_WITH_CONTRACTS"}
    assert (shop.read(draft)["status"], shop.stripe_product(draft)["active"]) == ("archived", False)


def test_undoing_an_import_archives_what_it_made_and_puts_back_the_rest(shop, worker):
    old, moved = shop.add(sku="A", lookup_key="a", nickname="A"), shop.add(sku="B")
    rows = [
        "id,sku,name,price,product_type,status",
        f"{old['id']},A,Renamed,9,subscription,active",
        f"{moved['id']},C,Poster,15,one_time,active",
        ",D,New,1,one_time,active",
        ",E,Draft,1,one_time,inactive",
    ]
    done = imported(shop, "\n".join(rows))
    made = {product["sku"]: product for product in ok(shop.get("/api/products"))["data"]}
    shop.act(made["E"], "restore")
    shop.add(sku="B")

    assert left(undo(shop, worker, done)) == {moved["id"]: ["sku"], made["E"]["id"]: ["status"]}
    assert [shop.read(made[sku])["status"] for sku in "DE"] == ["archived", "active"]
    for field in ("name", "price", "product_type", "billing_interval", "lookup_key", "nickname"):
        assert shop.read(old)[field] == old[field]
    assert selling(shop, old)["unit_amount"] == 1500
    assert "until you restore it" in imported(shop, "sku,price\nD,2")["warnings"][0]


def test_a_product_that_a_file_names_twice_goes_all_the_way_back(shop, worker, monkeypatch):
    monkeypatch.setattr(sheets, "CHUNK_ROWS", 1)
    product = shop.add(sku="A")
    done = imported(shop, f"id,name,price\n{product['id']},One,1\n{product['id'].upper()},Two,2")
    assert shop.read(product)["version"] == 3

    assert undo(shop, worker, done)["errors"] == []
    assert (shop.read(product)["name"], amounts(shop, product)) == ("Poster", [1500])


def test_undoing_twice_even_at_once_does_nothing_more(shop, worker):
    product = shop.add(price="10")
    done = bulk(shop, "reprice", [product], percent=10)

    ids = at_once(4, lambda _: ok(shop.post(f"/api/jobs/{done['job_id']}/undo"), 202)["job_id"])
    worker.settle()
    shop.edit(product, price="11")

    assert {*ids} == {undo(shop, worker, done)["id"]}
    assert (amounts(shop, product), shop.read(product)["version"]) == ([1100], 4)


def test_a_job_and_its_undo_can_each_be_stopped_half_way(shop, worker, monkeypatch):
    monkeypatch.setattr(actions, "MAX_AT_ONCE", 1)
    products = [shop.add(price="10") for _ in range(3)]

    def after_steps(count):
        for _ in range(count):
            work.drain(Kind.BULK_ACTION, lambda: False)
        return sorted(amounts(shop, product)[0] for product in products)

    started = bulk(shop, "reprice", products, 202, percent=10)
    assert after_steps(2) == [1000, 1100, 1100]
    first = ok(shop.post(f"/api/jobs/{started['job_id']}/undo"), 202)["job_id"]
    stopped = job(shop, started["job_id"])
    assert (stopped["outcome"], stopped["succeeded"], stopped["skipped"]) == ("cancelled", 2, 1)
    assert after_steps(1) == [1000, 1000, 1100]
    ok(shop.post(f"/api/jobs/{first}/cancel"))
    assert after_steps(1) == [1000, 1000, 1100]

    second = undo(shop, worker, started)
    assert (second["total"], second["failed"], after_steps(0)) == (1, 0, [1000] * 3)
    assert sql("SELECT * FROM job_chunks") == []


def test_what_cannot_be_undone_or_cancelled_says_so(shop, worker):
    deleted, old = bulk(shop, "delete", [shop.add()]), bulk(shop, "archive", [shop.add()])
    an_undo = undo(shop, worker, bulk(shop, "archive", [shop.add()]))["id"]
    comparing = ok(shop.post("/api/stripe/reconcile"), 202)["job_id"]
    pass_time(days=30, minutes=1)

    for job_id, verb, code in (
        (deleted["job_id"], "undo", "JOB_NOT_UNDOABLE"),
        (an_undo, "undo", "JOB_NOT_UNDOABLE"),
        (comparing, "undo", "JOB_NOT_UNDOABLE"),
        (old["job_id"], "undo", "JOB_UNDO_EXPIRED"),
        (old["job_id"], "cancel", "JOB_FINISHED"),
        (comparing, "cancel", "JOB_NOT_CANCELLABLE"),
    ):
        refused(shop.post(f"/api/jobs/{job_id}/{verb}"), 409, code=code)
