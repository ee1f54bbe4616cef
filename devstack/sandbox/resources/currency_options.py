"""One price in several currencies."""

from devstack.sandbox.errors import inside, invalid, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources.currencies import checked_currency
from devstack.sandbox.resources.price_terms import amounts
from devstack.sandbox.store import Obj

FIELDS = ("custom_unit_amount", "tax_behavior", "tiers", "unit_amount", "unit_amount_decimal")


def edit(price: Obj, params: Params) -> None:
    """Updates merge: they can add a currency, but not change the amounts of one."""
    if params.get("currency_options") == "":
        price["currency_options"] = {}
    options = price["currency_options"]
    for code, given in (params.get("currency_options") or {}).items():
        param = f"currency_options[{code}]"
        currency = checked_currency(code, param)
        if currency == price["currency"]:
            raise invalid("`currency_options` cannot hold the price's own currency.", param)
        with inside(param):
            option = _option(price, given, currency)
        if held := options.get(currency):
            if "tax_behavior" not in given:
                option["tax_behavior"] = held["tax_behavior"]
            _check_unchanged(held, option, param)
        options[currency] = option
    mirror_own_currency(price)


def _option(price: Obj, given: Params, currency: str) -> Obj:
    option = amounts(given, currency)
    for name in ("tiers", "custom_unit_amount"):
        if (option[name] is None) != (price[name] is None):
            raise invalid(f"A currency option has `{name}` exactly when its price does.", name)
    return option


def _check_unchanged(held: Obj, option: Obj, param: str) -> None:
    if held["tax_behavior"] == "unspecified":
        held = held | {"tax_behavior": option["tax_behavior"]}
    if held != option:
        raise refused("The terms of a currency that the price already has are immutable.", param)


def mirror_own_currency(price: Obj) -> None:
    price["currency_options"][price["currency"]] = {name: price[name] for name in FIELDS}


def in_currency(price: Obj, currency: str, param: str = "currency") -> Obj:
    """The price as it bills in one of its currencies."""
    if currency == price["currency"]:
        return price
    if currency not in price["currency_options"]:
        raise refused(f"The price {price['id']} is not offered in {currency}.", param)
    option: Obj = price["currency_options"][currency]
    return price | option | {"currency": currency}
