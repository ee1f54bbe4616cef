"""Indexes for a page of subscribers, and of the feed's changes of one type."""

from migrations import indexes

revision = "0016"
down_revision = "0015"


def upgrade() -> None:
    indexes.create(
        "subscription_items_by_product", "subscription_items (account_id, stripe_product_id, id)"
    )
    indexes.drop("subscription_items_product")
    indexes.create("changes_type", "changes (type, position)")
    indexes.create("changes_creator_type", "changes (creator_id, type, position)")
