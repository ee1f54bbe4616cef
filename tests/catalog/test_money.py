"""Money is exact."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.catalog import money


@given(st.sampled_from(sorted(money.EXPONENTS)), st.integers(0, money.MAX_MINOR))
def test_any_amount_survives_the_trip_to_major_units_and_back(currency, minor):
    back = money.to_minor(money.to_major(minor, currency), currency)
    assert (back, type(back)) == (minor, int)


@pytest.mark.parametrize(
    ("minor", "currency", "text"),
    [
        (1990, "usd", "19.90"),
        (80, "jpy", "80"),
        (50000, "isk", "500"),
        (1250, "kwd", "1.25"),
        (Decimal("0.000000000001"), "usd", "0.00000000000001"),
    ],
)
def test_major_units_have_the_decimals_that_can_be_charged(minor, currency, text):
    assert format(money.to_major(minor, currency), "f") == text


def test_more_digits_than_a_default_decimal_holds_are_not_rounded_away():
    minor = money.to_minor(Decimal("1." + "0" * 35 + "1"), "usd")
    assert "too many decimals" in money.amount_problem(minor, "usd")
    assert "at most 14 decimals" in money.amount_problem(minor, "usd", fractions=True)
