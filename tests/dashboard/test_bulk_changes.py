"""Bulk changes and jobs, for a browser without scripts."""

from datetime import UTC, date, datetime

import pytest

from tests.bulk.support import imported, pass_time
from tests.support.clients import ok, sql

YEAR = datetime.now(UTC).year + 1
SALE = {"percent": "20", "at": f"{YEAR}-03-27T09:00", "until": f"{YEAR}-03-30T09:00"}
STARTS = f"Starts {date(YEAR, 3, 27):%a} 27 Mar {YEAR}, 09:00 UTC"


def bulk(me, action, *products):
    ids = "".join(f"&ids={product['id']}" for product in products)
    return me.open(f"/dashboard/bulk?action={action}{ids}")


def press(page, verb):
    """The first Cancel or Undo button, and then its confirmation."""
    [link, *_] = [url for url in page.links.values() if url.endswith(f"/{verb}")]
    return page.visitor.open(link).submit()


def starts():
    query = "SELECT to_char(starts_at, 'DD HH24:MI') AS at FROM jobs ORDER BY starts_at"
    return [row["at"] for row in sql(query)]


def test_a_repricing_is_previewed_and_runs_once_however_often_it_is_sent(me, shop, worker):
    club = shop.add(name="Club", price="19.99", product_type="subscription")
    sticker, gift = shop.add(name="Sticker", price="2"), shop.add(price="0", free=True)
    worker.settle()

    preview = bulk(me, "reprice", club, sticker, gift).submit(by="amount", amount="2,50")

    assert "1 To change 1 Same 1 Would fail 3 Stripe writes" in preview.text
    assert "Club $19.99 per month → $17.49 per month" in preview.text
    assert "What would fail Sticker" in preview.text
    assert sql("SELECT id FROM jobs") == []
    job = preview.submit()
    assert preview.submit().url == job.url
    worker.settle()
    assert [shop.read(p)["price"] for p in (club, sticker, gift)] == [17.49, 2, 0]
    assert "$2.50 off Finished, with 1 problem" in me.open(job.url).text


@pytest.mark.parametrize(
    ("typed", "field", "says"),
    [
        ({"percent": ""}, "percent", "Required"),
        ({"percent": "-20"}, "percent", "no sign"),
        ({"percent": "1,000"}, "percent", "Must be a number"),
        ({"percent": "100"}, "percent", "less than 100"),
        ({"by": "amount", "amount": "€5"}, "amount", "is in EUR"),
        ({"at": "2001-01-01T09:00"}, "at", "past"),
        ({"at": "Friday"}, "at", "a date and a time"),
        ({"until": f"{YEAR}-03-26T09:00"}, "until", "later than the start"),
    ],
)
def test_a_mistake_is_shown_at_its_field_and_nothing_typed_is_lost(me, shop, typed, field, says):
    typed = SALE | {"reason": "Spring"} | typed

    page = bulk(me, "reprice", shop.add()).submit(400, **typed)

    assert says in page.problem_beside(field)
    assert {name: page.form[name] for name in typed} == typed


def test_each_time_has_its_own_offset_and_without_one_is_plainly_utc(me, shop):
    form = bulk(me, "reprice", shop.add(product_type="subscription"))
    assert "Times are in UTC" in form.text
    assert STARTS in form.submit(**SALE).text

    preview = form.submit(**SALE, at_offset="60", until_offset="120")
    assert "subscribes" in preview.text
    assert preview.submit(back="on").form["at"] == SALE["at"]
    preview.submit()

    assert starts() == ["27 08:00", "30 07:00"]


def test_a_sale_takes_what_matches_when_it_starts_and_can_be_ended_early(me, shop, worker):
    shop.add(tags=["prints"])
    form = me.open("/dashboard/bulk?action=reprice&all_matching=true&tag=prints")
    form.submit(**SALE).submit()
    late = shop.add(tags=["prints"])
    page = f"/dashboard/products/{late['id']}"
    assert "20% off Scheduled For all products with tag “prints”" in me.open(page).text

    [wait] = sql("SELECT min(starts_at) - now() AS left FROM jobs")
    pass_time(seconds=wait["left"].total_seconds())
    worker.settle()
    assert shop.read(late)["price"] == 12
    assert "20% off On now" in me.open("/dashboard/jobs").text

    press(me.open(page), "undo")
    worker.settle()
    assert shop.read(late)["price"] == 15
    assert "20% off Ended" in me.open("/dashboard/jobs").text


def test_a_launch_is_scheduled_from_the_products_page_and_cancelled(me, shop):
    at = f"/dashboard/products/{shop.add(active=False)['id']}"
    launch = me.open(at).follow("Schedule its launch")
    assert launch.submit(400).problem_beside("at") == "Required"
    launch.submit(at=SALE["at"])
    assert f"For Poster {STARTS}" in me.open(at).text

    assert "Cancelled" in press(me.open("/dashboard/jobs"), "cancel").text
    assert "Nothing is scheduled" in me.open(at).text


def test_an_undo_lists_what_it_left_alone(me, shop, worker):
    mug, cap = (shop.add(name=name, tags=["old"], url="https://x.test") for name in ("Mug", "Cap"))
    form = bulk(me, "update", mug, cap)
    assert "nothing to change" in form.submit(400).text
    assert form.submit(400, url="nowhere").problem_beside("url")
    preview = form.submit(category="<b>Sale", add_tags="a, b", remove_tags="old", clear_url="on")
    assert "Category: none → <b>Sale" in preview.text
    assert "Category: <b>Sale" in preview.submit().text
    worker.run()
    assert [shop.read(mug)[name] for name in ("tags", "url")] == [["a", "b"], None]
    shop.edit(cap, category="Hats")

    undo = press(me.open("/dashboard/jobs"), "undo")
    worker.run()

    assert "Left alone Cap" in me.open(undo.url).text
    assert [shop.read(product)["category"] for product in (mug, cap)] == [None, "Hats"]
    assert not any(url.endswith("/undo") for url in me.open("/dashboard/jobs").links.values())


def test_an_import_can_be_undone_and_a_delete_cannot(me, shop, worker):
    imported(shop, "name,price\nMug,5")
    press(me.open("/dashboard/jobs"), "undo")
    worker.run()
    [mug] = ok(shop.get("/api/products"))["data"]
    assert mug["status"] == "archived"

    deleting = bulk(me, "delete", mug).submit()
    worker.run()
    assert "This cannot be undone now" in me.open(f"{deleting.url}/undo").text


def test_jobs_come_a_page_at_a_time(me, shop, monkeypatch):
    monkeypatch.setattr("app.web.dashboard.jobs.JOBS_A_PAGE", 2)
    ids = [shop.add()["id"]]
    for percent in (1, 2, 3):
        ok(shop.post("/api/products/bulk/reprice", {"product_ids": ids, "percent": percent}))

    first = me.open("/dashboard/jobs")

    titles = [[t for t in page.links if "%" in t] for page in (first, first.follow("Older →"))]
    assert titles == [["Prices up by 3%", "Prices up by 2%"], ["Prices up by 1%"]]
