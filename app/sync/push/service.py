"""Making Stripe match one product: store a call, send it, record its outcome, plan again."""

import itertools
from datetime import UTC, datetime
from typing import NamedTuple
from uuid import UUID

from app.catalog import store, sync_status
from app.catalog.model import Product
from app.creators import accounts
from app.db import Tx, autocommit, limits, transaction
from app.gateway import connected
from app.gateway.calls import KEY_LIFETIME, Send, Sent, store_then_send
from app.gateway.failures import Rejected, Unknown
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.runner import Paused, Recorded
from app.sync import labels, past_links, reads
from app.sync import store as mirrors
from app.sync.model import Call, Mirror
from app.sync.payment_links import reading as links
from app.sync.payment_links import switching
from app.sync.payment_links.reading import Links
from app.sync.pull import service as pull
from app.sync.push import outcomes, refusals
from app.sync.push.plan import plan
from app.sync.wire import Json

# A product that is edited without pause must not keep a thread for ever.
MAX_STEPS = 16


class ReadLinks(NamedTuple):
    account_id: str


# A call to send, what to read from Stripe first, an error to raise, or nothing more to do.
Next = Send[Call] | Mirror | ReadLinks | Exception | None


def run(claim: Claim) -> None:
    steps, read = itertools.count(1), set[type]()

    def advance(tx: Tx, sent: Sent[Call] | None) -> Next:
        product = store.lock(tx, claim.creator_id, UUID(claim.key))
        return _advance(tx, claim, product, sent, read=read, last=next(steps) >= MAX_STEPS)

    def send_all() -> Next:
        with limits.within(limits.BY_KEY):
            return store_then_send(advance)

    while isinstance(stop := send_all(), Mirror | ReadLinks):
        read.add(type(stop))
        if isinstance(stop, Mirror):
            _read(claim, stop)
        else:
            _read_links(claim, stop.account_id)
    if isinstance(stop, Exception):
        raise stop


def _advance(
    tx: Tx, claim: Claim, product: Product, sent: Sent[Call] | None, *, read: set[type], last: bool
) -> Next:
    """Record the last call's outcome, and return what to do once that has committed."""
    account_id = sent.account_id if sent else product.stripe.account_id
    if account_id is None:
        return Paused()
    mirror = mirrors.lock(tx, product.id, account_id)
    switching.lock(tx, product)
    step: Next = None
    if sent:
        if not (mirror.call and mirror.call.key == sent.call.key):
            outbox.renew_lease(tx, claim)  # Raises: another worker has settled our call.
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
        mirror, step = _decide(tx, product, refusals.for_version(mirror, product.version), read)
        if step is None:
            mirror, failure = refusals.concluded(mirror)
            mirror = past_links.set_aside(tx, product, mirror)
            _end(tx, claim, mirror, failure)
            switching.schedule(tx, product)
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
        if call.archives:
            switching.note_gone_off(tx, product, mirror.account_id, call)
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
    if call.op == "price.update" and call.params.get("active") and refusal.status == 404:
        assert call.price_id  # It was deleted while archived, which no read would show.
        return mirror.but(call=None).with_link(call.price_id, None)
    signature = f"{call.version}:{call.op}:{call.price_id}"
    if mirror.rejected != signature and not refusals.is_expected(mirror, call, refusal):
        return outcomes.given_up(mirror, call).but(rejected=signature)
    # An earlier send of the same call may have been applied.
    mirror = (outcomes.given_up if call.sends > 1 else outcomes.not_run)(mirror, call)
    return refusals.blamed(mirror, call, refusal, product).but(rejected=None)


def _decide(tx: Tx, product: Product, mirror: Mirror, read: set[type]) -> tuple[Mirror, Next]:
    """`read` has the kinds of read that this turn has made."""
    now = datetime.now(UTC)
    if call := mirror.call:
        if now - call.started_at < KEY_LIFETIME:
            return _sending(mirror.but(call=call.but(sends=call.sends + 1)))
        mirror = outcomes.given_up(mirror, call)
    if mirror.must_look:
        return mirror, mirror
    if Mirror not in read and _has_outdated_price(product, mirror):
        mirror = mirror.but(refresh_requested_at=tx.now(), refresh_prices=True)
        return mirror, mirror
    step = plan(product, mirror)
    is_stale = mirror.refresh_requested_at or _has_unread_labels(product, mirror)
    if step and is_stale and Mirror not in read:
        return mirror, mirror  # So that nothing set in Stripe is overwritten unseen.
    if step and step.archives:
        known = links.before_archiving(tx, product, mirror, has_looked=ReadLinks in read)
        if known is Links.UNREAD:
            return mirror, ReadLinks(mirror.account_id)
        if known is Links.UNKNOWN:
            step = plan(product, mirror, links_known=False)
    if step is None:
        return mirror.but(rejected=None), None
    if step.archives:
        switching.note_going_off(tx, product, mirror.account_id, step)
    key = connected.new_key(mirror.account_id)
    return _sending(outcomes.begun(mirror, step, key, product.version, now))


def _has_outdated_price(product: Product, mirror: Mirror) -> bool:
    returned = (mirror.prices.get(price.id) for price in product.active_prices)
    return any(link and link.active and link.outdated for link in returned)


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


def _read_links(claim: Claim, account_id: str) -> None:
    with autocommit() as tx:
        account = accounts.find(tx, account_id)
    assert account
    links.refresh(pull.reader_for(claim, account_id, reads.LINKS), account)
