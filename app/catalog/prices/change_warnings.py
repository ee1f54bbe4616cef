"""What a change of prices did, or left undone, that whoever asked for it may not expect."""

from collections.abc import Iterator

from app.catalog import payment_links
from app.catalog.model import CurrencyOption, Price, Product


def of_change(before: Product, after: Product) -> tuple[str, ...]:
    return (*_notices(before, after), *payment_links.of_change(before, after))


def _notices(before: Product, after: Product) -> Iterator[str]:
    if codes := currencies_left(before, after):
        yield f"currency_options: the price changed, but not in {_listed(codes)}"
    if codes := _without_tax_behavior(before, after):
        yield f"currency_options: tax_behavior is still not set in {_listed(codes)}"
    if keys := _keys_left_behind(before, after):
        yield f"lookup_key: no price has {', '.join(sorted(keys))} any more"
    old_type = before.product_type
    count = sum(p.product_type == old_type and not p.is_default for p in _retired(before, after))
    if count and old_type != after.product_type:
        yield f"product_type: the change also retired {count} of the {old_type} prices"


def currencies_left(before: Product, after: Product) -> set[str]:
    """The other currencies that stayed as they were when their price was replaced."""
    retired = _retired(before, after)
    return {
        code
        for new in after.prices[len(before.prices) :]
        for old in retired
        for code, option in new.currency_options.items()
        if old.currency_options.get(code) == option and _main(old) != _main(new)
    }


def _without_tax_behavior(before: Product, after: Product) -> set[str]:
    """The other currencies that have none, of a price that has just been given its first."""
    return {
        code
        for old, new in zip(before.prices, after.prices, strict=False)
        if old.tax_behavior != new.tax_behavior
        for code, option in new.currency_options.items()
        if option.tax_behavior is None
    }


def _keys_left_behind(before: Product, after: Product) -> set[str]:
    """Those that a change retired with their price, although it added another."""
    if len(after.prices) == len(before.prices):
        return set()
    held = {price.lookup_key for price in after.prices}
    keys = (price.lookup_key for price in _retired(before, after))
    return {key for key in keys if key and key not in held}


def _retired(before: Product, after: Product) -> list[Price]:
    pairs = zip(before.prices, after.prices, strict=False)
    return [old for old, new in pairs if old.is_active and not new.is_active]


def _main(price: Price) -> list[object]:
    return [price.currency, *(getattr(price, field) for field in CurrencyOption.model_fields)]


def _listed(codes: set[str]) -> str:
    return ", ".join(sorted(codes)).upper()
