"""Tax codes. Stripe has hundreds, and the sandbox knows only common ones."""

from devstack.sandbox.errors import refused

_NUMBERS = """
    00000000 10000000 10010001 10101000 10102000 10102001 10103000 10103001 10103100 10103101
    10104001 10201000 10202000 10202001 10202003 10301000 10302000 10303000 10304000 10305000
    10401000 10401100 10401200 10402000 10402100 10402200 10501000 10502000 10503000 10505001
    10701100 20030000 20060045 20060048 20060058 20060158 20060258 30011000 35010000 40060003
    50021001 90000001 92010001 99999999
"""
TAX_CODES = frozenset(f"txcd_{number}" for number in _NUMBERS.split())


def check_tax_code(code: str | None) -> None:
    if code and code not in TAX_CODES:
        message = f"No such tax code: '{code}'. The sandbox knows only the common ones."
        raise refused(message, "tax_code", "resource_missing")
