"""A walk through an account's lists, a page at a time, that survives any interruption."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import Text, delete, func, literal, select, update
from sqlalchemy.dialects.postgresql import ARRAY, insert

from app.catalog.model import Value
from app.db import Tx
from app.gateway.connected import Reader
from app.gateway.failures import Rejected
from app.sync.pull.observe import whole_prices
from app.sync.tables import ScannedRow, ScanRow
from app.sync.wire import Json


class Scan(Value):
    id: UUID
    phase: str
    after: str | None
    began_at: datetime

    def moved(self, after: str | None, phases: Sequence[str]) -> "Scan | None":
        """The scan at its next page, or else at its next phase. None after the last."""
        if after:
            return self.but(after=after)
        rest = phases[phases.index(self.phase) + 1 :] if self.phase in phases else phases
        return self.but(phase=rest[0], after=None) if rest else None


def resume(tx: Tx, name: str, first_phase: str) -> Scan:
    """The scan of this name, from where it stopped, or a new one."""
    started = insert(ScanRow).values(id=uuid4(), name=name, phase=first_phase)
    # An update that changes nothing, so that the row is returned.
    found = started.on_conflict_do_update(index_elements=[ScanRow.name], set_={"name": name})
    return Scan.model_validate(tx.execute(found.returning(ScanRow)).mappings().one())


def page(reader: Reader, scan: Scan, kind: str, **params: Any) -> tuple[list[Json], str | None]:
    try:
        return reader.page(kind, scan.after, **params)
    except Rejected as refusal:
        if scan.after is None or refusal.code != "resource_missing":
            raise
        # The object that marked our place has been deleted, so this list starts again.
        return reader.page(kind, None, **params)


def price_page(reader: Reader, scan: Scan, *, active: bool) -> tuple[list[Json], str | None]:
    return whole_prices(lambda expand: page(reader, scan, "price", active=active, expand=expand))


def meet(tx: Tx, scan: Scan, ids: Sequence[str]) -> int:
    """Note the objects on a page. Return how many this scan had not met before."""
    # Through the scan's own row, which is gone if the scan has been discarded meanwhile.
    each = func.unnest(literal(list(ids), ARRAY(Text))).column_valued(joins_implicitly=True)
    met = select(ScanRow.id, literal(scan.phase), each).where(ScanRow.id == scan.id)
    met = met.with_for_update(read=True, key_share=True, of=ScanRow)
    noted = insert(ScannedRow).from_select(["scan_id", "kind", "id"], met).on_conflict_do_nothing()
    return len(tx.scalars(noted.returning(ScannedRow.id)).all())


def save(tx: Tx, scan: Scan, moved: Scan | None) -> None:
    if moved is None:
        tx.execute(delete(ScanRow).where(ScanRow.id == scan.id))
    else:
        place = {"phase": moved.phase, "after": moved.after}
        tx.execute(update(ScanRow).where(ScanRow.id == scan.id).values(place))


def discard(tx: Tx, name: str) -> None:
    tx.execute(delete(ScanRow).where(ScanRow.name == name))
