"""Sales that our checkout did not make, as they happen and long after."""

import secrets
from typing import Any

from devstack.rehearsal import paying
from devstack.rehearsal.actions import Sale, default_price, expect_access, expect_orders, on_sale
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run, step
from devstack.rehearsal.steps import setup

_KEY = "rehearsal_user"


@step("The platform says where its old checkout names the buyer")
def reference(run: Run) -> None:
    run.need(setup.charges)
    run.need(setup.events)
    wanted = {"reference_from": f"metadata.{_KEY}"}
    path = f"/admin/creators/{run.require_seller().id}"
    run.check("the creator", run.stack.admin.patch(path, **wanted), wanted)


def _sell(
    run: Run, product: Json, lines: list[Json], card: paying.Card = paying.VISA, **params: Any
) -> Sale:
    run.need(reference)
    buyer = f"buyer-{secrets.token_hex(4)}"
    named = {"metadata": {_KEY: buyer}}
    session = run.stripe.post(
        "/v1/checkout/sessions",
        line_items=lines,
        success_url="https://example.com/thanks",
        managed_payments={"enabled": False},
        **({"mode": "payment"} | params),
        **({"subscription_data": named} if "mode" in params else named),
    )
    paying.pay(run.stripe, session, f"{buyer}@example.com", card)
    path = f"/v1/checkout/sessions/{session['id']}"
    session = run.expect("the checkout", lambda: run.stripe.get(path), {"status": "complete"})
    return Sale(product, buyer, session, None)


def _one(price_id: str) -> Json:
    return {"price": price_id, "quantity": 1}


def _ours(product: Json) -> Json:
    return _one(default_price(product)["stripe_price_id"])


def _in_stripe(run: Run, name: str, **terms: Any) -> Json:
    price = {"currency": "usd", "unit_amount": 100} | terms
    return run.stripe.post("/v1/products", name=f"Rehearsal: {name}", default_price_data=price)


@step("Someone else's session is an order, with our product as the last of eleven lines")
def long_cart(run: Run) -> None:
    product = on_sale(run, "in a cart", price="20.00")
    others = [_one(_in_stripe(run, f"other {n}")["default_price"]) for n in range(10)]
    sale = _sell(run, product, [*others, _ours(product)])
    line = {"product_id": product["id"], "quantity": 1, "amount_minor": 2000}
    expect_orders(run, sale, {"source": "stripe", "amount_minor": 3000, "lines": [line]})
    expect_access(run, sale, True)


@step("A session's invoice shares its payment, so the two are one order")
def receipt(run: Run) -> None:
    product = on_sale(run, "with a receipt", price="20.00")
    sale = _sell(run, product, [_ours(product)], invoice_creation={"enabled": True})
    paid_by = {"type": "payment_intent", "payment_intent": sale.session["payment_intent"]}
    run.expect(
        "the invoice's payments",
        lambda: run.stripe.get("/v1/invoice_payments", payment=paid_by)["data"],
        [{"status": "paid"}],
    )
    run.expect(
        "the product's orders",
        lambda: run.shop.get("/api/orders", product_id=product["id"])["data"],
        [{"checkout_id": sale.session["id"], "status": "paid"}],
    )


@step("A subscription made elsewhere shows its buyer, its code and its discount")
def subscription(run: Run) -> None:
    terms = {"product_type": "subscription", "billing_interval": "month", "price": "20.00"}
    product, code = on_sale(run, "old plan", **terms), f"REHEARSAL{secrets.token_hex(4).upper()}"
    coupon = run.stripe.post("/v1/coupons", id=f"rehearsal_{secrets.token_hex(10)}", percent_off=25)
    promotion = {"type": "coupon", "coupon": coupon["id"]}
    made = run.stripe.post("/v1/promotion_codes", code=code, promotion=promotion)
    discounts = [{"promotion_code": made["id"]}]
    sale = _sell(run, product, [_ours(product)], mode="subscription", discounts=discounts)
    wanted = {"promotion_code": code, "discount_minor": 500, "lines": [{"amount_minor": 1500}]}
    expect_orders(run, sale, wanted)
    expect_access(run, sale, True)


@step("An import brings past sales, with their refunds and disputes, from Stripe's lists")
def past_sales(run: Run) -> None:
    once = _in_stripe(run, "old print", unit_amount=2000)
    monthly = _in_stripe(run, "old club", unit_amount=900, recurring={"interval": "month"})
    refunded = _sell(run, once, [_one(once["default_price"])])
    disputed = _sell(run, once, [_one(once["default_price"])], paying.DISPUTED)
    began = _sell(run, monthly, [_one(monthly["default_price"])], mode="subscription")
    run.stripe.post("/v1/refunds", payment_intent=refunded.session["payment_intent"], amount=500)

    job = run.shop.post(
        "/api/stripe/import", sales=True, stripe_product_ids=[once["id"], monthly["id"]]
    )
    path = f"/api/jobs/{job['job_id']}"
    run.expect("the import", lambda: run.shop.get(path), {"state": "done", "errors": []})
    expect_orders(run, refunded, {"amount_minor": 2000, "refunded_minor": 500})
    expect_orders(run, disputed, {"dispute": "open"})
    expect_orders(run, began, {"amount_minor": 900, "checkout_id": began.session["id"]})
