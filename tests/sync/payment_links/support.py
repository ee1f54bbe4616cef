"""What the tests of Payment Links share."""

from tests.sync.support import selling


def link_to(shop, *products):
    """Made in Stripe, to each product's default price."""
    items = [{"price": selling(shop, product)["id"], "quantity": 1} for product in products]
    return shop.dashboard.payment_links.create({"line_items": items})


def is_on(shop, link):
    return next(k["active"] for k in shop.in_stripe("payment_link") if k["id"] == link.id)


def active_in_stripe(shop, product):
    return [price["unit_amount"] for price in shop.stripe_prices(product) if price["active"]]


def kept(view):
    return [price["amount_minor"] for price in view["prices"] if price["kept_for_links"]]


def says(answer, link, words):
    return any(link.url in warning and words in warning for warning in answer["warnings"])


def ids(shop, product):
    return [(p["id"], p["stripe_price_id"], p["is_default"]) for p in shop.active_prices(product)]


def checkout(shop, product, **fields):
    body = {"success_url": "https://shop.example/thanks", **fields}
    return shop.post(f"/api/products/{product['id']}/checkout", body)
