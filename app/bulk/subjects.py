"""Which products a job is about, to show beside it."""

from sqlalchemy import func, select

from app.db import Tx
from app.jobs.model import Job
from app.tables.bulk import JobProductRow
from app.tables.jobs import JobChunkRow


def first_ids(tx: Tx, job: Job, limit: int) -> list[str]:
    """Of those that it was given and has yet to begin on, or else of those that it has changed.

    Given ids are as they were sent, so they may be malformed or another creator's.
    """
    if job.state == "queued":
        given = select(func.jsonb_array_elements_text(JobChunkRow.items))
        first_chunk = (JobChunkRow.job_id == job.id, JobChunkRow.position == 0)
        return list(tx.scalars(given.where(*first_chunk).limit(limit)))
    changed = select(JobProductRow.product_id).filter_by(job_id=job.id)
    return [str(key) for key in tx.scalars(changed.order_by(JobProductRow.product_id).limit(limit))]
