"""`follow_stripe`: adopting the products that a creator's other systems make, as they appear."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from sqlalchemy import select

from app.creators import store as creators
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.db.sql import among
from app.events import billing
from app.gateway.connected import Reader
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.reconcile import adoption
from app.reconcile.adoption import Theirs
from app.subscriptions import calls
from app.sync import reads, wire
from app.sync import store as mirrors
from app.sync.pull import observe
from app.sync.pull import service as pull
from app.sync.wire import Json
from app.tables.events import EventRow

_SKEW = timedelta(minutes=1)  # Stripe's clock is not ours.


def notice(tx: Tx, events: Sequence[tuple[Account, Json]]) -> None:
    """Look among product and price events for products that we should have, and do not."""
    for account, event in events:
        if not account.followed_since:
            continue
        subject, is_price = event["data"]["object"], event["type"].startswith("price.")
        stripe_id = wire.id_of(subject["product"]) if is_price else subject["id"]
        if not stripe_id or mirrors.by_stripe_id(tx, account.id, [stripe_id]):
            continue
        # A worker that is reading the product now may have missed this change.
        is_being_read = outbox.is_claimed(tx, Kind.FOLLOW, adoption.follow_key(account, stripe_id))
        if is_being_read or (not is_price and adoption.is_followed(account, subject)):
            adoption.follow(tx, account, [stripe_id])


def run(claim: Claim) -> None:
    account_id, stripe_id = claim.key.split("/", 1)
    account = calls.reachable(claim, account_id)
    with transaction() as tx:
        known = mirrors.of_creator(tx, account, [stripe_id])
        if known or not (account.is_current and account.followed_since):
            ids = [mirror.product_id for mirror in known]
            pull.request_refresh(tx, account.creator_id, account.id, ids, prices=True)
            outbox.finish(tx, claim)
            return
    with autocommit() as tx:
        reads.wait_if_over_share(tx, account.id)
    reader = pull.reader_for(claim, account.id, "import")
    found = _read(reader, stripe_id)
    meters = observe.meters_by_id(reader, {wire.meter_id_of(p) for t in found for p in t.prices})
    with transaction() as tx:
        # Event handlers share this lock, so each sees either the new product or our claim.
        if creators.lock(tx, account.creator_id).stripe_account_id == account.id and found:
            adoption.keep(tx, account, adoption.prepare(tx, account, found, meters))
            _handle_sales_again(
                tx, account, datetime.fromtimestamp(found[0].product["created"], UTC)
            )
        outbox.finish(tx, claim)


def _read(reader: Reader, stripe_id: str) -> list[Theirs]:
    """Empty if it has been deleted since."""
    if (product := reader.get("product", stripe_id)) is None:
        return []
    prices = {
        price["id"]: price
        for active in (True, False)
        for price in reversed(list(observe.all_prices(reader, active=active, product=stripe_id)))
    }
    return [Theirs(product, sorted(prices.values(), key=lambda price: price["created"]))]


def _handle_sales_again(tx: Tx, account: Account, since: datetime) -> None:
    """The product may have sold already, and those events were passed over as not ours."""
    event_ids = tx.scalars(
        select(EventRow.id).where(
            EventRow.received_at >= min(since, tx.now()) - _SKEW,
            EventRow.account_id == account.id,
            EventRow.handled_at.is_not(None),
            among(EventRow.type, billing.ORDER_TYPES),
        )
    )
    outbox.mark(tx, Kind.EVENT, event_ids, account.creator_id, Priority.EVENT)
