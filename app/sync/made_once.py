"""Creating a Stripe object of which there must be one, such as a buyer's customer.

Requests that race, or follow a lost reply, all send the one call that is stored in its row.
"""

import time
from collections.abc import Mapping
from datetime import datetime
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, cast

from sqlalchemy import Update, select, update
from sqlalchemy.dialects.postgresql import insert

from app.catalog.model import Value
from app.db import Tx, autocommit
from app.gateway import connected
from app.gateway.calls import KEY_LIFETIME, Send, Sent, store_then_send
from app.gateway.connected import Reader
from app.gateway.failures import Outage, Rejected, Throttled, spends_key
from app.sync import reads
from app.sync.wire import Json
from app.tables.buyers import BuyerRow, PortalRow

# A racing request holds the key for the length of one call.
_BUSY_WAITS_SECONDS = (0.1, 0.2, 0.4, 0.8, 1.6)
# After a lost reply, we look for the object among this many. If it is further back we make
# another, and the first is left unused.
_MOST_SEARCHED = 500


class Slot(NamedTuple):
    """The row that holds one such object."""

    table: type[BuyerRow] | type[PortalRow]
    key: Mapping[str, str]
    kind: str  # As the gateway names it.

    @property
    def account_id(self) -> str:
        return self.key["account_id"]

    def update(self) -> Update:
        return update(self.table).filter_by(**self.key)


class _Call(Value):
    op: str
    target: None = None
    params: dict[str, Any]
    key: str
    started_at: datetime
    failed: bool = False  # With a 500, after which the object may or may not exist.


# The object's id, a failure, or a call whose key is of no more use, which a search must settle.
_Outcome = str | Exception | _Call


def known(tx: Tx, slot: Slot) -> str | None:
    return tx.scalar(select(slot.table.stripe_id).filter_by(**slot.key))


def forget(slot: Slot, stripe_id: str) -> None:
    """Stripe no longer has it, so the next `ensure` makes another."""
    with autocommit() as tx:
        tx.execute(slot.update().filter_by(stripe_id=stripe_id).values(stripe_id=None))


def ensure(slot: Slot, params: Json) -> str:
    """Its Stripe id. The metadata in `params` must tell it from all others of its kind."""
    with autocommit() as tx:
        if stripe_id := known(tx, slot):
            return stripe_id
    waits = iter(_BUSY_WAITS_SECONDS)
    while True:
        result = cast(_Outcome, store_then_send(partial(_advance, slot, params)))
        if isinstance(result, str):
            return result
        if isinstance(result, _Call):
            _search(slot, result)
        elif isinstance(result, Outage) or not isinstance(result, Throttled):
            raise result
        elif wait := next(waits, None):
            time.sleep(wait)
        else:
            raise result


def _advance(slot: Slot, params: Json, tx: Tx, sent: Sent[_Call] | None) -> Send[_Call] | _Outcome:
    if sent:
        _record(tx, slot, sent)
    tx.execute(insert(slot.table).values(**slot.key).on_conflict_do_nothing())
    locked = select(slot.table.stripe_id, slot.table.call).filter_by(**slot.key).with_for_update()
    stripe_id, stored = tx.execute(locked).one()
    if stripe_id:
        return stripe_id
    if sent and isinstance(sent.result, Exception):
        return sent.result
    if stored:
        call = _Call.model_validate(stored)
        spent = call.failed or tx.now() - call.started_at > KEY_LIFETIME
        return call if spent else Send(slot.account_id, call)
    key = connected.new_key(slot.account_id)
    call = _Call(op=f"{slot.kind}.create", params=params, key=key, started_at=tx.now())
    tx.execute(slot.update().values(call=call.model_dump(mode="json")))
    return Send(slot.account_id, call)


def _while_stored(slot: Slot, call: _Call) -> Update:
    return slot.update().where(slot.table.call["key"].astext == call.key)


def _record(tx: Tx, slot: Slot, sent: Sent[_Call]) -> None:
    row = _while_stored(slot, sent.call)
    if not isinstance(sent.result, Exception):
        tx.execute(row.values(stripe_id=sent.result["id"], call=None))
    elif isinstance(sent.result, Rejected) and spends_key(sent.result):
        tx.execute(row.values(call=None))
    elif spends_key(sent.result):
        tx.execute(row.values(call=sent.call.but(failed=True).model_dump(mode="json")))


def _search(slot: Slot, call: _Call) -> None:
    marks = call.params["metadata"].items()
    filters = {"email": call.params["email"]} if "email" in call.params else {}
    newest = islice(
        Reader(slot.account_id, reads.CHECKOUT).all(slot.kind, **filters), _MOST_SEARCHED
    )
    ours = (o for o in newest if o.get("active", True) and marks <= (o["metadata"] or {}).items())
    found = next((each["id"] for each in ours), None)
    with autocommit() as tx:
        tx.execute(_while_stored(slot, call).values(stripe_id=found, call=None))
