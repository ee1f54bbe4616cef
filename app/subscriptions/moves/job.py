"""The job that moves subscribers. It goes through Stripe's list, and then through those that we
know of and the list left out, such as subscriptions on a test clock.

A licensed price is paid ahead, so switching it without proration takes effect at the next
renewal. A metered one is billed afterwards, and Stripe drops the usage from before such a switch.
So it is switched just after its renewal, and new usage waits here until then. Before any metered
switch, the usage that belongs to the old price is sent to Stripe, which we call draining.

Each subscription has a row in `moves`, which passes through some of these states:
waiting (for its renewal), draining (its usage), moving (the switch may have been sent),
and then moved, left (it ended, or went to a third price) or failed (with a reason).
"""

from app.catalog import edits, store
from app.catalog.prices import past
from app.db import Tx, autocommit, transaction
from app.gateway.failures import Rejected
from app.jobs import store as jobs
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.outbox.runner import refusals
from app.subscriptions import calls
from app.subscriptions import state as subscriptions
from app.subscriptions.moves import rules, switch
from app.subscriptions.moves import store as moves
from app.subscriptions.moves.rules import Reason
from app.subscriptions.moves.service import Move, out_of_reach, source_of
from app.subscriptions.moves.switch import Work
from app.subscriptions.usage import metering, reports
from app.sync import wire
from app.sync.pull import service as pull
from app.sync.wire import Json

# Each switch sends back the quantity that the list showed, so a page must not have time to go
# stale.
PAGE_SIZE = 20
_LOOK_AGAIN_SECONDS = 300
# Each try costs a read, and a job that cannot read holds off every other move from its price.
_READ_TRIES = 3
_PURPOSE = "move"


def run(claim: Claim) -> None:
    with autocommit() as tx:
        job = jobs.claimed(tx, claim)
        move = Move.model_validate(job.params)
        product = store.get(tx, job.creator_id, move.product_id)
        product = past.with_some(tx, product, [move.to_price_id])
        source, target = source_of(tx, product, move), edits.price_of(product, move.to_price_id)
        ready = moves.ready(tx, job.id, calls.seconds_now(tx), PAGE_SIZE)
    work = Work(claim, job.id, calls.reachable(claim, move.account_id), move, source, target)
    cursor = job.cursor
    errors: list[Json] = []
    if ready:
        for subscription_id in ready:
            _resume(work, subscription_id)
    elif not cursor.get("listed"):
        cursor, errors = _find_more(work, cursor)
    with transaction() as tx:
        _count(tx, work, cursor, errors, idle=not ready and bool(job.cursor.get("listed")))


def _resume(work: Work, subscription_id: str) -> None:
    try:
        found = _read(work, subscription_id)
    except Rejected as refusal:
        if refusals(work.claim, refusal) < _READ_TRIES:
            raise
        _end(work, subscription_id, "failed", rules.refused(refusal))
    else:
        _step(work, subscription_id, found)


def _read(work: Work, subscription_id: str) -> Json | None:
    return calls.read_subscription(
        work.claim, work.account, subscription_id, _PURPOSE, rules.EXPAND
    )


def _find_more(work: Work, cursor: Json) -> tuple[Json, list[Json]]:
    """Handle one more page of subscribers. Return the next cursor, and errors for the job."""
    if cursor.get("stripe_listed"):
        return _next_unlisted(work, cursor.get("known_after", ""))
    try:
        after = _next_page(work, cursor.get("after"))
    except Rejected as refusal:
        if refusals(work.claim, refusal) < _READ_TRIES:
            raise
        error = {"code": "STRIPE_REFUSED", "message": f"Stripe refused a read: {refusal}"}
        return {"stripe_listed": True}, [error]
    return {"after": after, "stripe_listed": after is None}, []


def _next_page(work: Work, after: str | None) -> str | None:
    with autocommit() as tx:
        began = tx.now()
    reader = pull.reader_for(work.claim, work.account.id, _PURPOSE)
    expand = [f"data.{name}" for name in rules.EXPAND]
    page, after = reader.page(
        "subscription", after, price=work.move.from_stripe_id, limit=PAGE_SIZE, expand=expand
    )
    for listed in page:
        if listed["status"] in subscriptions.ENDED:
            continue
        # Other items may be fees, and a list cannot be expanded as far as their products.
        found: Json | None = listed
        if listed["items"]["has_more"] or (len(listed["items"]["data"]) > 1 and not work.metered):
            found = _read(work, listed["id"])
        elif work.metered:
            # We notice a renewal by a change in our stored copy, so make sure that there is one.
            with transaction() as tx:
                if subscriptions.differing(tx, work.account.id, [listed]):
                    subscriptions.absorb(tx, work.account, listed, began)
        _step(work, listed["id"], found)
    return after


