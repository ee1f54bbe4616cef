"""Sales stats equal a recount of the orders, and recurring revenue is exact."""

import random
from collections import Counter, defaultdict
from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest

from app.sales.stats.model import BEST_SELLERS
from tests.sales.support import METERED, MONTHLY
from tests.support.clients import ok, refused, sql
from tests.support.worker import do_chores

SUMS = ("orders", "gross_minor", "refunded_minor", "disputed_minor")
MARCH = "from=2026-03-01&to=2026-03-31"


def stats(shop, query=""):
    return ok(shop.get(f"/api/stats/sales?{query}"))


def plant(shop, product_id, paid_at, amount=1000, currency="usd"):
    """An order row, on a day of the test's choosing. Without `paid_at` it is pending."""
    order_id = uuid4()
    sql(
        """INSERT INTO orders (id, creator_id, account_id, source_id, kind, product_id, currency,
               amount_minor, payment, created_at, paid_at)
           VALUES (:id, :creator, :account, :source, 'purchase', :product, :currency,
               :amount, :payment, now(), :paid_at)""",
        id=order_id,
        creator=shop.id,
        account=shop.account,
        source=str(order_id),
        product=product_id,
        currency=currency,
        amount=amount,
        payment="paid" if paid_at else "pending",
        paid_at=paid_at,
    )
    return order_id


def recount(orders, *key):
    found = defaultdict(Counter)
    for order in orders:
        kept = order["amount_minor"] - order["refunded_minor"]
        found[tuple(str(order[name]) for name in key)].update(
            orders=1,
            gross_minor=order["amount_minor"],
            refunded_minor=order["refunded_minor"],
            disputed_minor=kept if order["dispute"] in ("open", "lost") else 0,
        )
    return {key: [sums[name] for name in SUMS] for key, sums in found.items()}


def keyed(rows, *key):
    return {tuple(row[name] for name in key): [row[name] for name in SUMS] for row in rows}


def test_stats_equal_a_recount_whatever_becomes_of_the_orders(shop, new_shop):
    dice, other = random.Random(14), new_shop()
    products = [shop.add(name=f"Print {n}")["id"] for n in range(3)]
    plant(other, other.add()["id"], datetime(2026, 3, 5, tzinfo=UTC))
    start, end = datetime(2026, 3, 1, tzinfo=UTC), datetime(2026, 4, 1, tzinfo=UTC)
    tick = timedelta(microseconds=1)
    moments = [start - tick, start, start + timedelta(days=9, hours=23), end - tick, end]
    edits = [
        "payment = 'paid', paid_at = :moment",
        "payment = 'failed', paid_at = NULL, refunded_minor = 0, dispute = NULL",
        "refunded_minor = amount_minor",
        "refunded_minor = amount_minor / 3",
        "refunded_minor = 0",
        "dispute = 'open'",
        "dispute = 'won'",
        "dispute = 'lost'",
        "amount_minor = amount_minor + 7",
    ]
    ids = []
    for turn in range(8):
        for _ in range(15):
            moment, currency = dice.choice([None, *moments]), dice.choice(["usd", "eur", "jpy"])
            ids.append(plant(shop, dice.choice(products), moment, dice.randrange(10**11), currency))
            change = f"UPDATE orders SET {dice.choice(edits)} WHERE id = :id"
            sql(change, id=dice.choice(ids), moment=dice.choice(moments))
        if turn % 2:
            do_chores()

        found = stats(shop, MARCH)
        paid = [
            order | {"date": order["paid_at"].astimezone(UTC).date()}
            for order in sql("SELECT * FROM orders WHERE creator_id = :id", id=shop.id)
            if order["paid_at"] and start <= order["paid_at"] < end
        ]
        totals = [sums | {"currency": code} for code, sums in found["currencies"].items()]
        assert keyed(totals, "currency") == recount(paid, "currency")
        assert keyed(found["by_day"], "date", "currency") == recount(paid, "date", "currency")
        by_product = keyed(found["by_product"], "product_id", "currency")
        assert by_product == recount(paid, "product_id", "currency")

    assert all(sum(total[name] for total in totals) for name in SUMS)
    days = [day["date"] for day in found["by_day"]]
    assert days == sorted(days)
    repeated = "SELECT FROM sales_counts GROUP BY day, product_id, currency HAVING count(*) > 1"
    assert sql(repeated) == []


def test_each_currency_lists_its_own_best_sellers(shop):
    names = [{"name": f"Print {n}", "price": "1"} for n in range(BEST_SELLERS + 1)]
    for n, fields in enumerate(names):
        product = shop.add(**fields)
        plant(shop, product["id"], datetime(2026, 3, 2, tzinfo=UTC), 100 + n)
    plant(shop, product["id"], datetime(2026, 3, 2, tzinfo=UTC), 1, "eur")

    found = stats(shop, MARCH)

    ranked = [(row["currency"], row["name"]) for row in found["by_product"]]
    assert ranked == [("eur", "Print 100"), *(("usd", f"Print {n}") for n in range(100, 0, -1))]
    assert found["currencies"]["usd"]["orders"] == BEST_SELLERS + 1


