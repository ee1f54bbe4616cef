"""Keeping a file in Postgres between its preview and its import.

It travels in small pieces: the driver copies a value several times over, and its connection keeps
the largest buffer.
"""

from typing import Any, NamedTuple
from uuid import UUID, uuid4

from sqlalchemy import delete, func, insert, select, text, update

from app import jsonio
from app.bulk.files import spools
from app.db import Tx
from app.db.sql import among
from app.errors import NotFound
from app.tables.bulk import UploadRow

KEPT_FOR_EACH_CREATOR = 5
_PIECE_BYTES = 2**18

# Appending to the stored value would rewrite all of it for each piece.
_MAKE_PIECES = text("CREATE TEMPORARY TABLE pieces (place int, piece bytea) ON COMMIT DROP")
_ADD_PIECE = text("INSERT INTO pieces VALUES (:place, :piece)")
_JOINED_PIECES = text("(SELECT string_agg(piece, '' ORDER BY place) FROM pieces)")


class Upload(NamedTuple):
    filename: str
    options: dict[str, Any]
    job_id: UUID | None  # Once it is confirmed.


def keep(tx: Tx, creator_id: UUID, file: spools.File, filename: str, options: object) -> UUID:
    """Store the file, and drop the creator's oldest unconfirmed ones."""
    oldest = (
        select(UploadRow.id)
        .where(UploadRow.creator_id == creator_id, UploadRow.job_id.is_(None))
        .order_by(UploadRow.created_at.desc())
        .offset(KEPT_FOR_EACH_CREATOR - 1)
    )
    tx.execute(delete(UploadRow).where(among(UploadRow.id, oldest)))
    tx.execute(_MAKE_PIECES)
    for place, piece in enumerate(spools.blocks(file, _PIECE_BYTES)):
        tx.execute(_ADD_PIECE, {"place": place, "piece": piece})
    upload_id = uuid4()
    tx.execute(
        insert(UploadRow).values(
            id=upload_id,
            creator_id=creator_id,
            filename=jsonio.UNSTORABLE.sub("", filename)[:250],
            options=options,
            content=_JOINED_PIECES,
        )
    )
    return upload_id


def lock(tx: Tx, creator_id: UUID, upload_id: UUID) -> Upload:
    row = tx.execute(
        select(UploadRow.filename, UploadRow.options, UploadRow.job_id)
        .where(UploadRow.id == upload_id, UploadRow.creator_id == creator_id)
        .with_for_update()
    ).first()
    if row is None:
        raise NotFound("This upload has expired: choose the file again", code="UPLOAD_NOT_FOUND")
    return Upload(*row)


def copy_to(tx: Tx, upload_id: UUID, file: spools.File) -> None:
    # Joining it to nothing unpacks the stored value once, and not again for each piece.
    unpacked = (
        select(UploadRow.content.concat(b"").label("content"))
        .where(UploadRow.id == upload_id)
        .cte()
        .prefix_with("MATERIALIZED")
    )
    size = func.length(unpacked.c.content)
    start = func.generate_series(1, size, _PIECE_BYTES).column_valued(joins_implicitly=True)
    pieces = select(func.substring(unpacked.c.content, start, _PIECE_BYTES))
    for piece in tx.scalars(pieces.execution_options(yield_per=1)):
        file.write(piece)


def set_options(tx: Tx, upload_id: UUID, options: object) -> None:
    tx.execute(update(UploadRow).where(UploadRow.id == upload_id).values(options=options))


def hand_over(tx: Tx, upload_id: UUID, job_id: UUID) -> None:
    """The job has the rows now."""
    tx.execute(
        update(UploadRow).where(UploadRow.id == upload_id).values(job_id=job_id, content=None)
    )
