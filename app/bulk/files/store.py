"""What imports remember: the products that they made or matched, and a creator's answers."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from hashlib import md5
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import (
    Integer,
    Text,
    Uuid,
    all_,
    and_,
    bindparam,
    cast,
    delete,
    func,
    or_,
    select,
    true,
)
from sqlalchemy.dialects.postgresql import ARRAY, insert

from app.catalog.store import owned_by
from app.db import Tx
from app.db.sql import among, as_json, json_rows
from app.jobs.model import Job
from app.tables.bulk import JobProductRow
from app.tables.catalog import FORMER_NAME, HistoryRow, ProductRow
from app.tables.imports import ImportAnswerRow, ImportMatchRow

REASON = "File import"  # In history.
_ANSWERS_KEPT = 20


class Namesake(NamedTuple):
    id: UUID
    sku: str | None
    archived_reason: str | None


class Deleted(NamedTuple):
    id: UUID
    sku: str | None
    name: str
    made_by_import: bool


_CREATOR, _JOB = bindparam("creator_id", type_=Uuid), bindparam("job", type_=Uuid)
_WANTED = json_rows("names", {"name": Text(), "most": Integer()})
_HAS_THE_NAME = and_(
    # As the index `products_name` has it.
    func.md5(cast(ProductRow.creator_id, Text) + ProductRow.name)
    == func.md5(cast(_CREATOR, Text) + _WANTED.c.name),
    ProductRow.deleted_at.is_(None),
    ProductRow.name.is_not_distinct_from(_WANTED.c.name),
    owned_by(_CREATOR),
)
# Subqueries of one value are probes of an index, whatever Postgres thinks of the tables' sizes.
_CREATION = select(HistoryRow).where(HistoryRow.product_id == ProductRow.id)
_CREATION = _CREATION.order_by(HistoryRow.seq).limit(1).correlate(ProductRow)
_MADE_BY_IMPORT = (
    _CREATION.with_only_columns(HistoryRow.reason).scalar_subquery().is_not_distinct_from(REASON)
)
_OLDEST = select(ProductRow.id).where(_HAS_THE_NAME).order_by(ProductRow.seq).limit(1).lateral()
_JOBS_OWN = select(JobProductRow.version).filter_by(job_id=_JOB, product_id=_OLDEST.c.id, version=1)
_IN_USE = (
    select(_WANTED.c.name)
    .join_from(_WANTED, _OLDEST, true())
    .where(_JOBS_OWN.scalar_subquery().is_(None))
)
_MATCHED = select(ImportMatchRow.job_id).filter_by(job_id=_JOB, product_id=ProductRow.id)
_FREE = (
    select(ProductRow.id, ProductRow.sku, ProductRow.archived_reason, ProductRow.seq)
    .where(_HAS_THE_NAME, ProductRow.id != all_(bindparam("taken", type_=ARRAY(Uuid))))
    .where(_MATCHED.correlate(ProductRow).scalar_subquery().is_(None), _MADE_BY_IMPORT)
    .order_by(ProductRow.seq)
    .limit(_WANTED.c.most)
    .lateral()
)
_NAMESAKES = select(_WANTED.c.name, _FREE).join_from(_WANTED, _FREE, true()).order_by(_FREE.c.seq)
_EDITED = (
    select(ProductRow.id)
    .where(_HAS_THE_NAME, ProductRow.updated_at > bindparam("moment"))
    .where(_MATCHED.correlate(ProductRow).scalar_subquery().is_(None))
    .order_by(ProductRow.seq)
    .limit(_WANTED.c.most)
    .lateral()
)
_EDITED_NAMESAKES = select(_EDITED.c.id).join_from(_WANTED, _EDITED, true())
_RENAMES = (
    select(HistoryRow.product_id, FORMER_NAME.label("name"))
    .where(FORMER_NAME.is_not(None), among(func.md5(FORMER_NAME, type_=Text), bindparam("digests")))
    .distinct()
    .subquery()
)
_RENAMED = (
    select(ProductRow.id, ProductRow.sku, ProductRow.archived_reason, ProductRow.seq)
    .where(ProductRow.id == _RENAMES.c.product_id, owned_by(_CREATOR))
    .where(ProductRow.shown_status != "deleted", ProductRow.name != _RENAMES.c.name)
    .where(_MATCHED.correlate(ProductRow).scalar_subquery().is_(None), _MADE_BY_IMPORT)
    .limit(1)
    .lateral()
)
_FORMERLY = (
    select(_RENAMES.c.name, _RENAMED).join_from(_RENAMES, _RENAMED, true()).order_by(_RENAMED.c.seq)
)


def names_in_use(tx: Tx, creator_id: UUID, job_id: UUID | None, names: Collection[str]) -> set[str]:
    """Those that a product has, other than one that this job has made."""
    if not (wanted := [{"name": name} for name in names if name]):
        return set()
    params = {"creator_id": creator_id, "job": job_id, "names": as_json(tx, wanted)}
    return set(tx.scalars(_IN_USE, params))


def namesakes(
    tx: Tx, creator_id: UUID, job_id: UUID | None, most: Mapping[str, int], taken: Collection[UUID]
) -> dict[str, list[Namesake]]:
    """By name, the oldest products that imports made, without those that have a row already."""
    found: dict[str, list[Namesake]] = {}
    if most:
        names = as_json(tx, [{"name": name, "most": count} for name, count in most.items()])
        params = {"creator_id": creator_id, "job": job_id, "names": names, "taken": list(taken)}
        for row in tx.execute(_NAMESAKES, params):
            found.setdefault(row.name, []).append(Namesake(row.id, row.sku, row.archived_reason))
    return found


def formerly_named(
    tx: Tx, creator_id: UUID, job_id: UUID | None, names: Collection[str]
) -> dict[Namesake, str]:
    """The products that imports made and that once had one of these names, oldest first."""
    digests = [md5(name.encode(), usedforsecurity=False).hexdigest() for name in names if name]
    params = {"creator_id": creator_id, "job": job_id, "digests": digests}
    rows = tx.execute(_FORMERLY, params) if digests else ()
    return {Namesake(row.id, row.sku, row.archived_reason): row.name for row in rows}


def note_matched(tx: Tx, job_id: UUID, ids: Collection[UUID]) -> None:
    """For the job's later steps."""
    each = select(_JOB, func.unnest(bindparam("ids", type_=ARRAY(Uuid))))
    noting = insert(ImportMatchRow).from_select(["job_id", "product_id"], each)
    tx.execute(noting.on_conflict_do_nothing(), {"job": job_id, "ids": list(ids)})


