"""Which product each row of another catalog's export has made."""

from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.execute("""
    CREATE TABLE import_sources (
        key uuid PRIMARY KEY,
        product_id uuid NOT NULL REFERENCES products
    );
    """)
