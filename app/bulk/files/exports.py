"""A creator's products as CSV, a page at a time."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from uuid import UUID

from app.bulk.files import cells, fee_cells
from app.bulk.files.columns import EXPORTED, VERSION
from app.catalog import batching, fees, listing, store
from app.creators.model import Creator
from app.db import autocommit

PAGE_SIZE = 500


def csv_chunks(
    creator: Creator, filters: listing.Filters, *, with_version: bool = False
) -> Iterator[bytes]:
    """Newest first. No connection is held between chunks, however slowly they are taken."""
    columns = [*EXPORTED, VERSION] if with_version else EXPORTED
    # Without the mark, Excel reads UTF-8 as the local code page.
    head = codecs.BOM_UTF8 + _lines([columns])
    before_seq = None
    while True:
        with autocommit() as tx:
            ids = listing.matching_ids(tx, creator, filters, PAGE_SIZE + 1, before_seq)
            stored = batching.of_products(tx, creator.id, ids[:PAGE_SIZE])
        for part in batching.batches(ids[:PAGE_SIZE], stored.__getitem__, batching.BATCH_BYTES):
            lines, before_seq = _part(creator, part, columns)
            yield head + lines
            head = b""
        if len(ids) <= PAGE_SIZE:
            break
    if head:
        yield head


def _part(creator: Creator, ids: Sequence[UUID], columns: Sequence[str]) -> tuple[bytes, int]:
    """These products' lines, and the `seq` of the oldest."""
    with autocommit() as tx:
        products = store.get_many(tx, creator.id, ids)
        attached = fees.of_products(tx, products)
    rows = (
        cells.cells_of(p) | {"fees": fee_cells.described(attached[p.id]), VERSION: str(p.version)}
        for p in products
    )
    return _lines([row[column] for column in columns] for row in rows), products[-1].seq


def _lines(rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(cells.guarded, row) for row in rows)
    return text.getvalue().encode()