def _next_unlisted(work: Work, after: str) -> tuple[Json, list[Json]]:
    with autocommit() as tx:
        page = moves.unmet(
            tx, work.job_id, work.account.id, work.move.from_stripe_id, after, PAGE_SIZE
        )
    errors = []
    for subscription_id in page:
        try:
            found = _read(work, subscription_id)
        except Rejected as refusal:
            errors.append(_error(subscription_id, rules.refused(refusal)))
            continue
        if found:
            _step(work, subscription_id, found)
        elif _is_missing(work, subscription_id):
            errors.append(_error(subscription_id, rules.NOT_FOUND))
    if len(page) == PAGE_SIZE:
        return {"stripe_listed": True, "known_after": page[-1]}, errors
    with autocommit() as tx:
        others = out_of_reach(tx, work.move.product_id, work.account.id, work.source)
    return {"listed": True}, errors + [_error(*other) for other in others.items()]


def _is_missing(work: Work, subscription_id: str) -> bool:
    """After a read that found nothing live. Had Stripe shown it as ended, our copy would too."""
    with autocommit() as tx:
        stored = subscriptions.load(tx, work.account.id, [subscription_id]).get(subscription_id)
    return stored is not None and stored.status not in subscriptions.ENDED


def _error(subscription_id: str, reason: Reason) -> Json:
    return {"id": subscription_id, **reason._asdict()}


def _item_on(subscription: Json | None, stripe_price_id: str) -> Json | None:
    items = subscription["items"]["data"] if subscription else ()
    return next((item for item in items if item["price"]["id"] == stripe_price_id), None)


def _step(work: Work, subscription_id: str, subscription: Json | None) -> None:
    """Take one subscription as far as it can go now."""
    item = _item_on(subscription, work.move.from_stripe_id)
    if subscription is None and _is_missing(work, subscription_id):
        _end(work, subscription_id, "failed", rules.NOT_FOUND)
    elif subscription is None or item is None:
        arrived = _item_on(subscription, work.move.to_stripe_id)
        _end(work, subscription_id, "moved" if arrived else "left")
    else:
        state = _begin(work, subscription, item)
        if reason := rules.obstacle(work.source, work.target, subscription, item):
            _end(work, subscription_id, "failed", reason)
        elif state == "moving":
            _switch(work, subscription, item)


def _switch(work: Work, subscription: Json, item: Json) -> None:
    with autocommit() as tx:
        began = tx.now()
    try:
        params = switch.params(work, subscription, item)
        moved = work.send("subscription.update", subscription["id"], params)
    except Rejected as refusal:
        _end(work, subscription["id"], "failed", rules.refused(refusal))
        return
    if not moved["items"].get("has_more"):
        with transaction() as tx:
            subscriptions.absorb(tx, work.account, moved, began)
    _end(work, subscription["id"], "moved")


def _begin(work: Work, subscription: Json, item: Json) -> str:
    """Note the subscription, and return its state: "moving" if it is to be switched now."""
    waits = switch.waits_for_renewal(work, subscription)
    customer_id = wire.id_of(subscription["customer"]) or ""
    with calls.while_leased(work.claim) as tx:
        metering.lock(tx, work.move.product_id, customer_id)
        now = calls.seconds_now(tx)
        return moves.begin(
            tx,
            work.job_id,
            subscription["id"],
            **work.move.model_dump(exclude={"to_price_id", "when"}),
            customer_id=customer_id,
            state="waiting" if waits else "draining" if work.metered else "moving",
            cutoff=None if waits else now,
            on_renewal=waits,
            period_start=item["current_period_start"],
            look_at=max(item["current_period_end"], now + _LOOK_AGAIN_SECONDS),
        )


def _end(work: Work, subscription_id: str, state: str, reason: Reason | None = None) -> None:
    with calls.while_leased(work.claim) as tx:
        moved_at = calls.seconds_now(tx) if state == "moved" else None
        if moves.end(tx, work.job_id, subscription_id, state, reason, moved_at) and work.metered:
            lost = moves.usage_dropped_by(tx, work.job_id, subscription_id)
            reports.park(tx, lost, metering.PRICE_CHANGED)
            held = moves.series_of(tx, work.job_id, subscription_id)
            outbox.mark(tx, Kind.USAGE, held, work.claim.creator_id)


def _count(tx: Tx, work: Work, cursor: Json, errors: list[Json], *, idle: bool) -> None:
    """Add these errors and the new outcomes to the job, and end the claim."""
    now = calls.seconds_now(tx)
    ended, rest = moves.take_outcomes(tx, work.job_id), moves.remaining(tx, work.job_id, now)
    if idle and rest.open and not ended:
        outbox.release(tx, work.claim, max(rest.look_at - now, 1))
        return
    errors = errors + [
        {"id": row.subscription_id, "code": row.error_code, "message": row.error}
        for row in ended
        if row.state == "failed"
    ]
    succeeded = sum(row.state == "moved" for row in ended)
    if cursor.get("listed"):
        jobs.expect(tx, work.job_id, succeeded + len(errors) + rest.open)
    done = bool(cursor.get("listed")) and not rest.open
    jobs.advance(tx, work.claim, done=done, succeeded=succeeded, errors=errors, cursor=cursor)
