"""A file is read a block at a time, and where the blocks end changes nothing."""

import io

import pytest

from app.bulk.files import archives, imports, sheets, spools, staging, uploads, workbooks
from app.errors import Invalid
from tests.bulk.support import actor_of, export, records, workbook

ROWS = 12_000
LINES = ["name,sku,price", *(f"Crème brûlée 🍮 {n},S{n},{n}.50" for n in range(ROWS))]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_every_row_of_a_long_file_comes_back_and_a_far_repeat_is_found(encoding):
    content = "\r\n".join([*LINES, "Again,S300,1"]).encode(encoding)

    *rows, repeat = sheets.read(io.BytesIO(content), imports.Options()).rows()

    assert [(",".join(row.cells.values()), row.faults) for row in rows] == [
        (line, {}) for line in LINES[1:]
    ]
    assert repeat.faults["sku"].startswith("repeats row 302:")


@pytest.mark.parametrize("ending", [b"Caf\xe9,X,1\nTea,Y,2\n", b"Caf\xc3"])
def test_a_bad_byte_far_into_a_file_is_named_by_its_line(ending):
    with pytest.raises(Invalid, match=f"at line {ROWS + 2}:"):
        sheets.read("\n".join([*LINES, ""]).encode() + ending, imports.Options())


@pytest.mark.parametrize("length", [1, 5, 7, 2**16])
def test_a_workbooks_rows_are_counted_across_blocks(monkeypatch, length):
    content = workbook([["name", "price"], [None], ["A", 1], [None, 2], [None]])
    monkeypatch.setattr(spools, "BLOCK_BYTES", length)

    [sheet] = workbooks.sheets(archives.Archive(io.BytesIO(content)))

    assert sheet.count_rows() == len(list(sheet.rows())) == 3


def test_an_upload_stored_in_pieces_is_imported_whole(shop, worker, monkeypatch):
    monkeypatch.setattr(uploads, "_PIECE_BYTES", 7)
    actor, content = actor_of(shop), "\n".join(LINES[:4]).encode()

    for _ in range(8):  # Past the point where the driver prepares its statements.
        upload = staging.stage(actor, io.BytesIO(content), "a.csv")
        previewed = [row.product.name for row in staging.preview(actor, upload).result.rows]
        assert previewed == [line.split(",")[0] for line in LINES[1:4]]
    staging.confirm(actor, upload)
    worker.run()

    assert [row["price"] for row in records(export(shop))] == ["2.50", "1.50", "0.50"]
