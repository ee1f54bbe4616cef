"""The database itself keeps prices immutable, at most 200 active and one the default."""

import pytest
from sqlalchemy.exc import IntegrityError

from tests.support.clients import at_once, ok, refused, sql

COPY = """INSERT INTO prices (id, product_id, currency, pricing_model, amount_minor, tiers,
                              metadata, is_active, is_default, created_at, updated_at)
          SELECT gen_random_uuid(), id, 'usd', 'standard', 1, '[]', '{}', true, :default,
                 now(), now() FROM products"""


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE prices SET amount_minor = 1",
        "UPDATE prices SET currency = 'eur'",
        "UPDATE prices SET trial_period_days = 1",
        "UPDATE prices SET is_active = true WHERE NOT is_active",
        "UPDATE prices SET is_active = false WHERE is_default",
        "DELETE FROM prices",
    ],
)
def test_sql_cannot_rewrite_a_price(shop, statement):
    shop.edit(shop.add(), price="20")

    with pytest.raises(IntegrityError):
        sql(statement)


def test_sql_cannot_add_a_second_default(shop):
    shop.add()

    with pytest.raises(IntegrityError, match="prices_one_default"):
        sql(COPY, default=True)


def test_concurrent_inserts_that_take_no_lock_cannot_pass_the_limit(shop):
    product = shop.add()
    sql(f"{COPY}, generate_series(1, 197)", default=False)

    def insert(_):
        try:
            return sql(COPY, default=False)
        except IntegrityError:
            return 0

    added = sum(at_once(10, insert)) + insert(0) + insert(0)
    assert (added, len(shop.active_prices(product))) == (2, 200)


def test_the_metadata_of_a_products_prices_is_limited_in_all(shop):
    large = {"metadata": {"notes": "x" * 99_000}}
    prices = [{"price": amount} | large for amount in (1, 2, 3)]
    product = ok(shop.post("/api/products", {"name": "Club", "prices": prices}), 201)

    refused(shop.post(f"/api/products/{product['id']}/prices", {"price": 4} | large), 400, "prices")
    assert shop.edit(product, price=5)["prices"][-1]["metadata"] == large["metadata"]
