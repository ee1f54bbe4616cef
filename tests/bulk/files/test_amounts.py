from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.bulk.files.amounts import read_amount, write_amount


@pytest.mark.parametrize(
    ("text", "currency", "meant"),
    [
        ("19,99", "eur", "19.99"),
        ("$1,250.00", "usd", "1250"),
        ("$1,250", "usd", "1250"),
        ("1 250,00 €", "eur", "1250"),
        ("1\u202f250,5\xa0EUR", "eur", "1250.5"),
        ("1.250.000", "idr", "1250000"),
        ("Fr. 1’250.–", "chf", "1250"),
        ("Rs.50", "inr", "50"),
        ("₹1,25,000.50", "inr", "125000.5"),
        ("25.000 F CFA", "xof", "25000"),
        ("￥１，０００", "jpy", "1000"),
        ("$ 12", "cad", "12"),
        ("99 kr", "sek", "99"),
        (".5", "usd", "0.5"),
        ("0,125", "kwd", "0.125"),
        ("1250,500", "kwd", "1250.5"),
        ("2.5000E+04", "xof", "25000"),
        ("1.999E+01", "usd", "19.99"),
        ("2,5E-05", "usd", "0.000025"),
    ],
)
def test_an_amount_is_read_as_its_writer_meant_it(text, currency, meant):
    assert read_amount(text, currency) == Decimal(meant)


@pytest.mark.parametrize(
    ("text", "currency", "options", "problem"),
    [
        ("1,250", "kwd", {}, "1.25 or 1250 KWD"),
        ("19.999", "usd", {}, "19.9990 or 19999 USD"),
        ("$1,250", "usd", {"fractions": True}, "1.25 or 1250"),
        ("1.500", "jpy", {"fractions": True}, "1.5 or 1500"),
        ("25.000", "xof", {"decimal_mark": "."}, "25 or 25000"),
        ("19,99 €", "usd", {}, "is in EUR, but the currency is USD"),
        ("$5", "eur", {}, "is in USD, but the currency is EUR"),
        ("CA$5", "usd", {}, "is in CAD"),
        ("1.250E+03", "usd", {}, "rounded"),
        ("5k", "usd", {}, "not a sign"),
        ("50¢", "usd", {}, "not a sign"),
        ("-5", "usd", {}, "negative"),
        ("($5.00)", "usd", {}, "negative"),
        *(
            (text, "usd", {}, "not an amount")
            for text in ("", "free", "1,2,3", "19 99", "#DIV/0!", "5-10", "1,25.00", "9" * 99)
        ),
    ],
)
def test_a_doubtful_amount_is_refused_with_the_cause(text, currency, options, problem):
    with pytest.raises(ValueError, match=problem):
        read_amount(text, currency, **options)


def test_the_writers_habit_settles_only_what_is_ambiguous():
    assert read_amount("1,250", "kwd", decimal_mark=",") == Decimal("1.25")
    assert read_amount("1,250", "kwd", decimal_mark=".") == 1250
    assert read_amount("19.99", "usd", decimal_mark=",") == Decimal("19.99")


@given(st.integers(0, 10**8), st.integers(0, 14), st.sampled_from([None, ".", ","]))
def test_a_written_amount_has_one_reading(digits, places, mark):
    amount = Decimal(digits).scaleb(-places)
    assert read_amount(write_amount(amount), "usd", decimal_mark=mark) == amount
