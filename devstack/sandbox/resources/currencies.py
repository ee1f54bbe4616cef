"""The currencies that Stripe takes, and its rules for amounts in them."""

from devstack.sandbox.errors import invalid

_CODES = """
    aed afn all amd ang aoa ars aud awg azn bam bbd bdt bgn bhd bif bmd bnd bob brl bsd bwp byn
    bzd cad cdf chf clp cny cop crc cve czk djf dkk dop dzd egp etb eur fjd fkp gbp gel ghs gip
    gmd gnf gtq gyd hkd hnl htg huf idr ils inr isk jmd jod jpy kes kgs khr kmf krw kwd kyd kzt
    lak lbp lkr lrd lsl mad mdl mga mkd mmk mnt mop mur mvr mwk mxn myr mzn nad ngn nio nok npr
    nzd omr pab pen pgk php pkr pln pyg qar ron rsd rub rwf sar sbd scr sek sgd shp sle sos srd
    std szl thb tjs tnd top try ttd twd tzs uah ugx usd uyu uzs vnd vuv wst xaf xcd xcg xof xpf
    yer zar zmw
"""
_ZERO_DECIMAL = "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf"
_THREE_DECIMAL = "bhd jod kwd omr tnd"

CURRENCIES = frozenset(_CODES.split())
DECIMALS = dict.fromkeys(_ZERO_DECIMAL.split(), 0) | dict.fromkeys(_THREE_DECIMAL.split(), 3)
# Amounts in these currencies must be a multiple of the step.
STEPS = dict.fromkeys(_THREE_DECIMAL.split(), 10) | {"isk": 100, "ugx": 100}
MAX_AMOUNT = 99_999_999
# The limits on a charge by any payment method. Cards often go higher.
LARGER_MAX_AMOUNT = {"idr": 999_999_999_999, "cop": 9_999_999_999, "inr": 999_999_999}
# Old objects still hold these, but nothing new can be priced or sold in them.
RETIRED = frozenset({"bgn"})
# The real minimum follows exchange rates, so other currencies need only be above zero.
MINIMUM_CHARGE = {"usd": 50, "eur": 50, "gbp": 30, "cad": 50, "aud": 50, "chf": 50, "jpy": 50}


def checked_currency(code: str, param: str = "currency") -> str:
    if code.lower() not in CURRENCIES:
        raise invalid(f"Invalid currency: {code}.", param)
    return code.lower()


def check_not_retired(code: str, param: str = "currency") -> None:
    if code.lower() in RETIRED:
        raise invalid(f"Invalid currency: {code} is no longer supported.", param)


def max_amount(currency: str) -> int:
    return LARGER_MAX_AMOUNT.get(currency, MAX_AMOUNT)


def check_amount(amount: int, currency: str, param: str) -> None:
    if not 0 <= amount <= max_amount(currency):
        raise invalid(f"Invalid {param}: must be between 0 and {max_amount(currency)}.", param)
    if amount % STEPS.get(currency, 1):
        raise invalid(f"Amounts in {currency} must be divisible by {STEPS[currency]}.", param)


def minimum_charge(currency: str) -> int:
    return MINIMUM_CHARGE.get(currency, 1)
