import pytest

from tests.contract.support import DAY, days_ahead, fee, ids, one, refused, unique

FIVE_OFF = {"amount_off": 500, "currency": "usd"}
TAXED = {"automatic_tax": {"enabled": True}}


@pytest.fixture
def new_code(api):
    def create(coupon=None, **params):
        id = api.coupons.create(coupon or {"percent_off": 25}).id
        promotion = {"promotion": {"type": "coupon", "coupon": id}, "code": unique("SAVE")}
        return api.promotion_codes.create(promotion | params)

    return create


def using(code):
    return {"discounts": [{"promotion_code": code.id}]}


def test_a_code_is_found_in_any_case_and_hides_its_coupon(api, new_code, product):
    code = new_code({"percent_off": 25, "applies_to": {"products": [product.id]}})
    assert isinstance(code.promotion.coupon, str)
    assert "applies_to" not in api.coupons.retrieve(code.promotion.coupon)
    params = {"code": code.code.swapcase(), "expand": ["data.promotion.coupon.applies_to"]}
    (found,) = api.promotion_codes.list(params).data
    assert found.promotion.coupon.applies_to.products == [product.id]
    with refused():
        new_code(code=code.code.lower())


def test_an_expired_or_used_up_code_is_inactive(api, sandbox, buy, checkout, new_code):
    dated, single = new_code(expires_at=days_ahead(1)), new_code(max_redemptions=1)
    orphan = new_code()
    api.coupons.delete(orphan.promotion.coupon)
    buy("payment", fee(), **using(single))
    sandbox.advance_clock(2 * DAY)
    assert ids(api.promotion_codes.list({"active": True})) == []
    for code in (dated, single, orphan):
        assert ids(api.promotion_codes.list({"code": code.code})) == [code.id]
        with refused():
            checkout("payment", fee(), **using(code))


def test_a_code_keeps_to_its_restrictions(checkout, new_code, customer, product):
    minimum = {"minimum_amount": 200, "minimum_amount_currency": "usd"}
    for code in (
        new_code(restrictions=minimum),
        new_code(customer=customer.id),
        new_code({"amount_off": 50, "currency": "eur"}),
        new_code({"percent_off": 5, "applies_to": {"products": [product.id]}}),
    ):
        with refused():
            checkout("payment", fee(), **using(code))


def test_a_first_time_code_is_not_for_a_returning_customer(buy, checkout, new_code, customer):
    code = new_code(restrictions={"first_time_transaction": True})
    buy("payment", fee(), customer=customer.id, **using(code))
    with refused():
        checkout("payment", fee(), customer=customer.id, **using(code))


@pytest.mark.parametrize(("coupon", "off"), [({"percent_off": 10}, 115), (FIVE_OFF, 500)])
def test_a_discount_lowers_the_total(checkout, new_price, new_code, coupon, off):
    session = checkout("payment", one(new_price()), fee(), **using(new_code(coupon)))
    assert (session.amount_subtotal, session.amount_total) == (1150, 1150 - off)
    assert session.total_details.amount_discount == off


def test_a_session_takes_one_discount_and_none_on_a_chosen_amount(checkout, new_price, new_code):
    discount = using(new_code())
    with refused():
        checkout("payment", fee(), discounts=discount["discounts"] * 2)
    with refused():
        checkout("payment", fee(), allow_promotion_codes=True, **discount)
    chosen = new_price(unit_amount=None, custom_unit_amount={"enabled": True})
    with refused():
        checkout("payment", one(chosen), **discount)


def test_a_code_typed_on_the_page_leaves_the_fee_as_it_was(
    api, sandbox, account, checkout, new_price, new_code
):
    params = {"allow_promotion_codes": True, "payment_intent_data": {"application_fee_amount": 100}}
    id = checkout("payment", one(new_price()), **params).id
    done = sandbox.complete_checkout(account, id, promotion_code=new_code().code)
    intent = api.payment_intents.retrieve(done["payment_intent"])
    assert (intent.amount, intent.application_fee_amount) == (750, 100)


def test_a_whole_discount_needs_no_payment(buy, new_code):
    done = buy("payment", fee(), **using(new_code({"percent_off": 100})))
    assert (done["payment_status"], done["payment_intent"]) == ("no_payment_required", None)


@pytest.mark.parametrize(
    ("lasts", "totals"),
    [
        ({"duration": "once"}, [1000, 1000]),
        ({"duration": "repeating", "duration_in_months": 2}, [750, 1000]),
        ({"duration": "forever"}, [750, 750]),
    ],
)
def test_a_coupon_lasts_for_its_duration(sandbox, account, buy, monthly, new_code, lasts, totals):
    done = buy("subscription", monthly, **using(new_code({"percent_off": 25} | lasts)))
    assert done["amount_total"] == 750
    for total in totals:
        sandbox.advance_clock(32 * DAY)
        assert sandbox.renew(account, done["subscription"])["amount_paid"] == total


def test_an_amount_off_does_not_go_with_a_prorated_anchor(checkout, monthly, new_code):
    anchored = {"subscription_data": {"billing_cycle_anchor": days_ahead(10)}}
    assert checkout("subscription", monthly, **anchored, **using(new_code())).status == "open"
    with refused():
        checkout("subscription", monthly, **anchored, **using(new_code(FIVE_OFF)))


def test_tax_needs_settings_and_the_customers_address(api, sandbox, account, checkout, customer):
    assert api.tax.settings.retrieve().status == "pending"
    with refused():
        checkout("payment", fee(), **TAXED)
    sandbox.set_tax(account)
    assert api.tax.settings.retrieve().status == "active"
    with refused("customer_tax_location_invalid"):
        checkout("payment", fee(), customer=customer.id, **TAXED)
    with refused():
        checkout("payment", fee(), customer_update={"address": "auto"}, **TAXED)
    checkout("payment", fee(), customer=customer.id, customer_update={"address": "auto"}, **TAXED)


@pytest.mark.parametrize(
    ("percent", "behavior", "tax", "total"),
    [(25, "exclusive", 250, 1250), (25, "inclusive", 200, 1000), (0, "exclusive", 0, 1000)],
)
def test_tax_is_known_only_once_the_buyer_pays(
    sandbox, account, checkout, new_price, percent, behavior, tax, total
):
    sandbox.set_tax(account, percent)
    session = checkout("payment", one(new_price(tax_behavior=behavior)), **TAXED)
    assert session.amount_total == 1000
    done = sandbox.complete_checkout(account, session.id)
    assert (done["total_details"]["amount_tax"], done["amount_total"]) == (tax, total)


def test_a_percentage_fee_is_of_the_total_with_tax(api, sandbox, account, buy, monthly, new_code):
    sandbox.set_tax(account, 20)
    options = {"subscription_data": {"application_fee_percent": 10}}
    done = buy("subscription", monthly, **options, **TAXED, **using(new_code()))
    sandbox.renew(account, done["subscription"])
    paid = [(charge.amount, charge.application_fee_amount) for charge in api.charges.list()]
    assert paid == [(1200, 120), (900, 90)]
