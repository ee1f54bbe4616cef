"""Which of the creator's products each row names, found without loading any."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from uuid import UUID, uuid5

from sqlalchemy import bindparam, select, text
from sqlalchemy.dialects.postgresql import insert

from app.bulk.files import cells, records
from app.bulk.files.records import SOURCE, Row
from app.catalog import batching
from app.db import Tx
from app.db.sql import among, as_json, json_rows, types_of
from app.tables.bulk import ImportSourceRow
from app.tables.catalog import ProductRow

UNIQUE = ("sku", "slug")
FORMER_NAME = "former name"  # How a row finds a product that has been renamed here.
# Only the unique index can serve this. Given a plain equality, a planner that still thinks the
# catalog is empty reads all of the creator's products for each value.
_HOLDERS = {
    field: text(f"""
        SELECT value, found.id FROM unnest(CAST(:values AS text[])) AS value, LATERAL (
            SELECT id, creator_id, {field} FROM products
            WHERE (creator_id, {field}) >= (:creator_id, value)
              AND {field} IS NOT NULL AND deleted_at IS NULL
            ORDER BY creator_id, {field} LIMIT 1
        ) AS found WHERE found.creator_id = :creator_id AND found.{field} = value""")
    for field in UNIQUE
}
_IS_LIVE = select(ProductRow.deleted_at.is_(None)).where(
    ProductRow.id == ImportSourceRow.product_id
)
_ALL_SOURCES = select(ImportSourceRow.key, ImportSourceRow.product_id).where(
    among(ImportSourceRow.key, bindparam("keys"))
)
_SOURCES = _ALL_SOURCES.where(_IS_LIVE.scalar_subquery())
_LINK = ("key", "product_id")
_NEW_LINKS = insert(ImportSourceRow).from_select(
    _LINK, select(json_rows("links", types_of(ImportSourceRow, _LINK)))
)
_REMEMBER = _NEW_LINKS.on_conflict_do_update(
    index_elements=["key"], set_={"product_id": _NEW_LINKS.excluded.product_id}
)


class Match(NamedTuple):
    row: Row
    product_id: UUID | None
    # The cell that names it, or `values` if the product has the row's name and all its values.
    by: str | None
    size: int  # Of the row and its product.
    name_in_use: bool = False  # For a new product.


class Found(NamedTuple):
    matches: list[Match]
    # The rows' SKUs and slugs that a product has, each after its field's name.
    taken: set[tuple[str, str]]


def text_of(row: Row, field: str) -> str:
    return cells.unguarded(row.cells.get(field, "")).strip()


def _id(row: Row) -> UUID | None:
    try:
        return UUID(row.cells["id"].strip()) if row.cells.get("id") else None
    except ValueError:
        return None


def _source_key(creator_id: UUID, row: Row) -> UUID | None:
    return uuid5(creator_id, row.cells[SOURCE]) if SOURCE in row.cells else None


def find(tx: Tx, creator_id: UUID, batch: Sequence[Row]) -> Found:
    """By its id, else as the product that the same row made before, else by its SKU."""
    holders: dict[tuple[str, str], UUID] = {}
    for field in UNIQUE:
        if values := [value for row in batch if 0 < len(value := text_of(row, field)) <= 250]:
            held = tx.execute(_HOLDERS[field], {"values": values, "creator_id": creator_id})
            holders |= {(field, value): key for value, key in held}
    keys = [_source_key(creator_id, row) for row in batch]
    sources = dict(tx.execute(_SOURCES, {"keys": keys}).all()) if any(keys) else {}
    candidates = [
        {
            "id": _id(row),
            SOURCE: key and sources.get(key),
            "sku": holders.get(("sku", text_of(row, "sku"))),
        }
        for row, key in zip(batch, keys, strict=True)
    ]
    ids = {key for named in candidates for key in named.values() if key}
    stored = batching.of_products(tx, creator_id, list(ids))
    matches = []
    for row, named in zip(batch, candidates, strict=True):
        own = ((field, key) for field, key in named.items() if key and key in stored)
        by, key = next(own, (None, None))
        # However short its row, a new product has a price.
        size = records.size_of(row) + (stored[key] if key else batching.OBJECT_BYTES)
        matches.append(Match(row, key, by, size))
    return Found(matches, set(holders))


def made_before(tx: Tx, creator_id: UUID, rows: Sequence[Row]) -> list[UUID | None]:
    """For each row, the product of its source, even one that is deleted."""
    keys = [_source_key(creator_id, row) for row in rows]
    sources = dict(tx.execute(_ALL_SOURCES, {"keys": keys}).all()) if any(keys) else {}
    return [key and sources.get(key) for key in keys]


def remember(tx: Tx, creator_id: UUID, saved: Iterable[tuple[Match, UUID]]) -> None:
    """Note the product of each row that has a source, for the next import to find."""
    links = {
        key: product_id
        for match, product_id in saved
        if match.by in (None, "sku") and (key := _source_key(creator_id, match.row))
    }
    if links:
        rows = [dict(zip(_LINK, link, strict=True)) for link in links.items()]
        tx.execute(_REMEMBER, {"links": as_json(tx, rows)})
