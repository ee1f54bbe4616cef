"""Storing mirrors."""

from collections.abc import Collection, Sequence
from uuid import UUID

from sqlalchemy import (
    Boolean,
    Executable,
    Insert,
    Text,
    and_,
    bindparam,
    func,
    or_,
    select,
    tuple_,
    update,
)
from sqlalchemy.dialects.postgresql import ARRAY, insert

from app.catalog import store
from app.creators.accounts import Account
from app.db import Tx
from app.db.sql import among, as_json, attributes, json_rows, types_of
from app.sync.model import Mirror, fresh
from app.tables.catalog import ProductRow
from app.tables.mirrors import MirrorRow

_COLUMNS = attributes(MirrorRow, Mirror.model_fields)
_MIRRORS = select(*(column.label(name) for name, column in _COLUMNS.items()))

# Means `=`, but cannot use an index. With `=`, Postgres may expect a small account and scan all of
# its mirrors, instead of finding them by product.
_ON_ACCOUNT = MirrorRow.account_id.is_not_distinct_from(bindparam("account"))
_OF_PRODUCTS = and_(among(MirrorRow.product_id, bindparam("ids")), _ON_ACCOUNT)
_BY_PRODUCT = _MIRRORS.where(_OF_PRODUCTS)
_LOCK_MANY = _BY_PRODUCT.order_by(MirrorRow.product_id).with_for_update()
_LOCK = _MIRRORS.where(MirrorRow.product_id == bindparam("id"), _ON_ACCOUNT).with_for_update()

_BY_STRIPE_ID = _MIRRORS.where(
    MirrorRow.account_id == bindparam("account"),
    among(MirrorRow.stripe_product_id, bindparam("ids")),
)
_PAIRS = (
    func.unnest(bindparam("accounts", type_=ARRAY(Text)), bindparam("ids", type_=ARRAY(Text)))
    .table_valued("account_id", "stripe_product_id")
    .render_derived()
)
_AMONG_PAIRS = tuple_(MirrorRow.account_id, MirrorRow.stripe_product_id).in_(select(_PAIRS))
_LOCK_PAIRS = _MIRRORS.where(_AMONG_PAIRS).order_by(MirrorRow.product_id).with_for_update()
_OF_CREATOR = _BY_STRIPE_ID.join(ProductRow).where(store.owned_by(bindparam("creator")))
_CONFIRM = (
    update(MirrorRow)
    .where(_AMONG_PAIRS, MirrorRow.confirmed_at.is_(None))
    .values(confirmed_at=func.now())
)
_LOCKED_IDS = (
    select(MirrorRow.product_id)
    .where(_OF_PRODUCTS)
    .order_by(MirrorRow.product_id)
    .with_for_update()
)
_REQUEST_REFRESH = (
    update(MirrorRow)
    .where(among(MirrorRow.product_id, _LOCKED_IDS), _ON_ACCOUNT)
    .values(
        refresh_requested_at=func.clock_timestamp(),
        refresh_prices=or_(MirrorRow.refresh_prices, bindparam("with_prices", type_=Boolean)),
    )
)


def _save_statement() -> Insert:
    given = [name for name in _COLUMNS if name != "changed_at"]
    rows = select(json_rows("rows", types_of(MirrorRow, given)), func.clock_timestamp())
    columns = [_COLUMNS[name] for name in (*given, "changed_at")]
    statement = insert(MirrorRow).from_select(columns, rows)
    return statement.on_conflict_do_update(
        index_elements=[MirrorRow.product_id, MirrorRow.account_id],
        set_={column.name: column for column in statement.excluded},
    )


_SAVE = _save_statement()


def _load(tx: Tx, query: Executable, **params: object) -> list[Mirror]:
    return [Mirror.model_validate(row) for row in tx.execute(query, params).mappings()]


def lock(tx: Tx, product_id: UUID, account_id: str) -> Mirror:
    """The caller has the product's lock. This one keeps out event handlers, which do not."""
    found = _load(tx, _LOCK, id=product_id, account=account_id)
    return found[0] if found else fresh(product_id, account_id)


def lock_many(tx: Tx, account_id: str, product_ids: Sequence[UUID]) -> dict[UUID, Mirror]:
    found = _load(tx, _LOCK_MANY, account=account_id, ids=list(product_ids))
    stored = {mirror.product_id: mirror for mirror in found}
    return {key: stored.get(key) or fresh(key, account_id) for key in product_ids}


def load(tx: Tx, account_id: str, product_ids: Sequence[UUID]) -> list[Mirror]:
    return _load(tx, _BY_PRODUCT, account=account_id, ids=list(product_ids))


def by_stripe_id(tx: Tx, account_id: str, stripe_ids: Sequence[str]) -> list[Mirror]:
    return _load(tx, _BY_STRIPE_ID, account=account_id, ids=list(stripe_ids))


def lock_by_stripe_id(tx: Tx, pairs: Collection[tuple[str, str]]) -> list[Mirror]:
    """Each pair is an account's id and the id of a Stripe product on it."""
    return _load(tx, _LOCK_PAIRS, **_unzipped(pairs))


def _unzipped(pairs: Collection[tuple[str, str]]) -> dict[str, list[str]]:
    return {"accounts": [account for account, _ in pairs], "ids": [key for _, key in pairs]}


def of_creator(tx: Tx, account: Account, stripe_ids: Sequence[str]) -> list[Mirror]:
    """An account that has changed hands also holds the products of its last creator."""
    ids = list(stripe_ids)
    return _load(tx, _OF_CREATOR, account=account.id, creator=account.creator_id, ids=ids)


def needing_refresh(tx: Tx, account: Account, limit: int) -> list[UUID]:
    """The ids of their products, oldest request first. Those with a call in flight are left out."""
    query = (
        select(MirrorRow.product_id)
        .join(ProductRow)
        .where(
            MirrorRow.account_id == account.id,
            MirrorRow.refresh_requested_at.is_not(None),
            MirrorRow.call.is_(None),
            store.owned_by(account.creator_id),
        )
    )
    return list(tx.scalars(query.order_by(MirrorRow.refresh_requested_at).limit(limit)))


def save(tx: Tx, *mirrors: Mirror) -> None:
    tx.execute(_SAVE, {"rows": as_json(tx, mirrors)})


# The functions below leave `changed_at` alone. Moving it would make a pull that is under way
# discard what it has read.


def confirm(tx: Tx, mirrors: Sequence[Mirror]) -> None:
    """Stripe's webhook has echoed our last write to each."""
    tx.execute(_CONFIRM, _unzipped({(m.account_id, m.stripe_product_id) for m in mirrors}))


def request_refresh(tx: Tx, account_id: str, product_ids: Sequence[UUID], *, prices: bool) -> bool:
    """False if none of them has a mirror on this account."""
    params = {"account": account_id, "ids": list(product_ids), "with_prices": prices}
    return bool(tx.execute(_REQUEST_REFRESH, params).rowcount)


def forget_replacing(tx: Tx, mirror: Mirror) -> bool:
    """False if it was forgotten already."""
    statement = update(MirrorRow).where(_OF_PRODUCTS, MirrorRow.replacing.is_not(None))
    params = {"account": mirror.account_id, "ids": [mirror.product_id]}
    return bool(tx.execute(statement.values(replacing=None), params).rowcount)
