"""Amounts as people type them. One that could mean two things is refused, with both readings."""

import re
from contextlib import suppress
from decimal import Decimal
from functools import cache
from typing import Literal

from babel import Locale, UnknownLocaleError
from babel.core import get_global

from app.catalog import money

Mark = Literal[".", ","]

_LONGEST = 80
_SAME = str.maketrans("’‘`´，．＄￥￡−–—٫٬", "'''',.$¥£---.'")
_PARTS = re.compile(r"(\D*?) ?([.,]?\d(?:[\d.,' ]*\d)?(?:[eE][+-]\d\d?)?)(?:[.,]-{0,2})? ?(\D*)")
_GROUPING: dict[Mark, str] = {".": ",' ", ",": ".' "}
# Thousands come in threes, or in twos before the last three as in India.
_SPELLINGS = {
    mark: re.compile(
        rf"(?P<whole>\d*|(?!0)\d{{1,3}}(?P<gap>[{gaps}])(?:(?:\d{{3}}(?P=gap))*"
        rf"|(?:\d\d(?P=gap))+)\d{{3}})(?:[{mark}](?P<fraction>\d+))?(?P<power>[eE][+-]\d+)?"
    )
    for mark, gaps in _GROUPING.items()
}
# What a sign means when nothing else names the currency.
_USUAL = {"$": "usd", "us$": "usd", "€": "eur", "euro": "eur", "euros": "eur", "£": "gbp"}
_USUAL |= {"r$": "brl", "₹": "inr", "₩": "krw", "₪": "ils", "₦": "ngn", "₺": "try", "zł": "pln"}
_USUAL |= {"a$": "aud", "au$": "aud", "ca$": "cad", "nz$": "nzd", "hk$": "hkd", "mx$": "mxn"}
_USUAL |= {"kč": "czk", "lei": "ron", "₽": "rub", "руб": "rub", "₴": "uah", "грн": "uah"}
_USUAL |= {"zl": "pln", "tl": "try", "евро": "eur", "ευρώ": "eur", "sfr": "chf"}
# In a column's title these show that it holds money, though not in which currency.
SHARED_SIGNS = ("kr", "fr", "ft")
_ALSO = {"xof": "cfa fcfa f", "xaf": "cfa fcfa f", "jpy": "円", "cny": "元", "chf": "fr sfr"}
_ALSO |= {"inr": "rs", "kwd": "kd", "bhd": "bd", "jod": "jd", "cad": "c$", "sgd": "s$"}
# Whoever writes "$1,250" or "£1,250" in one of these means thousands.
_ENGLISH = ("usd", "gbp", "cad", "aud", "nzd")


def read_amount(
    text: str,
    currency: str,
    *,
    decimal_mark: Mark | None = None,
    inferred: bool = False,
    fractions: bool = False,
) -> Decimal:
    """The amount in major units. A `ValueError` says what is wrong, to follow the field's name.

    `decimal_mark` is the writer's habit, if known, and only settles an amount such as 1,250.
    If it was only `inferred`, it gives no amount a third decimal that its currency does not have.
    `fractions` says that this price may be finer than the currency's coins, as usage prices are.
    """
    before, digits, after = _parts(text)
    for sign in (before, after):
        if sign and not is_sign_of(sign, currency):
            raise ValueError(_wrong_sign(text, sign, currency))
    readings = _readings(digits)
    if not readings:
        raise _not_an_amount(text)
    small, large = min(readings.values()), max(readings.values())
    # 1.25E+03 is how a narrow column shows 1249.99.
    if "+" in digits and not small.same_quantum(small + money.to_major(0, currency)):
        raise ValueError(f'"{text.strip()}" may have been rounded: write the amount in full')
    if small == large:
        return small
    no_decimals = money.places(currency) == 0 and not fractions
    unlikely = no_decimals or (inferred and money.EXPONENTS[currency] < 3 and not fractions)
    if decimal_mark and not (unlikely and readings[decimal_mark] == small):
        return readings[decimal_mark]
    english = before in ("$", "£") and currency in _ENGLISH and "," in digits and not fractions
    if not decimal_mark and (no_decimals or english):
        return large
    low = write_amount(Decimal(money.exact(small)))
    raise ValueError(
        f'"{text.strip()}" could be {low} or {large} {currency.upper()}: write the one you mean'
    )


