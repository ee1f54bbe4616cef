"""Every kind of product and price, as the API takes them."""

from tests.support.clients import ok

TIERS = [{"up_to": 10, "unit_amount": "0.125"}, {"unit_amount": "0.05", "flat_amount": "2"}]
PARCEL = {"height": "1.25", "length": 2, "weight": "0.1", "width": 4}
MONTHLY = {"product_type": "subscription", "billing_interval": "month"}
MIXED = [
    {"price": 200, "nickname": "Lifetime", "lookup_key": "life", "metadata": {"a": "1"}},
    MONTHLY | {"price": 9, "trial_period_days": 7, "lookup_key": "month", "metadata": {"b": "2"}},
    MONTHLY | {"price": 0, "free": True, "tax_behavior": "exclusive"},
    MONTHLY | {"pricing_tiers": TIERS, "currency_options": {"eur": {"pricing_tiers": TIERS}}},
    {"product_type": "usage_based", "price": "0.0004", "aggregate_usage": "last_ever"},
    {"product_type": "usage_based", "price": 2, "usage_type": "licensed"},
    {"price": 9, "pricing_model": "pay_what_you_want", "minimum_amount": 1, "currency": "eur"},
]
KINDS = [
    {"name": "=SUM(A1)", "description": 'One\r\n"two"\nthree', "sku": "00417", "slug": "1e5"},
    {"name": "'tis", "description": "'=1", "category": "-5", "sku": "+1", "tags": ["@a", "b"]},
    {"name": "Name", "tags": ["a,b", "c;d"], "features": ["[1]"], "active": False},
    {"name": "Total", "features": ["a, b", "c\nd"], "images": ["https://x.test/a,b.png"] * 2},
    {"price": "1.250", "currency": "kwd", "metadata": {"k": "1,5"}},
    {"price": "25000", "currency": "xof", "custom_attributes": {"n": [1.5, None, {"a": True}]}},
    {"pricing_model": "pay_what_you_want", "minimum_amount": "0", "maximum_amount": "1000"},
    {"product_type": "usage_based", "price": "1.125", "aggregate_usage": "max"},
    {"product_type": "usage_based", "price": "0.00000025", "unit": {"singular": "call"}},
    {"product_type": "usage_based", "price": None, "pricing_tiers": TIERS, "tiers_mode": "volume"},
    {
        "product_type": "subscription",
        "billing_interval_count": 3,
        "trial_period_days": 14,
        "charge_day": 1,
        "display_on_storefront": False,
        "pricing_tiers": [{"price": "99", "interval": "year"}, {"price": "9", "currency": "eur"}],
    },
    {"url": "https://x.test/p", "shippable": False, "package_dimensions": PARCEL},
    {"price": "0", "free": True, "nickname": "=Gift", "lookup_key": "gift"},
    {
        "tax_behavior": "inclusive",
        "transform_quantity": {"divide_by": 10, "round": "up"},
        "currency_options": {"jpy": {"price": 900, "tax_behavior": None}, "eur": {"price": "9.5"}},
    },
    {"prices": MIXED},
    {"prices": [{"price": 5}, {"price": 6, "is_default": True}, {"price": 7}]},
    {"prices": [{"price": 5}, {"price": 5}]},
    {"prices": [MIXED[3], {"price": 3, "currency": "gbp", "product_type": "one_time"}]},
]


def add(shop, fields):
    if "prices" in fields:
        return ok(shop.post("/api/products", {"name": "Bundle", **fields}), 201)
    return shop.add(**fields)