def forget_matched(tx: Tx, job_id: UUID) -> None:
    tx.execute(delete(ImportMatchRow).filter_by(job_id=job_id))


def made_by_hand_since(tx: Tx, ids: Sequence[UUID], moment: datetime) -> set[UUID]:
    made_at = _CREATION.with_only_columns(HistoryRow.created_at).scalar_subquery()
    query = select(ProductRow.id).where(among(ProductRow.id, ids), made_at > moment)
    return set(tx.scalars(query.where(~_MADE_BY_IMPORT))) if ids else set()


def deleted_since(
    tx: Tx, job: Job, moment: datetime, wanted: Mapping[str, Collection[Any]]
) -> list[Deleted]:
    """Those that have any of the `wanted` values, by column, and have had no row of this job."""
    has_one = (among(getattr(ProductRow, name), list(some)) for name, some in wanted.items())
    query = (
        select(ProductRow.id, ProductRow.sku, ProductRow.name, _MADE_BY_IMPORT)
        .filter_by(creator_id=job.creator_id, shown_status="deleted")
        .where(ProductRow.deleted_at > moment, or_(*has_one))
        .where(_MATCHED.correlate(ProductRow).scalar_subquery().is_(None))
        .order_by(ProductRow.seq)
    )
    return list(map(Deleted._make, tx.execute(query, {"job": job.id})))


def edited_since(tx: Tx, job: Job, moment: datetime, most: Mapping[str, int]) -> list[UUID]:
    """By name, those that have been saved since then, and have had no row of this job."""
    names = as_json(tx, [{"name": name, "most": count} for name, count in most.items()])
    params = {"creator_id": job.creator_id, "job": job.id, "names": names, "moment": moment}
    return list(tx.scalars(_EDITED_NAMESAKES, params)) if most else []


def keep_answers(tx: Tx, creator_id: UUID, labels: Sequence[str], answers: object) -> None:
    """Replace those for a file with the same columns, and drop the creator's oldest."""
    theirs = ImportAnswerRow.creator_id == creator_id
    same = ImportAnswerRow.labels == sorted(labels)
    others = select(ImportAnswerRow.seq).where(theirs, ~same).order_by(ImportAnswerRow.seq.desc())
    oldest = among(ImportAnswerRow.seq, others.offset(_ANSWERS_KEPT - 1))
    tx.execute(delete(ImportAnswerRow).where(theirs, same | oldest))
    tx.execute(
        insert(ImportAnswerRow).values(
            creator_id=creator_id, labels=sorted(labels), answers=answers
        )
    )


def answers_for(tx: Tx, creator_id: UUID, labels: Collection[str]) -> dict[str, Any]:
    """Those for the most alike of the files that had these columns, or some more or fewer."""
    query = select(ImportAnswerRow.labels, ImportAnswerRow.answers).filter_by(creator_id=creator_id)
    ours = set(labels)
    alike = [
        (len(ours.symmetric_difference(row.labels)), row.answers)
        for row in tx.execute(query.order_by(ImportAnswerRow.seq.desc()))
        if ours.issubset(row.labels) or ours.issuperset(row.labels)
    ]
    return dict(min(alike, key=lambda pair: pair[0])[1]) if alike else {}