def write_amount(amount: Decimal) -> str:
    """Text that `read_amount` can only read as this amount: 1.125 gets a fourth decimal."""
    text = format(amount, "f")
    return text + "0" if len(set(_readings(text).values())) > 1 else text


def mark_shown(text: str) -> Mark | None:
    """The decimal mark that this amount proves its writer to use."""
    with suppress(ValueError):
        readings = _readings(_parts(text)[1])
        if len(readings) == 1:
            return next(iter(readings))
    return None


def currency_shown(text: str) -> str | None:
    """The currency that an amount's own sign or code names."""
    with suppress(ValueError):
        before, _, after = _parts(text)
        return currency_named(after) or currency_named(before)
    return None


def currency_named(sign: str) -> str | None:
    sign = _plain(sign)
    return sign if sign in money.EXPONENTS else _USUAL.get(sign)


def _parts(text: str) -> tuple[str, str, str]:
    """What stands before the number, the number, and what stands after it."""
    tidy = " ".join(re.sub("[\u200b\u200e\u200f]", "", text).translate(_SAME).split())
    tidy = re.sub(r"(?<=[^\W\d])\.", " ", tidy)  # The dot of "Rs.50" is no decimal point.
    tidy = re.sub(r"^(\d+) ?€ ?(\d\d)$", r"\1,\2 €", tidy)  # The French 5€50.
    tidy = re.sub(r"(?<=\d):-$", " kr", tidy.removesuffix(" TTC"))  # 95:- is in Swedish crowns.
    match = _PARTS.fullmatch(tidy) if len(tidy) <= _LONGEST else None
    if not match:
        raise _not_an_amount(text)
    if re.search(r"[-(]", match[1]) or match[3] == "-":
        raise ValueError("cannot be negative")
    return _plain(match[1].replace("+", "")), match[2], _plain(match[3])


def _plain(sign: str) -> str:
    return re.sub(r"[\s.\u200e\u200f]", "", sign.translate(_SAME)).lower()


def _readings(digits: str) -> dict[Mark, Decimal]:
    found = {}
    for mark, spelling in _SPELLINGS.items():
        match = spelling.fullmatch(digits)
        if match and not (match["gap"] and match["power"]):
            whole = re.sub(r"\D", "", match["whole"]) or "0"
            found[mark] = Decimal(f"{whole}.{match['fraction'] or ''}{match['power'] or ''}")
    return found


def is_sign_of(sign: str, currency: str) -> bool:
    sign = _plain(sign)
    if currency_named(sign) == currency or sign in _ALSO.get(currency, "").split():
        return True
    return sign in _local_signs(currency)


@cache
def _local_signs(currency: str) -> frozenset[str]:
    """How the currency is written in English and in its own countries."""
    code, signs = currency.upper(), set()
    for name in ("en", *(f"und_{land}" for land in get_global("all_currencies").get(code, ()))):
        with suppress(UnknownLocaleError):
            signs.add(_plain(Locale.parse(name).currency_symbols.get(code, code)))
    return frozenset(signs | {sign[-1] for sign in signs if sign.endswith(("$", "¥"))})


def _wrong_sign(text: str, sign: str, currency: str) -> str:
    code = currency.upper()
    if other := currency_named(sign):
        return f'"{text.strip()}" is in {other.upper()}, but the currency is {code}: change one'
    if not re.fullmatch(r"[^\W\d]{0,4}[^\w#]?", sign):
        return str(_not_an_amount(text))
    problem = f'"{text.strip()}" has "{sign}" in it, which is not a sign of the currency, {code}'
    return f"{problem}: state the file's currency" if sign in (*SHARED_SIGNS, "¥") else problem


def _not_an_amount(text: str) -> ValueError:
    return ValueError(f'"{text.strip()[:_LONGEST]}" is not an amount, such as 19.99 or 19,99')
