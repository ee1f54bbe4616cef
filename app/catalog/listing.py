"""Finding a creator's products."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, get_args
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Select,
    and_,
    any_,
    exists,
    false,
    func,
    literal,
    select,
)
from sqlalchemy.dialects import postgresql

from app.catalog import batching, stats, store
from app.catalog.fields import Label
from app.catalog.model import (
    Product,
    ProductType,
    ShownStatus,
    StoredSyncState,
    Subtype,
    SyncState,
    shown_sync_state,
)
from app.catalog.prices import past
from app.creators.model import Creator
from app.db import Tx
from app.db.sql import among
from app.tables.catalog import SEARCHED, PriceRow, ProductRow

MAX_SEARCH_WORDS = 8


@dataclass(frozen=True)
class Filters:
    q: str | None = None
    status: ShownStatus | None = None
    category: str | None = None
    tag: str | None = None
    sync: SyncState | None = None
    active: bool | None = None
    name: str | None = None  # Part of it, in any letter case.
    product_types: tuple[ProductType, ...] = ()
    subtype: Subtype | None = None
    sku: str | None = None
    slug: str | None = None
    ever_priced: bool = False
    display_on_storefront: bool | None = None
    lookup_key: str | None = None


class FilterInput(BaseModel):
    """The filters that /api and the dashboard offer."""

    q: Label = Field(None, description="Words to find in the name, SKU, slug or description.")
    status: ShownStatus | None = None
    category: Label = None
    tag: Label = None
    sync: SyncState | None = None
    display_on_storefront: bool | None = None
    lookup_key: Label = Field(None, description="Of one of the product's prices.")

    def filters(self) -> Filters:
        return Filters(**{name: getattr(self, name) for name in FilterInput.model_fields})


class Page(NamedTuple):
    products: list[Product]
    next_seq: int | None


def contains(text: str) -> str:
    """A LIKE pattern in which the user's % and _ are only themselves."""
    return "%" + re.sub(r"[\\%_]", r"\\\g<0>", text) + "%"


def _conditions(creator: Creator, filters: Filters) -> Iterator[ColumnElement[bool]]:
    yield ProductRow.creator_id == creator.id
    if filters.status:
        yield ProductRow.shown_status == filters.status
    else:
        yield ProductRow.deleted_at.is_(None)
    for word in (filters.q or "").split(maxsplit=MAX_SEARCH_WORDS - 1):
        yield SEARCHED.ilike(literal(contains(word)))
    if filters.name:
        # The second implies the first, which has the index.
        yield SEARCHED.ilike(literal(contains(filters.name)))
        yield ProductRow.name.ilike(contains(filters.name))
    for field in ("category", "subtype", "sku", "slug"):
        if value := getattr(filters, field):
            yield getattr(ProductRow, field) == value
    if filters.active is not None:
        yield (
            ProductRow.shown_status == "active" if filters.active else ProductRow.status != "active"
        )
    if filters.product_types:
        yield among(ProductRow.product_type, filters.product_types)
    if filters.ever_priced:
        yield exists().where(PriceRow.product_id == ProductRow.id).correlate(ProductRow)
    if filters.display_on_storefront is not None:
        yield ProductRow.display_on_storefront == filters.display_on_storefront
    if filters.lookup_key:
        # A deleted product keeps its keys, but no longer reserves them.
        owner = None if filters.status == "deleted" else creator.id
        keyed = (PriceRow.key_owner_id == owner, PriceRow.lookup_key == filters.lookup_key)
        yield exists().where(PriceRow.product_id == ProductRow.id, *keyed).correlate(ProductRow)
    if filters.tag:
        yield any_(ProductRow.tags) == filters.tag
    if filters.sync:
        stored = {
            shown_sync_state(state, connected=creator.connected): state
            for state in get_args(StoredSyncState)
        }
        yield ProductRow.sync_state == stored[filters.sync] if filters.sync in stored else false()


