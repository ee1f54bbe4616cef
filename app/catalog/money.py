"""Currencies, and exact conversion between major and minor units by Stripe's table."""

from decimal import Context, Decimal, Inexact
from fractions import Fraction
from math import floor

# Whole, except for the unit of a usage or tiered price, which may cost a fraction of a cent.
Minor = int | Decimal

MAX_MINOR = 99_999_999
# Stripe allows more digits where a unit is worth little.
_LARGER = {"idr": 999_999_999_999, "cop": 9_999_999_999, "inr": 999_999_999}
FRACTION_PLACES = 12

_ZERO_DECIMAL = "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf"
_THREE_DECIMAL = "bhd jod kwd omr tnd"
_TWO_DECIMAL = """
    aed afn all amd ang aoa ars aud awg azn bam bbd bdt bgn bmd bnd bob brl bsd bwp byn bzd cad
    cdf chf cny cop crc cve czk dkk dop dzd egp etb eur fjd fkp gbp gel gip gmd gtq gyd hkd hnl
    htg huf idr ils inr isk jmd kes kgs khr kyd kzt lak lbp lkr lrd lsl mad mdl mkd mmk mnt mop
    mur mvr mwk mxn myr mzn nad ngn nio nok npr nzd pab pen pgk php pkr pln qar ron rsd rub sar
    sbd scr sek sgd shp sle sos srd std szl thb tjs top try ttd twd tzs uah usd uyu uzs wst xcd
    xcg yer zar zmw"""

EXPONENTS = {
    code: exponent
    for codes, exponent in ((_ZERO_DECIMAL, 0), (_TWO_DECIMAL, 2), (_THREE_DECIMAL, 3))
    for code in codes.split()
}

# Stripe counts ISK in hundredths but takes whole krónur, and wants a three-decimal amount to
# end in 0.
_STEPS = {"isk": 100} | dict.fromkeys(_THREE_DECIMAL.split(), 10)

# Old prices still hold these, but Stripe takes no new one.
RETIRED = {"bgn": "BGN is no longer taken: Bulgaria uses the euro"}

# Stripe's smallest charge, for accounts that settle in the currency. Elsewhere it follows rates.
MINIMUM_CHARGE = {"gbp": 30} | dict.fromkeys("aud cad chf eur jpy nzd sgd usd".split(), 50)

# Rounding is an error here, never a way out.
_EXACT = Context(prec=200, traps=[Inexact])


def currency_code(text: str) -> str:
    code = text.strip().lower()
    if code == "ugx":
        raise ValueError("UGX is not supported: Stripe documents two different units for it")
    if code not in EXPONENTS:
        raise ValueError("must be a three-letter currency code that Stripe supports, such as usd")
    return code


def step(currency: str) -> int:
    """The smallest chargeable amount, in minor units."""
    return _STEPS.get(currency, 1)


def largest(currency: str) -> int:
    """The largest amount that Stripe takes, in minor units."""
    return _LARGER.get(currency, MAX_MINOR)


def places(currency: str) -> int:
    """How many decimals a chargeable amount has."""
    return EXPONENTS[currency] - (len(str(step(currency))) - 1)


def exact(amount: Minor) -> Minor:
    """An int when the amount is whole, else a Decimal with no trailing zeros."""
    return int(amount) if amount == int(amount) else Decimal(amount).normalize(_EXACT)


def to_minor(major: Decimal, currency: str) -> Minor:
    return exact(major.scaleb(EXPONENTS[currency], _EXACT))


def to_major(minor: Minor, currency: str) -> Decimal:
    major = Decimal(minor).scaleb(-EXPONENTS[currency], _EXACT)
    if isinstance(minor, int) and currency not in _STEPS:
        return major
    if minor % step(currency):
        return major.normalize(_EXACT)
    return major.quantize(Decimal(1).scaleb(-places(currency)), context=_EXACT)


def chargeable(minor: Fraction, currency: str) -> int:
    """Rounded half up to an amount that the currency can charge."""
    return floor(minor / step(currency) + Fraction(1, 2)) * step(currency)


def finest(minor: Fraction) -> Minor:
    """Rounded half up to the smallest fraction that Stripe takes for a unit of usage."""
    digits = floor(minor * 10**FRACTION_PLACES + Fraction(1, 2))
    return exact(Decimal(digits).scaleb(-FRACTION_PLACES, _EXACT))


def percent_of(minor: Minor, percent: Decimal, currency: str) -> int:
    return chargeable(Fraction(minor) * Fraction(percent) / 100, currency)


def worded(minor: Minor, currency: str, in_minor: bool = False) -> str:
    return str(minor) if in_minor else f"{to_major(minor, currency)} {currency.upper()}"


def amount_problem(
    minor: Minor, currency: str, *, fractions: bool = False, in_minor: bool = False
) -> str | None:
    """Why Stripe could not charge this amount, if there is a reason.

    `in_minor` words it for someone who stated the amount in minor units.
    """
    code = currency.upper()
    if minor < 0:
        return "cannot be negative"
    if minor > (most := largest(currency)):
        return f"cannot be more than {worded(most - most % step(currency), currency, in_minor)}"
    if fractions and isinstance(minor, Decimal):
        if minor.scaleb(FRACTION_PLACES, _EXACT) % 1:
            most = FRACTION_PLACES + (0 if in_minor else EXPONENTS[currency])
            return f"can have at most {most} decimals in {code}"
    elif minor % step(currency):
        if in_minor:
            whole = "a whole number" if step(currency) == 1 else f"a multiple of {step(currency)}"
            return f"must be {whole}: it counts the smallest unit of {code}"
        smallest = to_major(step(currency), currency)
        return f"has too many decimals: {code} amounts go in steps of {smallest}"
    return None
