"""Sales that Shelfsync's checkout did not make."""


class Elsewhere:
    """A creator's Payment Links, and the platform's old code, on one account."""

    def __init__(self, shop):
        self.api, self.stripe, self.account = shop.dashboard, shop.stripe, shop.account

    def price(self, amount, monthly=False, name="Made in Stripe"):
        terms = {"currency": "usd", "unit_amount": amount}
        terms |= {"recurring": {"interval": "month"}} if monthly else {}
        product = self.api.products.create({"name": name, "default_price_data": terms})
        return product.default_price

    def session(self, *prices, delayed=False, code=None, **params):
        """Paid for. Each of `prices` is Stripe's id, or that and a quantity."""
        pairs = [price if isinstance(price, tuple) else (price, 1) for price in prices]
        params = {"mode": "payment", "success_url": "https://example.com"} | params
        lines = [{"price": price, "quantity": quantity} for price, quantity in pairs]
        made = self.api.checkout.sessions.create(params | {"line_items": lines})
        return self.stripe.complete_checkout(
            self.account, made.id, delayed=delayed, promotion_code=code
        )

    def link(self, price, reference=None, **params):
        lines = [{"price": price, "quantity": 1}]
        link = self.api.payment_links.create(params | {"line_items": lines})
        opened = self.stripe.open_payment_link(self.account, link.id, reference)
        return self.stripe.complete_checkout(self.account, opened["id"])

    def code(self, text, percent):
        coupon = self.api.coupons.create({"percent_off": percent, "duration": "forever"})
        promotion = {"type": "coupon", "coupon": coupon.id}
        self.api.promotion_codes.create({"promotion": promotion, "code": text})
