"""What ten times the orders costs. Each size has a stack of its own, so they share no index."""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

from benchmarks import load
from benchmarks.findings import Finding, interleaved, ratio, verify, wait_for
from benchmarks.rig import Rig, Shop, running

PRODUCTS = 20
ORDERS_A_BUYER = 5
_ACCESS_OF_ONE = "/api/customers/buyer_7/access"
_STATS = "/api/stats/sales?from=2026-03-01&to=2026-03-31"

# Written as rows, since 100,000 checkouts would take an hour. The trigger that sums them runs.
_ORDERS = """
    INSERT INTO orders (id, creator_id, account_id, source_id, kind, product_id, customer_reference,
        currency, amount_minor, refunded_minor, payment, created_at, paid_at)
    SELECT gen_random_uuid(), creator_id, '{account}', 'cs_' || n, 'purchase', products.id,
        'buyer_' || n / {each}, 'usd', 1500, 500 * (n / {products} % 10 = 0)::int, 'paid', at, at
    FROM generate_series(0, {size} - 1) AS n
    JOIN (SELECT *, row_number() OVER () - 1 AS place FROM products) AS products
        ON place = n % {products},
    LATERAL (SELECT '2026-03-01 00:00Z'::timestamptz + interval '744 hours' * n / {size}) AS _ (at)
    ORDER BY n"""
_ACCESS = """
    INSERT INTO access (creator_id, customer_reference, product_id, source)
    SELECT DISTINCT creator_id, customer_reference, product_id, 'order' FROM orders"""

_SUBSCRIBERS = (
    """INSERT INTO subscriptions (account_id, id, status, currency)
       SELECT '{account}', 'sub_' || n, 'active', 'usd' FROM generate_series(1, {size}) AS n""",
    """INSERT INTO subscription_items (account_id, subscription_id, id, stripe_product_id,
           stripe_price_id, quantity, unit_amount_minor, billing_interval, billing_interval_count)
       SELECT account_id, id, 'si_' || id, (SELECT min(stripe_product_id) FROM mirrors),
           'price_1', 1, 900, 'month', 1 FROM subscriptions""",
    "ANALYZE subscriptions, subscription_items",
)


class _Seller(NamedTuple):
    rig: Rig
    shop: Shop


def many_orders(quick: bool) -> Iterator[Finding]:
    """100,000 orders against 10,000, all within the one month, of 20 products, 5 to a buyer"""
    size, rounds = (1000, 3) if quick else (10_000, 9)
    paths = {
        "A buyer's access": _ACCESS_OF_ONE,
        "The month's sales stats": _STATS,
        "First page of orders": "/api/orders",
    }
    with ExitStack() as stack:
        small, large = (_fill(stack.enter_context(running()), n) for n in (size, size * 10))
        for what, path in paths.items():
            contenders = {
                "small": partial(_read_ms, small, path),
                "large": partial(_read_ms, large, path),
            }
            interleaved(2, contenders)  # Until the caches are warm.
            times = interleaved(rounds, contenders)
            yield ratio(what, times["large"], times["small"], "ms", at_most=2)
        yield _with_subscribers(large, size)


def _with_subscribers(seller: _Seller, size: int) -> Finding:
    """Recurring revenue is summed on each request, so its cost follows the live subscriptions."""
    for statement in _SUBSCRIBERS:
        seller.rig.run_sql(statement.format(account=seller.shop.account, size=size))
    usd = seller.rig.call(seller.shop.key, "GET", _STATS)["currencies"]["usd"]
    verify("Subscribers and revenue", (usd["subscribers"], usd["mrr_minor"]), (size, size * 900))
    what = f"The same stats with {size:,} live subscriptions as well"
    return Finding(what, _read_ms(seller, _STATS), " ms", "the figures above are with none")


def _fill(rig: Rig, size: int) -> _Seller:
    shop = rig.new_shop()
    for n in range(PRODUCTS):
        rig.call(shop.key, "POST", "/api/products", json={"name": f"Print {n}", "price": "15.00"})
    orders = _ORDERS.format(account=shop.account, size=size, products=PRODUCTS, each=ORDERS_A_BUYER)
    rig.run_sql(orders.replace("%", "%%"))
    rig.run_sql(_ACCESS)
    unfolded = "SELECT count(*) FROM sales_counts WHERE NOT folded"
    wait_for("the worker to fold the sums", lambda: not rig.value(unfolded), 0.2)
    rig.wait_until_idle()
    rig.stop_worker()
    rig.run_sql("VACUUM ANALYZE")  # Now, as autovacuum soon would in the middle of a round.

    stats = rig.call(shop.key, "GET", _STATS)
    usd = stats["currencies"]["usd"]
    found = usd["orders"], usd["gross_minor"], usd["refunded_minor"]
    verify("Orders, gross and refunds", found, (size, size * 1500, size * 50))
    verify("Days and products", (len(stats["by_day"]), len(stats["by_product"])), (31, PRODUCTS))
    access = rig.call(shop.key, "GET", _ACCESS_OF_ONE)["data"]
    verify("A buyer's products", len(access), ORDERS_A_BUYER)
    return _Seller(rig, shop)


def _read_ms(seller: _Seller, path: str) -> float:
    requests = [seller.shop.request("GET", path)] * 10
    return load.seconds_for(seller.rig.port, requests, connections=1) * 1000 / len(requests)