def test_the_range_is_the_last_thirty_days_unless_given(shop):
    product, now = shop.add()["id"], datetime.now(UTC)
    for days_ago in (0, 28, 31):
        plant(shop, product, now - timedelta(days=days_ago))

    assert stats(shop)["currencies"]["usd"]["orders"] == 2
    assert stats(shop, "from=0001-01-01&to=9999-12-31")["currencies"]["usd"]["orders"] == 3
    assert stats(shop, "to=2020-03-30")["first_day"] == "2020-03-01"
    assert stats(shop, "to=0001-01-01")["currencies"] == {}


def test_a_bad_range_names_its_field_and_stats_need_can_sell(shop, admin):
    for query, field in [
        ("from=2026-03-02&to=2026-03-01", "from"),
        ("from=9999-01-01", "from"),
        ("from=yesterday", "from"),
        ("from=0", "from"),
        ("to=2026-02-30", "to"),
        ("to=0000-01-01", "to"),
        ("to=2026-03-01T00:00:00%2B09:00", "to"),
    ]:
        refused(shop.get(f"/api/stats/sales?{query}"), 400, field)
    refused(admin.client_with(shop, "can_read_product").get("/api/stats/sales"), 403)


def recurring(shop):
    found = stats(shop)
    assert found["unpriced_items"] == 0
    return {code: (c["subscribers"], c["mrr_minor"]) for code, c in found["currencies"].items()}


TIERS = [{"up_to": 2, "unit_amount": "10", "flat_amount": "1"}, {"unit_amount": "5"}]
TIERED = {"price": None, "pricing_model": "tiered", "pricing_tiers": TIERS}


@pytest.mark.parametrize(
    ("terms", "quantity", "mrr_minor"),
    [
        ({"price": "9.99"}, 3, 2997),
        ({"price": "100", "billing_interval": "year"}, 1, 833),
        ({"price": "0.90", "billing_interval": "year"}, 1, 8),
        ({"price": "10", "billing_interval": "week", "billing_interval_count": 2}, 1, 2167),
        ({"price": "1", "billing_interval": "day"}, 1, 3042),
        ({"price": "50", "billing_interval_count": 3}, 2, 3333),
        ({"price": "8", "transform_quantity": {"divide_by": 5, "round": "up"}}, 6, 1600),
        (TIERED | {"tiers_mode": "graduated"}, 5, 3600),
        (TIERED | {"tiers_mode": "volume"}, 5, 2500),
        (METERED, 1, 0),
    ],
)
def test_a_subscription_counts_for_what_it_pays_in_a_month(seller, terms, quantity, mrr_minor):
    seller.subscribe(seller.add(**MONTHLY | terms), quantity=quantity)

    assert recurring(seller.shop) == {"usd": (1, mrr_minor)}


def test_recurring_revenue_is_rounded_once_and_keeps_each_subscribers_own_price(seller, new_shop):
    club = seller.add(**MONTHLY | {"price": "100", "billing_interval": "year"})
    for _ in range(3):
        seller.subscribe(club)
    seller.reprice(club, price="240")
    seller.subscribe(club)

    assert recurring(seller.shop) == {"usd": (4, 2500 + 2000)}
    assert recurring(new_shop()) == {}


def test_a_subscription_to_two_products_is_one_subscriber(seller):
    prices = [seller.add(**MONTHLY, price=n)["prices"][0]["stripe_price_id"] for n in ("5", "7")]
    seller.stripe.subscribe(seller.shop.account, prices)
    seller.settle()

    assert recurring(seller.shop) == {"usd": (1, 1200)}


def test_only_subscriptions_that_are_being_billed_bring_revenue(seller):
    club = seller.add(**MONTHLY, price="10")
    for status in ("active", "past_due", "trialing", "unpaid", "incomplete", "paused", "canceled"):
        seller.subscribe(club, status=status)

    assert recurring(seller.shop) == {"usd": (6, 2000)}


def test_a_subscription_whose_currency_was_never_stored_is_not_guessed_at(seller):
    seller.subscribe(seller.add(**MONTHLY, price="10"))
    seller.subscribe(seller.add(**MONTHLY, currency_options={"eur": {"price": "9"}}))
    sql("UPDATE subscriptions SET currency = NULL")

    found = stats(seller.shop)

    assert (found["currencies"]["usd"]["mrr_minor"], found["unpriced_items"]) == (1000, 1)


def test_checkouts_count_in_the_currency_and_at_the_amount_that_the_buyer_chose(seller):
    club = seller.add(**MONTHLY, price="10", currency_options={"jpy": {"price": "1500"}})
    tips = seller.add(**MONTHLY, price="5", pricing_model="pay_what_you_want", minimum_amount=1)
    seller.buy(club, currency="jpy", quantity=2)
    seller.buy(tips, amount="7.77")
    seller.buy(seller.add(**MONTHLY, trial_period_days=7))
    renewed = seller.renew(seller.buy(club)["subscription"])
    seller.stripe.refund(seller.shop.account, renewed["id"], 300)
    seller.settle()

    assert recurring(seller.shop) == {"usd": (3, 1777), "jpy": (1, 3000)}
    totals = [sums | {"currency": code} for code, sums in stats(seller.shop)["currencies"].items()]
    listed = ok(seller.shop.get("/api/orders"))["data"]
    expected = {("usd",): [4, 2777, 300, 0], ("jpy",): [1, 3000, 0, 0]}
    assert keyed(totals, "currency") == recount(listed, "currency") == expected
