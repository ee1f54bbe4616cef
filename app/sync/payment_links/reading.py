"""Reading an account's Payment Links, and pushing the products that the news concerns.

Links cannot be listed by price, but one read shows an account's newest hundred, with their prices.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from enum import Enum, auto
from uuid import UUID

from app.catalog import batching, sync_status
from app.catalog import store as products
from app.catalog.model import Product
from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.gateway.failures import MissingPermission, Rejected
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.outbox.runner import Paused, Wait
from app.sync import past_links, reads, wire
from app.sync import store as mirrors
from app.sync.model import Mirror
from app.sync.payment_links import store, switching
from app.sync.payment_links.store import Seen
from app.sync.pull import service as pull
from app.sync.push.plan import plan
from app.sync.wire import Json

# For how long one look serves all the pushes of a bulk change.
_RECENT = timedelta(minutes=1)
_STALE_PER_TURN = 20


class Links(Enum):
    """How well we know an account's links, when a push is about to archive something."""

    KNOWN = auto()
    UNREAD = auto()  # One may have been made whose event has not come.
    UNKNOWN = auto()  # And we cannot look.


def before_archiving(tx: Tx, product: Product, mirror: Mirror, *, has_looked: bool) -> Links:
    """A product that we made, on an account that has never had a link, costs no read.

    If the first link's events are late, they tell us that we switched it off, and we undo that.
    """
    known = store.knowledge(tx, mirror.account_id)
    if mirror.is_made_by_us and not (known.has_links or known.is_known is False):
        return Links.KNOWN
    since = max(product.updated_at, tx.now() - _RECENT)
    is_recent = known.tried_at is not None and known.tried_at >= since
    if has_looked or (is_recent and not (known.has_stale and known.is_known)):
        return Links.KNOWN if known.is_known else Links.UNKNOWN
    try:
        reads.wait_if_over_share(tx, mirror.account_id)
    except Wait:  # The push must not wait, so the look comes after it.
        store.note_listed(tx, mirror.account_id, tx.now(), is_known=False)
        outbox.mark(tx, Kind.PAYMENT_LINKS, [mirror.account_id], product.creator_id)
        return Links.UNKNOWN
    return Links.UNREAD


def schedule(tx: Tx, account: Account) -> None:
    delay = pull.GATHER_SECONDS
    outbox.mark(tx, Kind.PAYMENT_LINKS, [account.id], account.creator_id, delay_seconds=delay)


def run(claim: Claim) -> None:
    with autocommit() as tx:
        account = accounts.find(tx, claim.key)
        if account is None or account.creator_id != claim.creator_id:
            outbox.finish(tx, claim)
            return
        if account.state != "connected":
            raise Paused
        reads.wait_if_over_share(tx, account.id)
    has_read = refresh(pull.reader_for(claim, account.id, reads.LINKS), account)
    with autocommit() as tx:
        if has_read and store.stale(tx, account.id, 1):
            outbox.release(tx, claim, pull.GATHER_SECONDS)
        else:
            outbox.finish(tx, claim)


def compare(reader: Reader, account: Account, *, asked: bool) -> None:
    """Read all of the links. A sweep spends no read on an account that has never had one."""
    with autocommit() as tx:
        known = store.knowledge(tx, account.id)
    if account.is_current and (asked or known.has_links or known.is_known is False):
        refresh(reader, account, whole=True)


def refresh(reader: Reader, account: Account, *, whole: bool = False) -> bool:
    """Read the links that are new or stale. False if Stripe will not show them.

    That holds up nothing else: a key that was made for an earlier release lacks the permission.
    """
    with autocommit() as tx:
        began, was_known = tx.now(), store.knowledge(tx, account.id).is_known
    try:
        _list(reader, account, whole=whole or not was_known)
        _read_stale(reader, account)
        is_known = True
    except (MissingPermission, Rejected):
        is_known = False
    with autocommit() as tx:
        store.note_listed(tx, account.id, began, is_known=is_known)
        # Pushes leave replaced prices active while the links are unknown.
        held = store.with_retired_prices_active(tx, account) if is_known and not was_known else []
    for first in range(0, len(held), PAGE_SIZE):
        with transaction() as tx:
            ids = products.lock_ids(tx, account.creator_id, held[first : first + PAGE_SIZE])
            _follow_up(tx, account, ids)
    return is_known


def _now() -> datetime:
    with autocommit() as tx:
        return tx.now()


def _list(reader: Reader, account: Account, *, whole: bool) -> None:
    """Newest first. Unless it is for all of them, as far as one that we have read before."""
    after = None
    while True:
        began = _now()
        listed, after = reader.page("payment_link", after, expand=["data.line_items"])
        has_met_known = _absorb(reader, account, listed, began)
        if after is None or (has_met_known and not whole):
            return


def _read_stale(reader: Reader, account: Account) -> None:
    with autocommit() as tx:
        ids = store.stale(tx, account.id, _STALE_PER_TURN)
    for link_id in ids:
        began = _now()
        gone = {"id": link_id, "url": "", "active": False}
        link = reader.get("payment_link", link_id, expand=["line_items"])
        _absorb(reader, account, [link or gone], began)


def _seen(reader: Reader, link: Json, known_prices: dict[str, str]) -> Seen:
    shown = link.get("line_items") or {}
    items = shown.get("data", [])
    if shown.get("has_more") and not known_prices:  # A link has 20 at most.
        items = reader.page("payment_link_item", target=link["id"])[0]
    prices = {p["id"]: wire.id_of(p["product"]) or "" for item in items if (p := item["price"])}
    return Seen(link["id"], link["url"], link["active"], known_prices | prices)


def _absorb(reader: Reader, account: Account, listed: Sequence[Json], began: datetime) -> bool:
    """Store these links, and return whether any of them had been read before."""
    if not listed:
        return False
    with autocommit() as tx:
        rows = store.find(tx, account.id, [link["id"] for link in listed])
        long = [link["id"] for link in listed if (link.get("line_items") or {}).get("has_more")]
        prices = {key: store.prices_of(tx, account.id, key) for key in long}
    links = [_seen(reader, link, prices.get(link["id"], {})) for link in listed]
    settled = {key: row.active for key, row in rows.items() if row.known_at and not row.stale_at}
    news = [link for link in links if settled.get(link.id) != link.active]
    with transaction() as tx:
        sold = [product for link in news for product in link.prices.values()]
        ours = [mirror.product_id for mirror in mirrors.of_creator(tx, account, sold)]
        ids = products.lock_ids(tx, account.creator_id, ours)
        locked = mirrors.lock_many(tx, account.id, ids)
        store.save(tx, account.id, links, began)
        # We may have archived a link's price before we heard of the link.
        rows = store.find(tx, account.id, [link.id for link in news])
        needed = [price for link in news if rows[link.id].off_by_us for price in link.prices]
        if returned := past_links.bring_back(tx, locked, needed):
            mirrors.save(tx, *returned)
        _follow_up(tx, account, ids)
    return bool(settled)


def _follow_up(tx: Tx, account: Account, locked_ids: Sequence[UUID]) -> None:
    """Push those whose links now keep or free a price, or are due to be switched on."""
    for batch in batching.load_in_batches(tx, account.creator_id, locked_ids):
        known = {m.product_id: m for m in mirrors.load(tx, account.id, [p.id for p in batch])}
        for product in batch:
            if product.stripe.account_id != account.id or product.sync_state == "pending":
                continue
            if plan(product, known[product.id]):
                sync_status.again(tx, account.creator_id, product.id, Priority.BULK)
            else:
                switching.schedule(tx, product)
