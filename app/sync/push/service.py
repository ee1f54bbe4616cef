"""Making Stripe match one product: store a call, send it, record its outcome, plan again."""

import itertools
from datetime import UTC, datetime
from uuid import UUID

from app.catalog import store, sync_status
from app.catalog.model import Product
from app.db import Tx, limits, transaction
from app.gateway import connected
from app.gateway.calls import KEY_LIFETIME, Send, Sent, store_then_send
from app.gateway.failures import Rejected, Unknown
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.runner import Paused, Recorded
from app.sync import labels, past_links
from app.sync import store as mirrors
from app.sync.model import Call, Mirror
from app.sync.pull import service as pull
from app.sync.push import outcomes, refusals
from app.sync.push.plan import plan
from app.sync.wire import Json

# A product that is edited without pause must not keep a thread for ever.
MAX_STEPS = 16


# A call to send, a mirror to refresh from Stripe first, an error to raise, or nothing more to do.
Next = Send[Call] | Mirror | Exception | None


def run(claim: Claim) -> None:
    steps, has_read = itertools.count(1), False

    def advance(tx: Tx, sent: Sent[Call] | None) -> Next:
        product = store.lock(tx, claim.creator_id, UUID(claim.key))
        return _advance(tx, claim, product, sent, has_read=has_read, last=next(steps) >= MAX_STEPS)

    def send_all() -> Next:
        with limits.within(limits.BY_KEY):
            return store_then_send(advance)

    while isinstance(stop := send_all(), Mirror):
        has_read = True
        _read(claim, stop)
    if isinstance(stop, Exception):
        raise stop


def _advance(
    tx: Tx, claim: Claim, product: Product, sent: Sent[Call] | None, *, has_read: bool, last: bool
) -> Next:
    """Record the last call's outcome, and return what to do once that has committed."""
    account_id = sent.account_id if sent else product.stripe.account_id
    if account_id is None:
        return Paused()
    mirror = mirrors.lock(tx, product.id, account_id)
    step: Next = None
    if sent:
        mirror, step = _record(tx, mirror, sent, product)

    if account_id != product.stripe.account_id:
        # The creator has changed account. An unsettled call waits here for their return.
        outbox.release(tx, claim, 0)
        step = None
    elif step is None and not product.stripe.connected:
        step = Paused()
    elif step is None and last:
        outbox.release(tx, claim, 0)
    elif step is None:
        mirror, step = _decide(product, refusals.for_version(mirror, product.version), has_read)
        if step is None:
            mirror, failure = refusals.concluded(mirror)
            mirror = past_links.set_aside(tx, product, mirror)
            _end(tx, claim, mirror, failure)
            if failure:
                step = Recorded(failure)
            else:
                mirror = mirror.but(synced_version=product.version)
    if step is not None and not isinstance(step, Recorded):  # Ending a claim checks it too.
        outbox.renew_lease(tx, claim)
    mirrors.save(tx, mirror)
    return step


def _record(
    tx: Tx, mirror: Mirror, sent: Sent[Call], product: Product
) -> tuple[Mirror, Exception | None]:
    """The mirror after a call, and the failure that ends this turn, if one does."""
    call, result = sent.call, sent.result
    if not isinstance(result, Exception):
        return _answered(tx, product, mirror, call, result), None
    if isinstance(result, Unknown):
        replayed = result.answered and call.sends > 1
        return (outcomes.given_up(mirror, call) if replayed else mirror), result
    if not isinstance(result, Rejected):
        return outcomes.not_run(mirror, call), result
    return _refused(product, mirror, call, result), None


def _answered(tx: Tx, product: Product, before: Mirror, call: Call, reply: Json) -> Mirror:
    """Record a reply. If it contradicts the mirror, it may be an old replay, so read Stripe."""
    mirror = outcomes.answered(before, call, reply)
    if outcomes.price_differs(product, mirror, call, reply):
        # Keep the call as unconfirmed, or the read would skip a price that is now archived.
        return before.but(call=None, unconfirmed_calls=(call,), rejected=None)
    if outcomes.product_differs(mirror, call, reply):
        return mirror.but(refresh_requested_at=tx.now())
    return mirror


def _refused(product: Product, mirror: Mirror, call: Call, refusal: Rejected) -> Mirror:
    """Read Stripe after a call's first refusal, and take a second as final.

    A first refusal often means only that the object exists already, or was changed in Stripe.
    """
    if call.op == "product.delete":
        return outcomes.given_up(mirror, call).but(undeletable=True)
    signature = f"{call.version}:{call.op}:{call.price_id}"
    if mirror.rejected != signature and not refusals.is_expected(mirror, call, refusal):
        return outcomes.given_up(mirror, call).but(rejected=signature)
    # An earlier send of the same call may have been applied.
    mirror = (outcomes.given_up if call.sends > 1 else outcomes.not_run)(mirror, call)
    return refusals.blamed(mirror, call, refusal, product).but(rejected=None)


def _decide(product: Product, mirror: Mirror, has_read: bool) -> tuple[Mirror, Next]:
    now = datetime.now(UTC)
    if call := mirror.call:
        if now - call.started_at < KEY_LIFETIME:
            return _sending(mirror.but(call=call.but(sends=call.sends + 1)))
        mirror = outcomes.given_up(mirror, call)
    if mirror.must_look:
        return mirror, mirror
    step = plan(product, mirror)
    if step is None:
        return mirror.but(rejected=None), None
    if not has_read and (mirror.refresh_requested_at or _has_unread_labels(product, mirror)):
        return mirror, mirror  # So that nothing set in Stripe is overwritten unseen.
    key = connected.new_key(mirror.account_id)
    return _sending(outcomes.begun(mirror, step, key, product.version, now))


def _has_unread_labels(product: Product, mirror: Mirror) -> bool:
    """Whether we would replace or relabel a price whose labels in Stripe we have never read.

    Version 0.1.0 did not record them.
    """
    return not product.deleted_at and any(
        link.active and link.labels is None and (not price.is_active or labels.desired(price))
        for price in product.prices
        if (link := mirror.prices.get(price.id))
    )


def _sending(mirror: Mirror) -> tuple[Mirror, Next]:
    assert mirror.call
    return mirror, Send(mirror.account_id, mirror.call)


def _end(tx: Tx, claim: Claim, mirror: Mirror, failure: str | None) -> None:
    if failure:
        sync_status.failed(tx, claim, failure)
    else:
        sync_status.synced(tx, claim, None if mirror.seen is None else mirror.stripe_product_id)
    # The product has been locked since it was read, so no later edit is dropped with the claim.
    outbox.drop(tx, claim)
    if mirror.refresh_requested_at:
        pull.schedule(tx, claim.creator_id, mirror.account_id)


def _read(claim: Claim, mirror: Mirror) -> None:
    try:
        reader = pull.reader_for(claim, mirror.account_id, "look")
        pull.refresh(reader, claim.creator_id, [mirror.product_id])
    except Rejected as refusal:
        reason = f"Stripe refused a read: {refusal}"
        with transaction() as tx:
            store.lock_ids(tx, claim.creator_id, [mirror.product_id])
            sync_status.failed(tx, claim, reason)
            outbox.finish(tx, claim)
        raise Recorded(reason) from None
