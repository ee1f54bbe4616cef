from decimal import Decimal

import pytest

from tests.contract.support import MONTHLY, ids, refused, tiered, unique


@pytest.mark.parametrize(
    "change", [{"unit_amount": 1}, {"currency": "eur"}, {"recurring": MONTHLY}]
)
def test_terms_cannot_change(api, new_price, change):
    id = new_price().id
    with refused():
        api.prices.update(id, change)


def test_we_cannot_choose_a_price_id(new_price):
    with refused("parameter_unknown"):
        new_price(id=unique("price"))


def test_the_default_must_move_before_its_price_is_archived(api, product, new_price):
    old, new = new_price(), new_price(unit_amount=2000)
    api.products.update(product.id, {"default_price": old.id})
    with refused(match="default price"):
        api.prices.update(old.id, {"active": False})
    api.products.update(product.id, {"default_price": new.id})
    assert not api.prices.update(old.id, {"active": False}).active


def test_an_empty_string_unsets_the_default(api, product, new_price):
    price = new_price()
    api.products.update(product.id, {"default_price": price.id})
    assert api.products.update(product.id, {"default_price": ""}).default_price is None
    assert not api.prices.update(price.id, {"active": False}).active


def test_the_default_must_be_active_and_the_products_own(api, product, new_price):
    other = api.products.create({"name": "Other"})
    for price in (new_price(active=False), new_price(product=other.id)):
        with refused():
            api.products.update(product.id, {"default_price": price.id})


@pytest.mark.parametrize("active", [True, False])
def test_a_lookup_key_has_one_holder_that_a_list_finds(api, new_price, active):
    key = unique("key")
    holder = new_price(lookup_key=key, active=active)
    with refused():
        new_price(lookup_key=key)
    assert ids(api.prices.list({"lookup_keys": [key], "active": active})) == [holder.id]


def test_a_lookup_key_can_be_moved_and_cleared(api, new_price):
    key = unique("key")
    old, new = new_price(lookup_key=key), new_price(lookup_key=key, transfer_lookup_key=True)
    assert (api.prices.retrieve(old.id).lookup_key, new.lookup_key) == (None, key)
    assert api.prices.update(new.id, {"lookup_key": ""}).lookup_key is None


def test_a_list_takes_ten_lookup_keys(api):
    keys = [unique("key") for _ in range(11)]
    assert ids(api.prices.list({"lookup_keys": keys[:10]})) == []
    with refused():
        api.prices.list({"lookup_keys": keys})


def test_archived_prices_are_listed_when_asked_for(api, product, new_price):
    active, archived = new_price(), new_price(active=False)
    assert ids(api.prices.list({"product": product.id, "active": True})) == [active.id]
    assert ids(api.prices.list({"product": product.id, "active": False})) == [archived.id]


def test_tiers_are_absent_unless_expanded(api, product, new_price):
    price = new_price(recurring=MONTHLY, **tiered())
    assert "tiers" not in price
    (listed,) = api.prices.list({"product": product.id, "expand": ["data.tiers"]}).data
    for expanded in (listed, api.prices.retrieve(price.id, {"expand": ["tiers"]})):
        assert [(t.up_to, t.unit_amount, t.flat_amount) for t in expanded.tiers] == [
            (10, 100, None),
            (None, 50, 200),
        ]


def test_expanding_in_a_list_needs_the_data_prefix(api):
    with refused():
        api.prices.list({"expand": ["tiers"]})


def test_a_fractional_amount_is_exact_and_has_no_integer_form(new_price):
    tiny = Decimal("0.000000000125")
    fraction = new_price(unit_amount=None, unit_amount_decimal=tiny, recurring=MONTHLY)
    whole = new_price(unit_amount=None, unit_amount_decimal=Decimal("1500.0"))
    assert (fraction.unit_amount, fraction.unit_amount_decimal) == (None, tiny)
    assert (whole.unit_amount, whole.unit_amount_decimal) == (1500, Decimal(1500))


def test_pay_what_you_want_has_bounds_and_no_amount(new_price):
    bounds = {"minimum": 500, "preset": 1000, "maximum": 5000}
    price = new_price(unit_amount=None, custom_unit_amount={"enabled": True} | bounds)
    assert (price.unit_amount, price.custom_unit_amount.to_dict()) == (None, bounds)


@pytest.mark.parametrize(("interval", "most"), [("week", 156), ("month", 36), ("year", 3)])
def test_an_interval_is_at_most_three_years(new_price, interval, most):
    longest = {"interval": interval, "interval_count": most}
    assert new_price(recurring=longest).recurring.interval_count == most
    with refused():
        new_price(recurring=longest | {"interval_count": most + 1})


def test_a_price_keeps_trial_days(new_price):
    assert (
        new_price(recurring=MONTHLY | {"trial_period_days": 14}).recurring.trial_period_days == 14
    )


def test_tax_behavior_can_be_set_once(api, new_price):
    id = new_price().id
    assert api.prices.update(id, {"tax_behavior": "inclusive"}).tax_behavior == "inclusive"
    with refused():
        api.prices.update(id, {"tax_behavior": "exclusive"})


@pytest.mark.parametrize(("currency", "amount"), [("JPY", 80), ("xof", 5000), ("isk", 50_000)])
def test_amounts_are_kept_as_sent_and_currencies_in_lower_case(new_price, currency, amount):
    price = new_price(currency=currency, unit_amount=amount)
    assert (price.currency, price.unit_amount) == (currency.lower(), amount)


CUSTOM = {"unit_amount": None, "custom_unit_amount": {"enabled": True}}
BAD_TERMS = {
    "negative": {"unit_amount": -1},
    "fraction as integer": {"unit_amount": 9.5},
    "no amount": {"unit_amount": None},
    "two amounts": {"unit_amount_decimal": Decimal(5)},
    "13 places": {"unit_amount": None, "unit_amount_decimal": Decimal("0.1234567890123")},
    "unknown currency": {"currency": "zzz"},
    "part of a krona": {"currency": "isk", "unit_amount": 550},
    "unknown interval": {"recurring": {"interval": "quarter"}},
    "unknown product": {"product": "prod_nowhere"},
    "one-time tiers": tiered(),
    "no open tier": tiered(tiers=[{"up_to": 5, "unit_amount": 1}]) | {"recurring": MONTHLY},
    "recurring custom amount": CUSTOM | {"recurring": MONTHLY},
    "tiny minimum": CUSTOM | {"custom_unit_amount": {"enabled": True, "minimum": 1}},
    "metered without a meter": {"recurring": MONTHLY | {"usage_type": "metered"}},
    "aggregate_usage": {"recurring": MONTHLY | {"aggregate_usage": "max"}},
}


@pytest.mark.parametrize("case", BAD_TERMS)
def test_bad_terms_are_refused(new_price, case):
    with refused():
        new_price(**BAD_TERMS[case])
