"""The sales panel, the Orders page and a product's subscribers."""

import re
from datetime import UTC, datetime, timedelta

import pytest

from app.web.dashboard import orders, product
from tests.sales.support import MONTHLY, Seller
from tests.sales.test_stats import plant
from tests.support.clients import sql


@pytest.fixture
def seller(shop, worker):
    return Seller(shop, worker)


def test_the_panel_keeps_currencies_apart_and_draws_each_day_to_scale(me, shop):
    poster, now = shop.add(name="<b>Poster</b>")["id"], datetime.now(UTC)
    assert "No sales in the last 30 days" in me.open("/dashboard").text
    plant(shop, poster, now, 4000)
    plant(shop, poster, now - timedelta(days=10), 1000)
    plant(shop, poster, now, 2400, "jpy")
    sql("UPDATE orders SET refunded_minor = 250 WHERE amount_minor = 1000")

    page = me.open("/dashboard")

    assert "Revenue in USD $50.00 2 orders · $2.50 refunded Best day: $40.00" in page.text
    assert "Revenue in JPY ¥2,400 1 order Best day" in page.text
    assert "Best sellers <b>Poster</b> $50.00" in page.text
    bars = re.findall(r'<rect x="(\d+)" y="\d+" width="8" height="(\d+)"', page.response.text)
    assert bars == [("191", "25"), ("291", "100"), ("291", "100")]
    assert "Revenue in USD $40.00" in page.follow("7 days").text
    assert "Revenue in" not in me.open("/dashboard?status=active").text
    me.open("/dashboard?days=9999", 400)


def test_the_panel_says_when_sales_are_missing_and_leads_to_the_import(me, shop):
    shop.add()
    assert "may be missing" not in me.open("/dashboard").text
    sql("UPDATE stripe_accounts SET sales_complete_since = '2026-03-04 12:00Z'")

    page = me.open("/dashboard")

    assert "Sales from before 4 Mar 2026 may be missing" in page.text
    assert "Import past sales" in page.follow("Import past sales from Stripe").text


def test_orders_are_filtered_and_paged_and_belong_to_their_creator(
    me, seller, sign_in, new_shop, monkeypatch
):
    monkeypatch.setattr(orders, "PAGE_SIZE", 2)
    poster, mug = seller.add(name="Poster"), seller.add(name="Mug", price="9")
    refunded = seller.buy(mug, customer_reference="<i>a&b</i>", customer_email="a@example.com")
    for n in range(3):
        seller.buy(poster, customer_reference=f"user{n}")
    seller.stripe.refund(seller.shop.account, refunded["id"])
    seller.settle()

    def buyers(page):
        return [name for name in page.links if name.startswith(("user", "<i>"))]

    first = me.open(f"/dashboard/orders?product_id={poster['id']}")
    assert (buyers(first), buyers(first.follow("Older →"))) == (["user2", "user1"], ["user0"])
    found = me.open("/dashboard/orders?status=refunded")
    assert "Mug Purchase a@example.com <i>a&b</i>" in found.text
    assert "Refunded $9.00" in found.text
    assert buyers(found.follow("<i>a&b</i>")) == ["<i>a&b</i>"]
    assert "No orders match" in me.open("/dashboard/orders?customer_reference=user").text
    me.open("/dashboard/orders?status=lost", 400)
    theirs = sign_in(new_shop()).open(f"/dashboard/orders?product_id={poster['id']}").text
    assert "No orders match" in theirs
    assert "Poster" not in theirs


def test_subscribers_show_who_they_are_and_how_they_stand(me, seller, monkeypatch):
    monkeypatch.setattr(product, "SUBSCRIBERS_PAGE", 2)
    terms = {"charge_day": 5, "first_payment_type": "initial", "failed_payment_action": "pause"}
    club = seller.add(**MONTHLY, **terms)
    held = {
        name: seller.buy(club, customer_reference=name, customer_email=f"{name}@example.com")
        for name in ("prepaid", "paused", "leaving")
    }
    seller.renew(held["paused"]["subscription"], pay=False)
    seller.renew(held["leaving"]["subscription"])
    seller.stripe.cancel_in_portal(seller.shop.account, held["leaving"]["subscription"])
    seller.settle()

    first = me.open(f"/dashboard/products/{club['id']}")
    text = first.text + first.follow("More subscribers →").text

    assert "prepaid@example.com prepaid Prepaid Paid until" in text
    assert "paused@example.com paused Paused Paused after a failed payment" in text
    assert "leaving@example.com leaving Active Cancelling Ends" in text
    assert text.count("@example.com") == 3
    assert "Subscribers3 Monthly recurring revenue$30.00" in me.open("/dashboard").text


def test_a_failed_order_shows_its_reason(me, seller):
    seller.renew(seller.buy(seller.add(**MONTHLY))["subscription"], pay=False)

    assert "Renewal · The payment was declined." in me.open("/dashboard/orders").text
