"""How a product's billing settings combine."""

from app.catalog.model import Product


def warnings(product: Product) -> list[str]:
    return []
