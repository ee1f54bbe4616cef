"""A creator's products as CSV, a page at a time."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator

from app.bulk.files import cells
from app.bulk.files.columns import EXPORTED
from app.catalog import listing
from app.creators.model import Creator
from app.db import autocommit

PAGE_SIZE = 500


def csv_chunks(creator: Creator, filters: listing.Filters) -> Iterator[bytes]:
    """Newest first. No connection is held between chunks, however slowly they are taken."""
    # Without the mark, Excel reads UTF-8 as the local code page.
    head = codecs.BOM_UTF8 + _lines([EXPORTED])
    before_seq = None
    while True:
        with autocommit() as tx:
            products, before_seq = listing.page(tx, creator, filters, PAGE_SIZE, before_seq)
        yield head + _lines(cells.cells_of(product).values() for product in products)
        head = b""
        if before_seq is None:
            return


def _lines(rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(cells.guarded, row) for row in rows)
    return text.getvalue().encode()
