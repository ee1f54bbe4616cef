"""Which products still have to reach Stripe."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import ColumnElement, Select, Text, bindparam, func, literal, or_, select, update

from app.catalog.model import StoredSyncState
from app.catalog.prices import past
from app.changes import recording
from app.changes.model import ChangeType
from app.db import Tx
from app.db.sql import among
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.tables.catalog import ProductRow
from app.tables.mirrors import MirrorRow

_SET_STATE = (
    update(ProductRow)
    .where(
        ProductRow.id == bindparam("product_id"),
        or_(
            ProductRow.sync_state != bindparam("state"),
            ProductRow.sync_error.is_distinct_from(bindparam("error", type_=Text)),
        ),
    )
    .values(sync_state=bindparam("state"), sync_error=bindparam("error", type_=Text))
)


def set_state(tx: Tx, product_id: UUID, state: StoredSyncState, error: str | None = None) -> None:
    """Tells the platform nothing. A push ends with `synced` or `failed`, which do."""
    tx.execute(_SET_STATE, {"product_id": product_id, "state": state, "error": error})


def _concluding(change_type: ChangeType, **more: ColumnElement[str]) -> Select[bool]:
    """Set the state and, if that is news, record the change: one statement."""
    ended = _SET_STATE.returning(ProductRow.id, ProductRow.creator_id, ProductRow.version).cte()
    data = recording.data_of(product_id=ended.c.id, version=ended.c.version, **more)
    return recording.statement(select(ended.c.creator_id, literal(change_type), data))


_SYNCED = _concluding("product.synced", stripe_product_id=bindparam("stripe_id", type_=Text))
_FAILED = _concluding("product.sync_failed", error=bindparam("error", type_=Text))


def synced(tx: Tx, claim: Claim, stripe_product_id: str | None) -> None:
    """Stripe has the claimed product as it is now. Of a deleted one, it may have nothing."""
    _conclude(tx, claim, _SYNCED, state="synced", error=None, stripe_id=stripe_product_id)


def failed(tx: Tx, claim: Claim, error: str) -> None:
    _conclude(tx, claim, _FAILED, state="failed", error=error)


def _conclude(tx: Tx, claim: Claim, statement: Select[bool], **outcome: str | None) -> None:
    params = {"product_id": UUID(claim.key), **outcome}
    recording.execute(tx, statement, params, urgent=claim.priority < Priority.BULK)


def again(tx: Tx, creator_id: UUID, product_id: UUID, priority: Priority = Priority.EDIT) -> None:
    """Push a product that has not changed here."""
    set_state(tx, product_id, "pending")
    outbox.mark(tx, Kind.PUSH, [product_id], creator_id, priority)


def all_again(tx: Tx, creator_id: UUID, locked_ids: Sequence[UUID]) -> None:
    """`again`, for many products, behind single edits."""
    theirs = update(ProductRow).where(among(ProductRow.id, locked_ids))
    tx.execute(theirs.values(sync_state="pending", sync_error=None))
    outbox.mark(tx, Kind.PUSH, locked_ids, creator_id, Priority.BULK)


def read_again(tx: Tx, product_id: UUID, account_id: str | None) -> None:
    """Have the next push read the product from Stripe, and not go by the mirror."""
    mirror = update(MirrorRow).filter_by(product_id=product_id, account_id=account_id)
    tx.execute(mirror.values(refresh_requested_at=func.clock_timestamp(), refresh_prices=True))


def whole_catalog(tx: Tx, creator_id: UUID) -> None:
    tx.allow_long_statements()  # A very large catalog takes longer than a request's limit.
    locked = (
        select(ProductRow.id)
        .where(ProductRow.creator_id == creator_id)
        .order_by(ProductRow.id)
        .with_for_update(key_share=True)
    )
    product_ids = tx.scalars(
        update(ProductRow)
        .where(ProductRow.id.in_(locked))
        .values(sync_state="pending", sync_error=None)
        .returning(ProductRow.id)
    )
    past.recall_all(tx, creator_id)
    outbox.mark(tx, Kind.PUSH, product_ids, creator_id, Priority.BULK)
