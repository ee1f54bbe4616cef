"""Making Stripe match one product: store a call, send it, record its outcome, plan again."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal
from uuid import UUID

from app.catalog import pending as owed
from app.catalog import store
from app.catalog.model import Product
from app.db import Tx, transaction
from app.gateway import connected
from app.gateway.failures import FAILURES, Rejected, Unknown
from app.outbox import store as queue
from app.outbox.runner import Paused
from app.outbox.store import Claim
from app.sync import store as mirrors
from app.sync.model import Call, Mirror
from app.sync.pull import service as pull
from app.sync.push import outcomes
from app.sync.push.plan import plan
from app.sync.wire import Json

# A product that is edited without pause must not keep a thread for ever.
MAX_STEPS = 16


@dataclass(frozen=True)
class Sent:
    account_id: str
    call: Call
    result: Json | Exception


Next = tuple[Literal["send", "read"], Mirror] | Exception | None


def run(claim: Claim) -> None:
    product_id = UUID(claim.key)
    sent: Sent | None = None
    has_read = False
    for steps_left in reversed(range(MAX_STEPS)):
        # One transaction records the last outcome and stores the next call. None spans a call.
        with transaction() as tx:
            product = store.lock(tx, claim.creator_id, product_id)
            step = _advance(tx, claim, product, sent, has_read=has_read, last=not steps_left)
        if step is None:
            return
        if isinstance(step, Exception):
            raise step
        action, mirror = step
        sent = _send(mirror) if action == "send" else None
        if action == "read":
            has_read = True
            if not _read(claim, mirror):
                return


def _advance(
    tx: Tx, claim: Claim, product: Product, sent: Sent | None, *, has_read: bool, last: bool
) -> Next:
    """Return what to do once this commits: a call, a read, an error to raise, or nothing."""
    account_id = sent.account_id if sent else product.stripe.account_id
    if account_id is None:
        return Paused()
    mirror = mirrors.lock(tx, product.id, account_id)
    queue.hold(tx, claim)
    step: Next = None
    if sent:
        mirror, step = _record(mirror, sent, product)

    if account_id != product.stripe.account_id:
        # The creator has changed account. An unsettled call waits here for their return.
        queue.release(tx, claim, 0)
        step = None
    elif isinstance(step, Rejected):
        _end(tx, claim, mirror, failure=step)
        mirror, step = mirror.but(rejected=None), None
    elif step is None and not product.stripe.connected:
        step = Paused()
    elif step is None and last:
        queue.release(tx, claim, 0)
    elif step is None:
        mirror, action = _decide(product, mirror, has_read)
        if action:
            step = action, mirror
        else:
            _end(tx, claim, mirror)
    mirrors.save(tx, mirror)
    return step


def _record(mirror: Mirror, sent: Sent, product: Product) -> tuple[Mirror, Exception | None]:
    """The mirror after a call, and the failure that ends this turn, if one does."""
    call, result = sent.call, sent.result
    if not isinstance(result, Exception):
        return outcomes.answered(mirror, call, result), None
    if isinstance(result, Unknown):
        replayed = result.answered and call.sends > 1
        return (outcomes.given_up(mirror, call) if replayed else mirror), result
    if not isinstance(result, Rejected):
        return outcomes.not_run(mirror, call), result
    # A refusal often means that the object exists, or that Stripe's side moved: look, once.
    mirror = outcomes.given_up(mirror, call)
    if call.op == "product.delete":
        return mirror.but(undeletable=True), None
    signature = f"{call.version}:{call.op}:{call.price_id}"
    if mirror.rejected == signature:
        return mirror, result if call.version == product.version else None
    return mirror.but(rejected=signature), None


def _decide(
    product: Product, mirror: Mirror, has_read: bool
) -> tuple[Mirror, Literal["send", "read"] | None]:
    now = datetime.now(UTC)
    if call := mirror.call:
        if now - call.started_at < outcomes.KEY_LIFETIME:
            return mirror.but(call=call.but(sends=call.sends + 1)), "send"
        mirror = outcomes.given_up(mirror, call)
    if mirror.must_look:
        return mirror, "read"
    step = plan(product, mirror)
    if step is None:
        return mirror.but(synced_version=product.version, rejected=None), None
    if mirror.cued_at and not has_read:
        return mirror, "read"  # So that history keeps any value that we are about to overwrite.
    key = connected.new_key(mirror.account_id)
    return outcomes.begun(mirror, step, key, product.version, now), "send"


def _end(tx: Tx, claim: Claim, mirror: Mirror, failure: Rejected | None = None) -> None:
    if failure:
        owed.set_state(tx, mirror.product_id, "failed", f"Stripe refused this product: {failure}")
    else:
        owed.set_state(tx, mirror.product_id, "synced")
    # The product has been locked since it was read, so no later edit is dropped with the claim.
    queue.drop(tx, claim)
    if mirror.cued_at:
        pull.owe(tx, claim.creator_id, mirror.account_id)


def _send(mirror: Mirror) -> Sent:
    call = mirror.call
    assert call
    result: Json | Exception
    try:
        result = connected.write(mirror.account_id, call.op, call.target, call.params, call.key)
    except FAILURES as failure:
        result = failure
    return Sent(mirror.account_id, call, result)


def _read(claim: Claim, mirror: Mirror) -> bool:
    """False if Stripe refused even the read, which ends the claim."""
    try:
        reader = pull.reader_for(claim, mirror.account_id, "look")
        pull.refresh(reader, claim.creator_id, [mirror.product_id])
    except Rejected as failure:
        with transaction() as tx:
            store.lock_ids(tx, claim.creator_id, [mirror.product_id])
            owed.set_state(tx, mirror.product_id, "failed", f"Stripe refused a read: {failure}")
            queue.finish(tx, claim)
        return False
    return True
