"""Importing an account's past sales: the steps of an import that has `sales`.

Sales are listed a page at a time, and never read one by one. An invoice cannot be expanded as far
as its charge, and names no session, so those lists come first and are kept until the end. Each
sale then goes the way that a live one does, so a page can be repeated, or race with an event.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import ClassVar
from uuid import UUID

from sqlalchemy import bindparam, delete, select
from sqlalchemy.dialects.postgresql import insert

from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.db import autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.jobs import store as jobs
from app.outbox.model import Claim
from app.reconcile import importing, scans
from app.reconcile.scans import Scan
from app.sales.orders import intake, origins
from app.sales.orders.lookups import Lookups
from app.sync import wire
from app.sync.wire import Json
from app.tables.scans import StagedRow

_KEPT = select(StagedRow.body).where(
    StagedRow.scan_id == bindparam("scan"),
    StagedRow.kind == bindparam("kind"),
    StagedRow.id == bindparam("id"),
)
_NEW = insert(StagedRow)
_KEEP = _NEW.on_conflict_do_update(
    index_elements=[StagedRow.scan_id, StagedRow.kind, StagedRow.id],
    set_={"body": StagedRow.body + _NEW.excluded.body},
)
_CHARGE_FIELDS = ("id", "amount_refunded", "disputed")
_INTENT_FIELDS = ("id", "status", "application_fee_amount")


@dataclass(frozen=True)
class _Listed(Lookups):
    """Answers from the lists. Only what has changed since they were read costs a read."""

    scan: Scan
    is_past: ClassVar[bool] = True

    def keep(self, kind: str, bodies: Sequence[tuple[str, Json]]) -> None:
        its = {"scan_id": self.scan.id, "kind": kind, "stripe_product_id": ""}
        if bodies:
            with transaction() as tx:
                tx.execute(_KEEP, [its | {"id": id, "body": body} for id, body in bodies])

    def _kept(self, kind: str, id: str) -> Json | None:
        with autocommit() as tx:
            return tx.scalar(_KEPT, {"scan": self.scan.id, "kind": kind, "id": id})

    def session_that_began(self, subscription_id: str) -> Json | None:
        return self._kept("session", subscription_id)

    def session_paid_by(self, intent_id: str) -> Json | None:
        return None  # If there is one, it is an order by now, which its receipt will meet.

    def intent_of(self, payment: Json) -> Json | None:
        kept = self._kept("payment", payment["id"])
        if kept and kept["status"] == payment["status"]:
            return dict(kept["intent"])
        return super().intent_of(payment)

    def disputes_of(self, charge_id: str) -> list[Json]:
        kept = self._kept("disputes", charge_id)
        return list(kept.values()) if kept else super().disputes_of(charge_id)


def _only(whole: Mapping[str, object], names: Sequence[str]) -> Json:
    return {name: whole.get(name) for name in names}


# Each takes one page. It returns how many orders that held, and where the next page begins.
_Taken = tuple[int, str | None]


def _disputes(listed: _Listed) -> _Taken:
    found, after = scans.page(listed.reader, listed.scan, "dispute")
    listed.keep("disputes", [(d["charge"], {d["id"]: _only(d, ["status"])}) for d in found])
    return 0, after


def _sessions(listed: _Listed) -> _Taken:
    wanted = {"status": "complete", "expand": listed.session_expansions("data.")}
    found, after = scans.page(listed.reader, listed.scan, "checkout", **wanted)
    began = [(wire.id_of(session["subscription"]), session) for session in found]
    listed.keep("session", [(id, origins.essence(s, id)) for id, s in began if id])
    return sum(intake.take_session(listed, s) for s in found if not intake.invoice_of(s)), after


def _payments(listed: _Listed) -> _Taken:
    expand = ["data.payment.payment_intent.latest_charge"]
    found, after = scans.page(listed.reader, listed.scan, "invoice_payment", expand=expand)
    bodies = []
    for payment in found:
        if intent := payment["payment"].get("payment_intent"):
            charge, error = intent["latest_charge"], intent.get("last_payment_error")
            kept = _only(intent, _INTENT_FIELDS) | {
                "latest_charge": charge and _only(charge, _CHARGE_FIELDS),
                "last_payment_error": error and _only(error, ["message"]),
                "next_action": _only(intent.get("next_action") or {}, ["type"]),
            }
            bodies.append((payment["id"], {"status": payment["status"], "intent": kept}))
    listed.keep("payment", bodies)
    return 0, after


def _invoices(listed: _Listed) -> _Taken:
    expand = listed.invoice_expansions("data.")
    found, after = scans.page(listed.reader, listed.scan, "invoice", expand=expand)
    return sum(intake.take_invoice(listed, invoice) for invoice in found), after


_PHASES: dict[str, Callable[[_Listed], _Taken]] = {
    importing.SALES: _disputes,
    "list sessions": _sessions,
    "list payments": _payments,
    "list invoices": _invoices,
}


def run(claim: Claim) -> None:
    """One step of any import from Stripe."""
    importing.run(claim, dict.fromkeys(_PHASES, _step))


def _step(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    with autocommit() as tx:
        reference_from = creators.get(tx, account.creator_id).reference_from
        so_far = jobs.claimed(tx, claim).cursor
        cursor: Json = {"sales": 0, "sales_from": tx.now().isoformat()} | so_far
    # An order that was read since the lists began is left as it is: any change has its own event.
    began = datetime.fromisoformat(cursor["sales_from"])
    orders, after = _PHASES[scan.phase](_Listed(reader, account, reference_from, began, scan))
    moved = scan.moved(after, [*_PHASES, importing.COMPARE])
    with transaction() as tx:
        if moved and moved.phase == importing.COMPARE:
            accounts.note_sales_complete(tx, account.id, began)
            tx.execute(delete(StagedRow).where(StagedRow.scan_id == scan.id))
        scans.save(tx, scan, moved)
        # Stripe does not say how long a list is, so we expect one more page while there is one.
        jobs.expect(tx, UUID(claim.key), orders + (PAGE_SIZE if after else 0))
        cursor["sales"] += orders
        jobs.advance(tx, claim, done=False, succeeded=orders, cursor=cursor)
