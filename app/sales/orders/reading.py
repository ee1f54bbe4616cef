"""Reading one sale from Stripe, by its session, its invoice or its payment."""

from datetime import datetime

from app.creators import store as creators
from app.creators.accounts import Account
from app.db import Tx, autocommit
from app.gateway.connected import Reader
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.sales.checkout import store as checkouts
from app.sales.orders import intake
from app.sales.orders.lookups import Lookups
from app.subscriptions import calls
from app.sync import reads
from app.sync.pull import service as pull

_PURPOSE = "order"


def schedule(tx: Tx) -> None:
    """Look at the checkouts that have expired, or are still unpaid, with no word from Stripe."""
    for key, creator_id in checkouts.take_overdue(tx):
        outbox.mark(tx, Kind.ORDER, [key], creator_id, Priority.SWEEP)


def run(claim: Claim) -> None:
    account_id, stripe_id = claim.key.split("/", 1)
    account = calls.reachable(claim, account_id)
    # A sale earns the platform far more reads than it costs. An abandoned checkout earns none.
    overdue = claim.priority == Priority.SWEEP
    with autocommit() as tx:
        if overdue:
            reads.wait_if_over_share(tx, account_id)
        began = tx.now()
    reader = pull.reader_for(claim, account_id, reads.CHECKOUT if overdue else _PURPOSE)
    if stripe_id.startswith("cs_"):
        read_session(reader, account, stripe_id, began)
    elif stripe_id.startswith("in_"):
        _read_invoice(_lookups(reader, account, began), stripe_id)
    else:
        _read_payment(_lookups(reader, account, began), stripe_id)
    with autocommit() as tx:
        outbox.finish(tx, claim)


def _lookups(reader: Reader, account: Account, began: datetime) -> Lookups:
    with autocommit() as tx:
        return Lookups(reader, account, creators.get(tx, account.creator_id).reference_from, began)


def read_session(reader: Reader, account: Account, session_id: str, began: datetime) -> None:
    lookups = _lookups(reader, account, began)
    session = reader.get("checkout", session_id, expand=lookups.session_expansions())
    if session is None or session["status"] == "expired":
        with autocommit() as tx:
            checkouts.expire(tx, account.id, session_id)
    else:
        intake.take_session(lookups, session)


def _read_invoice(lookups: Lookups, invoice_id: str) -> None:
    if invoice := lookups.invoice(invoice_id):
        intake.take_invoice(lookups, invoice)


def _read_payment(lookups: Lookups, intent_id: str) -> None:
    payment = {"type": "payment_intent", "payment_intent": intent_id}
    if session := lookups.session_paid_by(intent_id):
        intake.take_session(lookups, session)
    elif payments := lookups.reader.page("invoice_payment", payment=payment)[0]:
        _read_invoice(lookups, payments[0]["invoice"])
