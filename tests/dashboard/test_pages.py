"""The table, the product page, and the actions that start from them."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from app import db
from app.web.dashboard import frame, overview
from tests.support.clients import ok, sql


def page_of(me, product):
    return me.open(f"/dashboard/products/{product['id']}")


def names(page):
    return [text for text in page.links if re.fullmatch(r"(Mug|Cap) \d", text)]


@pytest.fixture
def subscribed(shop, worker):
    product = shop.add(name="Club", product_type="subscription")
    worker.settle()
    shop.subscribe(product)
    worker.settle()
    return product


def test_paging_goes_both_ways_and_keeps_the_filter(me, shop, monkeypatch):
    monkeypatch.setattr(overview, "PAGE_SIZE", 2)
    for n in range(5):
        shop.add(name=f"Mug {n}")
        shop.add(name=f"Cap {n}")

    last = me.open("/dashboard?q=mug").follow("Older →").follow("Older →")

    assert (names(last), "5–5 of 5" in last.text) == (["Mug 0"], True)
    assert names(last.follow("← Newer")) == ["Mug 2", "Mug 1"]
    assert last.follow("Export these").response.text.count("\n") == 6
    assert "No products match" in me.open("/dashboard?q=mug&status=archived").text


def test_a_failed_sync_shows_its_reason_and_can_be_retried(me, shop, stripe, worker):
    product = shop.add()
    stripe.fail("product.create", "reject", times=2)
    worker.settle()
    asking = f"/dashboard/changes?badge={product['id']}"

    assert shop.read(product)["sync"]["error"] in me.open(f"{asking}:pending").text
    assert me.open(f"{asking}:failed").text == ""

    token = me.open("/dashboard").forms["/dashboard/logout"]
    me.http.post(f"/dashboard/products/{product['id']}/sync", data=token)
    worker.settle()
    assert me.open(f"{asking}:failed").text == "Synced"


def test_archive_restore_duplicate_and_delete_keep_their_reasons(me, shop):
    product = shop.add()

    page = page_of(me, product).follow("Archive").submit(reason="Sold out")
    page = page.follow("Restore").submit(reason="Reprinted")
    copying = page.follow("Duplicate")
    assert copying.submit(name="Second").url == copying.submit(name="Second").url
    page = page.follow("Delete").submit(reason="Retired")

    assert [(e["action"], e["reason"], e["author"]) for e in shop.history(product)[:3]] == [
        ("deleted", "Retired", "dashboard"),
        ("restored", "Reprinted", "dashboard"),
        ("archived", "Sold out", "dashboard"),
    ]
    assert "Status: Archived → On sale" in page.text
    assert "Edit" not in page.links
    me.open(f"{page.url}/edit", 409)


def test_a_subscriber_who_arrives_during_the_confirmation_stops_the_delete(me, shop, worker):
    product = shop.add(product_type="subscription")
    worker.settle()
    confirming = page_of(me, product).follow("Delete")
    shop.subscribe(product)
    worker.settle()

    assert "Archive instead" in confirming.submit(409).links
    assert shop.read(product)["status"] == "active"


def test_bulk_delete_names_each_product_that_it_kept(me, shop, worker, subscribed):
    ids = [subscribed["id"], shop.add()["id"]]
    untouched = shop.add()

    job = me.open(f"/dashboard/bulk?action=delete&ids={ids[0]}&ids={ids[1]}").submit()
    assert "Deleting products is under way" in me.open("/dashboard").text
    worker.run()

    assert "1 of 2 deleted. Club Cannot delete product with active" in me.open(job.url).text
    assert [p["id"] for p in ok(shop.get("/api/products"))["data"]] == [untouched["id"], ids[0]]


def test_all_that_match_never_takes_in_a_product_that_was_not_counted(me, shop, worker):
    for name in ("Mug 1", "Mug 2", "Cap 1"):
        shop.add(name=name)
    confirming = me.open("/dashboard/bulk?action=archive&all_matching=true&q=mug")
    shop.add(name="Mug 3")

    again = confirming.submit(409, reason="Winter")
    assert ("Archive 3 products?" in again.text, sql("SELECT id FROM jobs")) == (True, [])
    again.submit()
    worker.run()

    archived = sql("SELECT name FROM products WHERE archived_reason = 'Winter' ORDER BY name")
    assert [row["name"] for row in archived] == ["Mug 1", "Mug 2", "Mug 3"]


def test_an_import_writes_nothing_until_its_preview_is_confirmed(me, shop, worker, upload):
    known = shop.add(sku="P-1")

    preview = upload(me, "Name;Price;SKU\nPoster;17,50;P-1\nMug;9,00;\nCap;free;\n")
    assert "1 New 1 Changed 0 Same 1 Skipped" in preview.text
    assert "$15.00 once → $17.50 once" in preview.text
    assert ok(shop.get("/api/products"))["data"] == [known]

    assert preview.submit().url == preview.submit().url
    worker.run()
    assert re.search(r"2 of 3 imported: 1 new, 1 changed\. Row 4.*free", me.open(preview.url).text)
    assert [p["price"] for p in ok(shop.get("/api/products"))["data"]] == [9, 17.5]


def test_the_example_file_imports_and_an_unusable_one_is_explained(me, upload):
    with me.http.get("/dashboard/static/example.csv") as example:
        assert "2 New 0 Changed 0 Same 0 Skipped" in upload(me, example.text).text
    assert upload(me, "", 400).problem_beside("file")
    assert me.open("/dashboard/files").submit(400).problem_beside("file") == "Required"


def test_a_fee_is_made_put_on_a_product_and_then_kept_from_deletion(me, shop):
    product = shop.add()
    form = me.open("/dashboard/fees").submit(400, name="Handling")
    page = form.submit(percentage="2,5 %", fixed_amount="0,30")
    [fee] = sql("SELECT id FROM fee_types")

    saved = page_of(me, product).follow("Edit").submit(fee_type_ids=str(fee["id"]))
    assert "Handling: 2.5% + $0.30" in saved.text
    assert "Take it off them first" in page.follow("Edit").submit(409, delete="on").text

    saved.follow("Edit").submit(fee_type_ids=[])
    assert "You have no fees" in page.follow("Edit").submit(delete="on").text


@pytest.mark.parametrize("way", ["onboarding", "oauth"])
def test_the_banner_leads_to_stripe(sign_in, new_shop, stripe, way):
    page = sign_in(new_shop(account="")).open("/dashboard").follow("Connect Stripe")

    assert page.submit(303, to=way).response.location.startswith(stripe.url)


def test_a_host_that_forms_may_not_lead_to_gets_a_link(app):
    with app.test_request_context():
        assert frame.leave_for("https://checkout.stripe.com/c/pay").status_code == 303
        assert (
            b'href="https://pay.example.com/c"' in frame.leave_for("https://pay.example.com/c").data
        )


def test_products_are_imported_from_stripe_and_compared_with_it(me, shop, worker):
    price = {"currency": "usd", "unit_amount": 700}
    theirs = shop.dashboard.products.create({"name": "Mug 1", "default_price_data": price})

    job = me.open("/dashboard/stripe").submit(to="import")
    worker.settle(deliver=False)
    assert "Finished 1 imported" in me.open(job.url).text

    shop.dashboard.products.update(theirs.id, {"name": "Mug 2"})
    me.open("/dashboard/stripe").submit(to="reconcile")
    worker.settle(deliver=False)
    assert "Changed in Stripe" in me.open("/dashboard").follow("Mug 2").text


def test_checkout_opens_once_the_price_is_live(me, shop, worker, stripe):
    pricing = {"pricing_model": "pay_what_you_want", "minimum_amount": 1}
    page = page_of(me, shop.add(product_type="subscription", **pricing))

    assert "not live in Stripe yet" in page.submit(409, to="checkout").text
    worker.settle()
    location = page.submit(303, to="checkout").response.location
    assert urlsplit(location).netloc == urlsplit(stripe.url).netloc


def test_a_retired_price_offers_to_move_its_subscribers(me, shop, worker, subscribed):
    assert "Move subscribers" not in page_of(me, subscribed).links
    shop.edit(subscribed, price="20")
    shop.act(subscribed, "prices", 201, price="200", billing_interval="year")
    worker.settle()

    form = page_of(me, subscribed).follow("Move subscribers")
    assert ("$20.00 per month" in form.text, "per year" in form.text) == (True, False)
    job = form.submit(when="now")
    worker.settle()

    [subscription] = shop.in_stripe("subscription")
    assert subscription["items"]["data"][0]["price"]["unit_amount"] == 2000
    assert "Finished 1 moved" in me.open(job.url).text
    assert "Move subscribers" not in page_of(me, subscribed).links


def test_usage_that_could_not_be_billed_is_shown_until_it_is_settled(me, shop):
    product = shop.add(product_type="usage_based")
    for customer in ("cus_first", "cus_second"):
        shop.act(product, "usage", 202, customer_id=customer, quantity=1200)
    sql("UPDATE usage_records SET state = 'parked', parked_reason = 'No such customer'")

    page = page_of(me, product)
    assert re.search("1,200 for cus_second.*No such customer", page.text)

    assert "could not be billed" not in page.submit(to="dismiss").submit(to="retry").text
    states = sql("SELECT state FROM usage_records ORDER BY seq")
    assert [row["state"] for row in states] == ["pending", "dismissed"]


def test_the_preview_shows_every_price_that_would_change(me, shop, upload):
    shop.add(
        sku="S", product_type="subscription", pricing_tiers=[{"price": 99, "interval": "year"}]
    )
    shop.add(sku="J", pricing_model="pay_what_you_want", minimum_amount=5)

    text = upload(me, "sku,product_type,minimum\nS,one_time,\nJ,,0.50").text

    assert [amount for amount in ("$99.00", "$5.00", "$0.50") if amount not in text] == []


def test_a_fee_changed_during_the_save_is_not_overwritten(me, shop):
    fee = ok(shop.post("/api/fee-types", {"name": "Tip", "percentage": 2}), 201)
    form = me.open(f"/dashboard/fees/{fee['fee_type_id']}")
    waiting = "SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted)"

    with ThreadPoolExecutor(1) as pool:
        with db.transaction() as tx:
            tx.run("UPDATE fee_types SET percentage = 5")
            saving = pool.submit(form.submit, name="Tips")
            while not (tx.value(waiting) or saving.done()):
                time.sleep(0.01)
        saving.result()

    assert ok(shop.get(f"/api/fee-types/{fee['fee_type_id']}"))["percentage"] == 5


def test_a_new_account_is_set_up_in_the_chosen_country(sign_in, new_shop, stripe):
    stripe.set_platform("new")
    page = sign_in(new_shop(account="")).open("/dashboard/stripe")

    again = page.submit(400, to="/onboarding")
    assert "Stripe needs it" in again.problem_beside("country")
    again.submit(303, to="/onboarding", country="DE")
    assert stripe.objects(stripe.platform_account(), "account")[-1]["country"] == "DE"
