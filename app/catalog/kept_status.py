"""A request for the status that a product has already, which a job must not then overrule.

It changes nothing, so it would otherwise leave no trace for the job to find.
"""

from collections.abc import Collection, Sequence
from uuid import UUID

from sqlalchemy import Text, and_, exists, false, func, insert, literal, or_, select

from app import logs
from app.catalog.history import STATUS_KEPT
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import among
from app.jobs import store as jobs
from app.outbox.kinds import Kind
from app.tables.bulk import JobProductRow
from app.tables.catalog import HistoryRow, ProductRow
from app.tables.jobs import JobRow

_STATUS_FIELDS = {"status", "active"}


def insists(given: Collection[str], status: str) -> bool:
    """Whether a request with these fields asks for the status that it leaves as it was.

    Clients send back what they have read, so staying on sale has to be all that it asks for.
    """
    named = _STATUS_FIELDS.intersection(given)
    return bool(named) and (status != "active" or len(named) == len(given))


def keep_status(
    tx: Tx,
    actor: Actor,
    ids: Sequence[UUID],
    status: str | None = None,
    *,
    out_of_turn: bool = False,
) -> None:
    """Note it in history, for those of these locked products that a job may be about to change.

    With `status`, only for those that have it. A job has waited for its turn, so it has only the
    ends of temporary changes to tell. A request `out_of_turn` also tells the jobs that are due.
    """
    if not ids:
        return
    to_be_undone = exists().where(
        JobProductRow.job_id == JobRow.undo_of,
        JobProductRow.product_id == ProductRow.id,
        ~JobProductRow.settled,
    )
    is_due = and_(JobRow.undo_of.is_(None), func.clock_timestamp() >= jobs.DUE_AT)
    at_stake = exists().where(
        JobRow.creator_id == actor.creator.id,
        jobs.UNFINISHED,
        func.coalesce(JobRow.params["fields"].has_key("status"), JobRow.kind == Kind.FILE_IMPORT),
        or_(is_due if out_of_turn else false(), to_be_undone.correlate(JobRow, ProductRow)),
    )
    same = func.jsonb_build_object("old", ProductRow.status, "new", ProductRow.status)
    about = {"author": actor.name, "action": STATUS_KEPT, "request_id": logs.request_id.get()}
    entries = (
        select(ProductRow.id, ProductRow.version, func.jsonb_build_object("status", same))
        .add_columns(*(literal(value, Text) for value in about.values()))
        .where(among(ProductRow.id, ids), ProductRow.deleted_at.is_(None), at_stake)
    )
    if status:
        entries = entries.where(ProductRow.status == status)
    columns = ["product_id", "version", "changes", *about]
    tx.execute(insert(HistoryRow).from_select(columns, entries))