def newest_ids(creator: Creator, filters: Filters) -> Select[UUID]:
    query = select(ProductRow.id).where(*_conditions(creator, filters))
    return query.order_by(ProductRow.seq.desc())


def where(creator: Creator, filters: Filters) -> tuple[str, dict[str, Any]]:
    """For a script's own SQL over `products`: the filters as a condition, and its parameters."""
    dialect = postgresql.base.PGDialect(paramstyle="named")  # type: ignore[no-untyped-call]
    condition = and_(*_conditions(creator, filters)).compile(dialect=dialect)
    # Followed at once by a cast, a parameter would not be recognised.
    return str(condition).replace("::", " ::"), dict(condition.params or {})


def page(
    tx: Tx, creator: Creator, filters: Filters, limit: int, before_seq: int | None = None
) -> Page:
    """Newest first. Keyed on `seq`, so a deep page costs the same as the first."""
    ids = newest_ids(creator, filters).limit(limit + 1)
    found = store.find(tx, ids if before_seq is None else ids.where(ProductRow.seq < before_seq))
    whole = [past.with_all(tx, product) for product in found[:limit]]
    return Page(whole, found[limit - 1].seq if len(found) > limit else None)


class LazyPage(NamedTuple):
    batches: Iterable[list[Product]]
    next_seq: int | None


def lazy_page(
    tx: Tx,
    creator: Creator,
    filters: Filters,
    limit: int,
    before_seq: int | None = None,
    offset: int = 0,
    *,
    past_prices: bool = True,
) -> LazyPage:
    """Like `page`, but loaded a few products at a time, as it is read: one can hold a megabyte."""
    ids = newest_ids(creator, filters).limit(limit + 1)
    ids = ids if before_seq is None else ids.where(ProductRow.seq < before_seq)
    ids = ids.offset(literal(offset, BigInteger)) if offset else ids
    rows = tx.execute(ids.add_columns(ProductRow.seq)).all()
    batches = batching.load_in_batches(tx, creator.id, [row.id for row in rows[:limit]])
    if past_prices:
        batches = ([past.with_all(tx, product) for product in batch] for batch in batches)
    return LazyPage(batches, rows[limit - 1].seq if len(rows) > limit else None)


def previous_seq(
    tx: Tx, creator: Creator, filters: Filters, limit: int, before_seq: int | None
) -> int | None:
    """The `before_seq` of the page before this one, if there is one."""
    if before_seq is None:
        return None
    newer = (
        select(ProductRow.seq)
        .where(*_conditions(creator, filters), ProductRow.seq >= before_seq)
        .order_by(ProductRow.seq)
        .limit(limit)
        .subquery()
    )
    seq: int | None = tx.scalar(select(func.max(newer.c.seq) + 1))
    return seq


def at_offset(tx: Tx, creator: Creator, filters: Filters, limit: int, offset: int) -> list[Product]:
    """Newest first. The skipped products are passed over, but never loaded."""
    skipped = literal(offset, BigInteger)
    found = store.find(tx, newest_ids(creator, filters).limit(limit).offset(skipped))
    return [past.with_all(tx, product) for product in found]


def count(tx: Tx, creator: Creator, filters: Filters) -> int:
    if filters == Filters(status=filters.status):  # Already counted, however large the catalog.
        counted = stats.of(tx, creator)
        shown = counted.total - counted.deleted
        return counted.by_status[filters.status] if filters.status else shown
    return tx.scalars(select(func.count()).where(*_conditions(creator, filters))).one()


def matching(tx: Tx, creator: Creator, filters: Filters, ids: Iterable[UUID]) -> list[UUID]:
    """Those of these products that match."""
    query = select(ProductRow.id).where(among(ProductRow.id, ids), *_conditions(creator, filters))
    return list(tx.scalars(query))


def matching_ids(
    tx: Tx, creator: Creator, filters: Filters, limit: int, before_seq: int | None = None
) -> list[UUID]:
    ids = newest_ids(creator, filters).limit(limit)
    return list(tx.scalars(ids if before_seq is None else ids.where(ProductRow.seq < before_seq)))
