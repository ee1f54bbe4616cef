"""A walk through an account's lists, a page at a time, that survives any interruption."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import Text, bindparam, delete, func, select, update
from sqlalchemy.dialects.postgresql import ARRAY, insert

from app.catalog.model import Value
from app.db import Tx
from app.gateway.connected import Reader
from app.gateway.failures import Rejected
from app.sync.pull.observe import whole_prices
from app.sync.wire import Json
from app.tables.scans import ScannedRow, ScanRow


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


# On a conflict, an update that changes nothing, so that the row is returned.
_RESUME = (
    insert(ScanRow)
    .on_conflict_do_update(index_elements=[ScanRow.name], set_={"name": ScanRow.name})
    .returning(ScanRow)
)
_THIS_SCAN = ScanRow.id == bindparam("scan")
_MOVE, _END = update(ScanRow).where(_THIS_SCAN), delete(ScanRow).where(_THIS_SCAN)

_EACH_ID = func.unnest(bindparam("ids", type_=ARRAY(Text))).column_valued(joins_implicitly=True)
# Through the scan's own row, which is gone if the scan has been discarded meanwhile.
_MET = (
    select(ScanRow.id, bindparam("met_in", type_=Text), _EACH_ID)
    .where(_THIS_SCAN)
    .with_for_update(read=True, key_share=True, of=ScanRow)
)
_MEET = (
    insert(ScannedRow)
    .from_select(["scan_id", "kind", "id"], _MET)
    .on_conflict_do_nothing()
    .returning(ScannedRow.id)
)


def resume(tx: Tx, name: str, first_phase: str) -> Scan:
    """The scan of this name, from where it stopped, or a new one."""
    new = {"id": uuid4(), "name": name, "phase": first_phase}
    return Scan.model_validate(tx.execute(_RESUME, new).mappings().one())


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
    params = {"scan": scan.id, "met_in": scan.phase, "ids": list(ids)}
    return len(tx.scalars(_MEET, params).all()) if ids else 0


def save(tx: Tx, scan: Scan, moved: Scan | None) -> bool:
    """False if the scan has been discarded meanwhile."""
    place = {"phase": moved.phase, "after": moved.after} if moved else {}
    return bool(tx.execute(_MOVE if moved else _END, {"scan": scan.id, **place}).rowcount)


def discard(tx: Tx, name: str) -> None:
    tx.execute(delete(ScanRow).where(ScanRow.name == name))
