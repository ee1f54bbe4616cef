"""What a creator sees of an account that is watched, compared or disconnected."""

from tests.sales.elsewhere import Elsewhere
from tests.support.clients import ok
from tests.sync.support import make, run_job


def test_a_watched_creator_is_told_why_nothing_can_be_edited(me, shop, admin, worker):
    path = f"/dashboard/products/{shop.add()['id']}"
    worker.settle()
    form = me.open(f"{path}/edit")
    ok(admin.patch(f"/admin/creators/{shop.id}", {"watch_only": True}))

    for url in ("/dashboard", path, "/dashboard/files", "/dashboard/stripe"):
        page = me.open(url)
        assert "Only watching." in page.text
        assert not {"New product", "Edit", "Archive", "Add a price"} & page.links.keys()
    for url in (f"{path}/edit", "/dashboard/products/new"):
        assert "only being watched" in me.open(url, 409).text
    late = form.submit(409, name="Typed before")
    assert ("only being watched" in late.text, late.form["name"]) == (True, "Typed before")


def test_a_comparison_says_what_it_found_by_name(me, shop, worker):
    [product] = make(shop, "Zine")
    run_job(shop, worker, "import")

    def compared():
        job = me.open("/dashboard/stripe").submit(to="/reconcile")
        worker.settle(deliver=False)
        return me.open(job.url)

    assert "No differences" in compared().text
    shop.dashboard.products.update(product, {"name": "<b>Print</b>"})
    page = compared()
    assert "1 difference," in page.text
    assert 'Name changed from "Zine" to "<b>Print</b>"' in page.text
    assert "<b>Print</b>" in page.links


def test_a_disconnected_creator_keeps_the_last_known_figures(me, shop, stripe, worker):
    club = shop.add(product_type="subscription")
    worker.settle(), shop.subscribe(club), worker.settle()
    assert "last known" not in me.open("/dashboard").text.lower()

    stripe.revoke(shop.account), worker.settle()

    text = me.open("/dashboard").text
    assert "Subscribers1 Monthly recurring revenue$15.00" in text
    assert "last known" in text.lower()
    assert ok(shop.get("/api/stats/sales"))["last_known"] is True
    assert "SubscribersNot known" in me.open(f"/dashboard/products/{club['id']}").text


def test_a_creator_imports_their_past_sales(me, shop, stripe, worker):
    elsewhere = Elsewhere(shop)
    elsewhere.session(elsewhere.price(900)), stripe.take_events()

    me.open("/dashboard/stripe").submit(to="/past-sales"), worker.settle(deliver=False)

    assert "$9.00 1 order" in me.open("/dashboard").text
