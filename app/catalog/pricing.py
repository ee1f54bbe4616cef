"""Only a released path of two public classes in `prices.inputs`, for scripts."""

from app.catalog.prices.inputs import PriceFields, TierInput

__all__ = ["PriceFields", "TierInput"]
