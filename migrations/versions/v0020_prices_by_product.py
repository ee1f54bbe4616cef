"""An index that finds a product's prices without its past ones."""

from migrations import indexes

revision = "0020"
down_revision = "0019"


def upgrade() -> None:
    indexes.create("prices_by_product", "prices (product_id, is_past)")
