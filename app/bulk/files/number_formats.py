"""What a workbook's number means, given the format that it is shown in."""

import re
from decimal import Context
from typing import NamedTuple

from app.bulk.files.grids import Fault, Number

# Windows locale ids and regions.
_DOLLARS = {"CAD": "1009 C0C CA", "AUD": "C09 AU", "NZD": "1409 NZ", "SGD": "4809 1004 SG"}
_DOLLARS |= {"MXN": "80A MX", "ARS": "2C0A AR", "CLP": "340A CL", "COP": "240A CO"}
# A spreadsheet keeps 15 digits, and writes 19.99 as 19.989999999999998.
_SHOWN = Context(prec=15, Emax=40, Emin=-40)
# A whole number may have been written by a program that keeps more.
_WHOLE = Context(prec=40, Emax=40)
DATE = Fault("holds a date or a time: format the column as text and type the value again")
PERCENTAGE = Fault("holds a percentage: format the column as a number or as text")
UNCALCULATED = Fault("holds a formula with no result: open the file and save it again")


class Format(NamedTuple):
    sign: str = ""
    digits: int = 0
    fault: Fault | None = None


PLAIN = Format()
# Formats that a workbook names by number alone. Those past 26 are East Asian and Thai.
_DATES = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82))
BUILT_IN = dict.fromkeys(_DATES, Format(fault=DATE))
BUILT_IN |= dict.fromkeys((9, 10, 67, 68), Format(fault=PERCENTAGE))


def _dollar(match: re.Match[str]) -> str:
    """`[$$-1009]` and `[$$-en-CA]` show a bare $, but name whose it is."""
    code = next((code for code, ids in _DOLLARS.items() if match[1].upper() in ids.split()), "$")
    return f"[${code}]"


def of_code(code: str) -> Format:
    code = re.sub(r"[_*].", "", code[:255].split(";")[0])
    bare = re.sub(r'\[[^]]*]|"[^"]*"|\\.|General', "", code, flags=re.IGNORECASE)
    if re.search("[dmyhs%]", bare, re.IGNORECASE):
        return Format(fault=PERCENTAGE if "%" in bare else DATE)
    code = re.sub(r"\[\$\$-(?:\w+-)?0*(\w+)]", _dollar, code)
    shown = re.sub(r"\[(?:\$([^]-]*))?[^]]*]|General", r"\1", code, flags=re.IGNORECASE)
    sign = re.sub(r'E[+-]|[\s"\\#0?.,@()+/-]', "", shown)
    return Format(sign, len(code) if set(code) == {"0"} else 0)


def number(text: str, shown: Format) -> Number | Fault:
    context = _WHOLE if text.isdigit() else _SHOWN
    try:
        value = context.create_decimal(text).normalize(context)
    except ArithmeticError:
        value = None
    if value is None or not value.is_finite():
        return Fault("holds a number that is out of range")
    return shown.fault or Number(value, shown.sign, shown.digits)


def error(text: str) -> Fault:
    return Fault(f"holds the error {text[:20]}")
