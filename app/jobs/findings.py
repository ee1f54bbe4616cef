"""What a comparison has changed, or an import's dry run would adopt, object by object."""

from collections.abc import Sequence
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.db.sql import attributes
from app.tables.jobs import JobFindingRow


class Finding(BaseModel, frozen=True):
    stripe_id: str = Field(description="Of a product or a subscription.")
    name: str | None = Field(None, description="A product's.")
    product_id: UUID | None = None
    notes: list[str]


_NEW = insert(JobFindingRow)
# A comparison can meet one product twice: among the products, and among the prices.
_ADD = _NEW.on_conflict_do_update(
    index_elements=[JobFindingRow.job_id, JobFindingRow.stripe_id],
    set_={"notes": JobFindingRow.notes + _NEW.excluded.notes},
)


def add(tx: Tx, job_id: UUID, found: Sequence[Finding]) -> None:
    if found:
        tx.execute(_ADD, [dict(finding, job_id=job_id) for finding in found])


def count(tx: Tx, job_id: UUID) -> int:
    return tx.scalars(select(func.count()).where(JobFindingRow.job_id == job_id)).one()


def listed(tx: Tx, job_id: UUID, offset: int, limit: int) -> list[Finding]:
    """Products by name, and then subscriptions."""
    query = (
        select(*attributes(JobFindingRow, Finding.model_fields).values())
        .where(JobFindingRow.job_id == job_id)
        .order_by(JobFindingRow.name, JobFindingRow.stripe_id)
    )
    rows = tx.execute(query.offset(offset).limit(limit)).mappings()
    return [Finding.model_validate(row) for row in rows]
