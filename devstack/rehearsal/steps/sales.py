"""One-time sales, and the money that goes back."""

import secrets

from devstack.rehearsal import paying
from devstack.rehearsal.actions import Sale, buy, expect_access, expect_orders, on_sale
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run, step


@step("A product is ready to sell")
def product(run: Run) -> Json:
    return on_sale(run, "print", price="20.00")


def _charge(run: Run, sale: Sale) -> Json:
    path = f"/v1/payment_intents/{sale.session['payment_intent']}"
    return dict(run.stripe.get(path, expand=["latest_charge"])["latest_charge"])


@step("A buyer pays at our checkout")
def payment(run: Run) -> Sale:
    return buy(run, run.need(product), 2000)


@step("Checkout has Managed Payments off, whatever the account's default")
def managed_payments(run: Run) -> None:
    session = run.stripe.get(f"/v1/checkout/sessions/{run.need(payment).session['id']}")
    is_on = (session.get("managed_payments") or {}).get("enabled", False)
    run.check("Managed Payments", is_on, False)


@step("Stripe takes the platform's fee")
def platform_fee(run: Run) -> None:
    wanted = {"amount": 2000, "paid": True, "application_fee_amount": 200}
    run.check("the charge", _charge(run, run.need(payment)), wanted)


@step("The sale is one paid order, and gives access")
def order(run: Run) -> Sale:
    sale = run.need(payment)
    expect_access(run, sale, True)
    expect_orders(run, sale, {"status": "paid", "amount_minor": 2000, "application_fee_minor": 200})
    return sale


@step("A partial refund keeps access, and a full one ends it")
def refund(run: Run) -> None:
    sale = run.need(order)
    run.stripe.post("/v1/refunds", payment_intent=sale.session["payment_intent"], amount=500)
    expect_orders(run, sale, {"status": "paid", "refunded_minor": 500})
    expect_access(run, sale, True)
    run.stripe.post("/v1/refunds", payment_intent=sale.session["payment_intent"])
    expect_access(run, sale, False)
    expect_orders(run, sale, {"status": "refunded", "refunded_minor": 2000})


def _disputed(run: Run, evidence: str) -> Sale:
    """In test mode, the evidence's words decide the dispute."""
    sale = buy(run, run.need(product), 2000, card=paying.DISPUTED)
    expect_orders(run, sale, {"status": "disputed", "dispute": "open"})
    [dispute] = run.stripe.get("/v1/disputes", payment_intent=sale.session["payment_intent"])[
        "data"
    ]
    answer = {"uncategorized_text": evidence}
    run.stripe.post(f"/v1/disputes/{dispute['id']}", evidence=answer, submit=True)
    return sale


@step("A dispute shows on its order, which is paid again once the dispute is won")
def dispute_won(run: Run) -> None:
    sale = _disputed(run, "winning_evidence")
    expect_orders(run, sale, {"status": "paid", "dispute": "won"})
    expect_access(run, sale, True)


@step("A lost dispute ends access")
def dispute_lost(run: Run) -> None:
    sale = _disputed(run, "losing_evidence")
    expect_orders(run, sale, {"status": "disputed", "dispute": "lost"})
    expect_access(run, sale, False)


@step("The longest descriptor is cut to fit after the account's prefix")
def descriptor(run: Run) -> None:
    longest = "REHEARSAL FIELD GUIDES"
    sale = buy(run, on_sale(run, "described", price=20, statement_descriptor=longest), 2000)
    charge = _charge(run, sale)
    shown = charge["calculated_statement_descriptor"].partition("*")[2].strip()
    run.check("the start of its suffix", shown[:5], longest[:5])
    run.check("all of the suffix that we sent", shown, charge["statement_descriptor_suffix"])


@step("A creator's promotion code lowers the total, and the platform's fee with it")
def promotion_code(run: Run) -> None:
    code = f"REHEARSAL{secrets.token_hex(4).upper()}"
    coupon = run.stripe.post("/v1/coupons", id=f"rehearsal_{secrets.token_hex(10)}", percent_off=25)
    promotion = {"type": "coupon", "coupon": coupon["id"]}
    run.stripe.post("/v1/promotion_codes", code=code, promotion=promotion)
    sale = buy(run, run.need(product), 1500, promotion_code=code)
    run.check("the charge", _charge(run, sale), {"amount": 1500, "application_fee_amount": 150})


@step("A buyer pays an amount of their own choice, in krónur, with a fee in whole krónur")
def chosen_amount(run: Run) -> None:
    terms = {"pricing_model": "pay_what_you_want", "price": 1000, "minimum_amount": 500}
    sale = buy(run, on_sale(run, "tip", currency="isk", **terms), 123400, amount=1234)
    run.check("the charge", _charge(run, sale), {"amount": 123400, "application_fee_amount": 12300})
