"""Public functions take these classes, so scripts may import them from this path too."""

from app.catalog.prices.inputs import ListedPrice, PriceInput

__all__ = ["ListedPrice", "PriceInput"]
