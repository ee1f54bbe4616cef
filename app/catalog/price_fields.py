"""Only a released path of the public classes in `prices.inputs`, for scripts."""

from app.catalog.prices.inputs import (
    CurrencyOptionInput,
    ListedPrice,
    PackageInput,
    PriceFields,
    PriceInput,
    StepInput,
    TierInput,
)

__all__ = [
    "CurrencyOptionInput",
    "ListedPrice",
    "PackageInput",
    "PriceFields",
    "PriceInput",
    "StepInput",
    "TierInput",
]
