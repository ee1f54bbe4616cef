"""Finding a creator's products."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple
from uuid import UUID

from app.catalog import stats, store
from app.catalog.model import Product, ProductType, ShownStatus, Subtype, SyncState
from app.creators.model import Creator
from app.db import Tx

# The same expression as the trigram index `products_search`.
_SEARCHED = (
    "name || ' ' || coalesce(sku, '') || ' ' || coalesce(slug, '') || ' '"
    " || coalesce(description, '')"
)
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


class Page(NamedTuple):
    products: list[Product]
    next_seq: int | None


def contains(text: str) -> str:
    """A LIKE pattern in which the user's % and _ are only themselves."""
    return "%" + re.sub(r"[\\%_]", r"\\\g<0>", text) + "%"


def where(creator: Creator, filters: Filters) -> tuple[str, dict[str, Any]]:
    conditions = ["creator_id = :creator_id"]
    params: dict[str, Any] = {"creator_id": creator.id}

    def add(condition: str, **values: Any) -> None:
        conditions.append(condition)
        params.update(values)

    if filters.status:
        add("shown_status = :status", status=filters.status)
    else:
        add("deleted_at IS NULL")
    for n, word in enumerate((filters.q or "").split(maxsplit=MAX_SEARCH_WORDS - 1)):
        add(f"{_SEARCHED} ILIKE :word{n}", **{f"word{n}": contains(word)})
    if filters.name:
        add(f"{_SEARCHED} ILIKE :name AND name ILIKE :name", name=contains(filters.name))
    for column in ("category", "subtype", "sku", "slug"):
        if value := getattr(filters, column):
            add(f"{column} = :{column}", **{column: value})
    if filters.active is not None:
        add("shown_status = 'active'" if filters.active else "status <> 'active'")
    if filters.product_types:
        add("product_type = ANY (:types)", types=list(filters.product_types))
    if filters.ever_priced:
        add("EXISTS (SELECT FROM prices WHERE product_id = products.id)")
    if filters.tag:
        add(":tag = ANY (tags)", tag=filters.tag)
    if filters.sync in ("pending", "paused"):
        # Paused is not stored: it is what pending is called while the account is out of reach.
        add(
            "sync_state = 'pending'"
            if creator.connected == (filters.sync == "pending")
            else "false"
        )
    elif filters.sync:
        add("sync_state = 'failed'" if filters.sync == "failed" else "sync_state = 'synced'")
    return " AND ".join(conditions), params


def page(
    tx: Tx, creator: Creator, filters: Filters, limit: int, before_seq: int | None = None
) -> Page:
    """Newest first. Keyed on `seq`, so a deep page costs the same as the first."""
    condition, params = where(creator, filters)
    found = store.select(
        tx,
        f"SELECT * FROM products WHERE {condition} AND seq < :before ORDER BY seq DESC LIMIT :n",
        **params,
        before=2**63 - 1 if before_seq is None else before_seq,
        n=limit + 1,
    )
    return Page(found[:limit], found[limit - 1].seq if len(found) > limit else None)


def previous_seq(
    tx: Tx, creator: Creator, filters: Filters, limit: int, before_seq: int | None
) -> int | None:
    """The `before_seq` of the page before this one, if there is one."""
    if before_seq is None:
        return None
    condition, params = where(creator, filters)
    newer = f"SELECT seq FROM products WHERE {condition} AND seq >= :before ORDER BY seq LIMIT :n"
    seq: int | None = tx.value(
        f"SELECT max(seq) + 1 FROM ({newer}) AS newer", **params, before=before_seq, n=limit
    )
    return seq


def at_offset(tx: Tx, creator: Creator, filters: Filters, limit: int, offset: int) -> list[Product]:
    """Newest first. The skipped products are passed over, but never loaded."""
    condition, params = where(creator, filters)
    query = f"SELECT * FROM products WHERE {condition} ORDER BY seq DESC LIMIT :n OFFSET :offset"
    return store.select(tx, query, **params, n=limit, offset=offset)


def count(tx: Tx, creator: Creator, filters: Filters) -> int:
    if filters == Filters(status=filters.status):  # Already counted, however large the catalog.
        counted = stats.of(tx, creator)
        shown = counted.total - counted.deleted
        return counted.by_status[filters.status] if filters.status else shown
    condition, params = where(creator, filters)
    return int(tx.value(f"SELECT count(*) FROM products WHERE {condition}", **params))


def matching_ids(tx: Tx, creator: Creator, filters: Filters, limit: int) -> list[UUID]:
    condition, params = where(creator, filters)
    query = f"SELECT id FROM products WHERE {condition} ORDER BY seq DESC LIMIT :n"
    return tx.column(query, **params, n=limit)
