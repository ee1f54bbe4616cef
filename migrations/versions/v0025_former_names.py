"""Finding a product by a name that it used to have."""

from migrations import indexes

revision = "0025"
down_revision = "0024"


def upgrade() -> None:
    old = "changes #>> '{name,old}'"
    indexes.create("history_former_name", f"history (md5({old})) WHERE {old} IS NOT NULL")
