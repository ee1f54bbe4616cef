"""Noting which products need a refresh from Stripe, and reading and merging them."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import groupby
from uuid import UUID

import structlog

from app import jsonio
from app.catalog import batching, history, stats, store, sync_status
from app.catalog.model import Product
from app.creators import accounts
from app.creators import store as creators
from app.db import Tx, autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.outbox.runner import Paused
from app.sync import past_links, reads, wire
from app.sync import store as mirrors
from app.sync.model import DEFAULT_PRICE, Mirror
from app.sync.pull import lookup_keys
from app.sync.pull.merge import Merged, Observed, merge
from app.sync.pull.observe import observe
from app.sync.push.plan import plan

log = structlog.get_logger()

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
        outbox.mark(tx, Kind.PULL, [account_id], product.creator_id)


def schedule(tx: Tx, creator_id: UUID, account_id: str) -> None:
    outbox.mark(tx, Kind.PULL, [account_id], creator_id, delay_seconds=GATHER_SECONDS)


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
    found = observe(reader, before, size)
    merged, failure = _merge_in_batches(creator_id, reader.account_id, found, began), None
    for product_id in [key for key in found if key not in merged]:
        try:
            _merge_one(creator_id, reader.account_id, product_id, found[product_id], began)
        except Exception as error:  # One product that cannot be merged must not hold up the rest.
            failure = error
    if failure:
        raise failure


def _merge_in_batches(
    creator_id: UUID, account_id: str, found: Mapping[UUID, Observed], began: datetime
) -> set[UUID]:
    """Return the ids of those that were merged. A batch that fails is left to be merged singly.

    So are products with a lookup key, because a key can move between products.
    """
    keyless = [key for key, seen in found.items() if not lookup_keys.keys_of(seen.prices or ())]
    if len(keyless) < 2:
        return set()
    with autocommit() as tx:
        stored = batching.of_products(tx, creator_id, keyless)
    merged: set[UUID] = set()
    for batch in batching.batches(
        stored, lambda k: stored[k] + _bytes(found[k]), batching.BATCH_BYTES
    ):
        try:
            with transaction() as tx:
                tx.wait_briefly_for_locks()
                _absorb(tx, creator_id, account_id, {key: found[key] for key in batch}, began)
            merged.update(batch)
        except Exception as error:
            log.info("products_merged_singly", error=runner.describe(error))
    return merged


def _bytes(observed: Observed) -> int:
    return len(jsonio.encoded(observed)) + batching.OBJECT_BYTES * len(observed.prices or ())


def _merge_one(
    creator_id: UUID, account_id: str, product_id: UUID, observed: Observed, began: datetime
) -> None:
    with transaction() as tx:
        holders = lookup_keys.held(tx, creator_id, observed.prices or ())
        if taken := {key: holder for key, holder in holders.items() if holder != product_id}:
            observed = observed.but(prices=lookup_keys.without(observed.prices or (), taken))
        _absorb(tx, creator_id, account_id, {product_id: observed}, began)
    if taken:
        with transaction() as tx:
            if outdated := lookup_keys.outdated(tx, account_id, taken):
                request_refresh(tx, creator_id, account_id, [*outdated, product_id], prices=True)


def _absorb(
    tx: Tx, creator_id: UUID, account_id: str, found: Mapping[UUID, Observed], began: datetime
) -> None:
    """Merge the results of a read that started at `began`."""
    locked = store.lock_ids(tx, creator_id, list(found))
    before = mirrors.lock_many(tx, account_id, locked)
    timely = {key: mirror for key, mirror in before.items() if not _overtaken(mirror, began)}
    in_use = [stripe_id for key in timely for stripe_id in _in_use(found[key])]
    returned = past_links.bring_back(tx, timely, in_use)
    before |= {mirror.product_id: mirror for mirror in returned}
    products = store.get_many(tx, creator_id, list(timely))
    if any(product.stripe.account_id != account_id for product in products):
        mirrors.save(tx, *returned)
        return  # The creator has changed account.
    merges = [
        (product, merge(product, before[product.id], found[product.id])) for product in products
    ]
    mirrors.save(tx, *(_after_read(m.mirror, before[p.id], found[p.id], began) for p, m in merges))
    for reason, group in groupby(merges, _reason):  # One save gives history one reason.
        alike = list(group)
        pairs = [(product, merged.product) for product, merged in alike]
        stored = store.save(tx, pairs, "stripe", "changed_in_stripe", reason)
        for saved, (_, merged) in zip(stored, alike, strict=True):
            if merged.overwritten:
                history.record_overwritten(tx, saved, merged.overwritten)
            # News from Stripe may call for a write, or mend a failure.
            news = merged.mirror != before[saved.id] and saved.sync_state != "pending"
            if news and (saved.sync_state == "failed" or plan(saved, merged.mirror)):
                sync_status.again(tx, creator_id, saved.id)


def _in_use(observed: Observed) -> list[str]:
    """The ids of the Stripe prices that are active, or the default."""
    default = wire.id_of((observed.product or {}).get(DEFAULT_PRICE))
    return [p["id"] for p in observed.prices or () if p["active"]] + ([default] if default else [])


def _overtaken(mirror: Mirror, began: datetime) -> bool:
    """Whether our own push has made the read out of date, so that it must be made again."""
    return bool(mirror.call or (mirror.changed_at and mirror.changed_at > began))


def _after_read(merged: Mirror, before: Mirror, observed: Observed, began: datetime) -> Mirror:
    """The merged mirror, without its request for a refresh if this read has served it."""
    # A request for the prices may have committed just after the read chose to leave them out.
    unread = before.refresh_prices and observed.product is not None and observed.prices is None
    asked_at = before.refresh_requested_at
    served = asked_at is None or (asked_at <= began and not unread)
    return merged.but(refresh_requested_at=None, refresh_prices=False) if served else merged


def _reason(pair: tuple[Product, Merged]) -> str | None:
    before, after = pair[0], pair[1].product
    return after.archived_reason if after.status != before.status else None
