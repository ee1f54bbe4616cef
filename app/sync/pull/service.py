"""Noting which products need a refresh from Stripe, and reading and merging them."""

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from app.catalog import history, pending, stats, store
from app.catalog.model import Product
from app.creators import accounts
from app.creators import store as creators
from app.db import Tx, autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.runner import Paused
from app.sync import reads
from app.sync import store as mirrors
from app.sync.pull import lookup_keys
from app.sync.pull.merge import Observed, merge
from app.sync.pull.observe import observe
from app.sync.push.plan import plan

KIND = "pull"
# Edits come in bursts. Waiting a moment lets one read serve them all.
GATHER_SECONDS = 1.0


def request_refresh(
    tx: Tx, creator_id: UUID, account_id: str, product_ids: Sequence[UUID], *, prices: bool
) -> None:
    """Note that these products have to be read. One outbox row serves a whole account."""
    if mirrors.request_refresh(tx, account_id, product_ids, prices=prices):
        schedule(tx, creator_id, account_id)


def recheck(tx: Tx, product: Product) -> None:
    """Read this product and its prices again, because the mirror may be wrong."""
    account_id = product.stripe.account_id
    if account_id and mirrors.request_refresh(tx, account_id, [product.id], prices=True):
        outbox.mark(tx, KIND, [account_id], product.creator_id)


def schedule(tx: Tx, creator_id: UUID, account_id: str) -> None:
    outbox.mark(tx, KIND, [account_id], creator_id, delay_seconds=GATHER_SECONDS)


def reader_for(claim: Claim, account_id: str, purpose: str) -> Reader:
    """A reader that keeps the claim's lease alive, and stops if it is lost."""

    def renew_lease() -> None:
        with autocommit() as tx:
            outbox.renew_lease(tx, claim)

    return Reader(account_id, purpose, renew_lease)


def run(claim: Claim) -> None:
    """Refresh a page of one account's products.

    A product with a call in flight is skipped. Its push schedules this again when it ends.
    """
    account_id = claim.key
    with autocommit() as tx:
        account = accounts.find(tx, account_id)
        if account is None or not account.is_current:
            outbox.finish(tx, claim)
            return
        if account.state != "connected":
            raise Paused
        product_ids = mirrors.needing_refresh(tx, account, PAGE_SIZE)
        if not product_ids:
            outbox.finish(tx, claim)
            return
        reads.wait_if_over_share(tx, account_id)
    refresh(reader_for(claim, account_id, reads.REFRESH), account.creator_id, product_ids)
    with autocommit() as tx:
        outbox.release(tx, claim, 0 if len(product_ids) == PAGE_SIZE else GATHER_SECONDS)


def refresh(reader: Reader, creator_id: UUID, product_ids: Sequence[UUID]) -> None:
    """Read up to a page of products and merge each."""
    with autocommit() as tx:
        began = tx.now()
        before = mirrors.load(tx, reader.account_id, product_ids)
        size = stats.of(tx, creators.get(tx, creator_id)).total if len(before) > 1 else 0
    failure = None
    for product_id, observed in observe(reader, before, size).items():
        try:
            _merge_one(creator_id, reader.account_id, product_id, observed, began)
        except Exception as error:  # One product that cannot be merged must not hold up the rest.
            failure = error
    if failure:
        raise failure


def _merge_one(
    creator_id: UUID, account_id: str, product_id: UUID, observed: Observed, began: datetime
) -> None:
    with transaction() as tx:
        holders = lookup_keys.held(tx, creator_id, observed.prices or ())
        if taken := {key: holder for key, holder in holders.items() if holder != product_id}:
            observed = observed.but(prices=lookup_keys.without(observed.prices or (), taken))
        absorb(tx, creator_id, account_id, product_id, observed, began)
    if taken:
        with transaction() as tx:
            if outdated := lookup_keys.outdated(tx, account_id, taken):
                request_refresh(tx, creator_id, account_id, [*outdated, product_id], prices=True)


def absorb(
    tx: Tx, creator_id: UUID, account_id: str, product_id: UUID, observed: Observed, began: datetime
) -> bool:
    """Merge the result of a read that started at `began`. Return False if it is out of date."""
    product = store.lock(tx, creator_id, product_id)
    mirror = mirrors.lock(tx, product_id, account_id)
    # Our own push may have overtaken the read. The product then still needs a refresh.
    overtaken = mirror.call or (mirror.changed_at and mirror.changed_at > began)
    if overtaken or product.stripe.account_id != account_id:
        return False
    merged = merge(product, mirror, observed)
    # A request for the prices may have committed just after the read chose to leave them out.
    unread = mirror.refresh_prices and observed.product is not None and observed.prices is None
    served = mirror.refresh_requested_at is None or (
        mirror.refresh_requested_at <= began and not unread
    )
    mirrors.save(
        tx,
        merged.mirror.but(refresh_requested_at=None, refresh_prices=False)
        if served
        else merged.mirror,
    )

    reason = merged.product.archived_reason if merged.product.status != product.status else None
    [saved] = store.save(tx, [(product, merged.product)], "stripe", "changed_in_stripe", reason)
    if merged.overwritten:
        history.record_overwritten(tx, saved, merged.overwritten)
    # News from Stripe may call for a write, or mend a failure.
    news = merged.mirror != mirror and saved.sync_state != "pending"
    if news and (saved.sync_state == "failed" or plan(saved, merged.mirror)):
        pending.again(tx, creator_id, product_id)
    return True
