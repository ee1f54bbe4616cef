"""Storing mirrors."""

from collections.abc import Sequence
from uuid import UUID

from app import jsonio
from app.catalog import store
from app.creators.accounts import Account
from app.db import Tx
from app.sync import model as mirror
from app.sync.model import Mirror

# For finding mirrors by product. Given `=`, Postgres may take the account for a small one, and
# read all of its mirrors through the other index.
ON_ACCOUNT = "account_id IS NOT DISTINCT FROM :account_id"

_FIELDS = [name for name in Mirror.model_fields if name != "changed_at"]
_SAVE = f"""
    INSERT INTO mirrors ({", ".join(_FIELDS)}, changed_at)
    SELECT {", ".join(_FIELDS)}, clock_timestamp()
    FROM jsonb_populate_recordset(CAST(NULL AS mirrors), :rows)
    ON CONFLICT (product_id, account_id) DO UPDATE SET
    {", ".join(f"{name} = excluded.{name}" for name in Mirror.model_fields)}"""


def lock(tx: Tx, product_id: UUID, account_id: str) -> Mirror:
    """The caller holds the product's lock. This one keeps out cues and echoes, which do not."""
    row = tx.first(
        f"SELECT * FROM mirrors WHERE product_id = :id AND {ON_ACCOUNT} FOR UPDATE",
        id=product_id,
        account_id=account_id,
    )
    return Mirror.model_validate(dict(row)) if row else mirror.fresh(product_id, account_id)


def load(tx: Tx, account_id: str, product_ids: Sequence[UUID]) -> list[Mirror]:
    rows = tx.all(
        f"SELECT * FROM mirrors WHERE product_id = ANY (:ids) AND {ON_ACCOUNT}",
        account_id=account_id,
        ids=list(product_ids),
    )
    return [Mirror.model_validate(dict(row)) for row in rows]


def by_stripe_id(
    tx: Tx, account_id: str, stripe_ids: Sequence[str], *, for_update: bool = False
) -> list[Mirror]:
    rows = tx.all(
        f"""SELECT * FROM mirrors WHERE account_id = :account_id AND stripe_product_id = ANY (:ids)
            {"ORDER BY product_id FOR UPDATE" if for_update else ""}""",
        account_id=account_id,
        ids=list(stripe_ids),
    )
    return [Mirror.model_validate(dict(row)) for row in rows]


def of_creator(tx: Tx, account: Account, stripe_ids: Sequence[str]) -> list[Mirror]:
    """An account that has changed hands also holds the products of its last creator."""
    rows = tx.all(
        f"""SELECT m.* FROM mirrors m JOIN products p ON p.id = m.product_id
            WHERE account_id = :id AND stripe_product_id = ANY (:ids) AND {store.OWNED}""",
        id=account.id,
        ids=list(stripe_ids),
        creator_id=account.creator_id,
    )
    return [Mirror.model_validate(dict(row)) for row in rows]


def save(tx: Tx, *mirrors: Mirror) -> None:
    tx.run(_SAVE, rows=jsonio.dumps(mirrors))
