"""What a customer's usage is billed under: their subscription, its period, price and meter."""

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import RowMapping, func, select, text

from app.catalog import edits, store
from app.catalog.model import Aggregation, Product
from app.catalog.prices import past
from app.db import Tx
from app.db.sql import lock_name
from app.sync import past_links
from app.sync import store as mirrors
from app.sync.model import Meter, Mirror
from app.tables.subscriptions import LiveItemRow, MoveRow

# Stripe takes an event up to 35 days old, with a value of up to 15 digits.
MAX_AGE_SECONDS = 34 * 86_400
MAX_DIGITS = 15
# Stripe finalizes a renewal invoice after an hour. Until then, late usage still counts.
GRACE_SECONDS = 50 * 60
# Stripe's clock decides which side of a price change an event is on, and it is not ours.
_SKEW_SECONDS = 2
# How long our copy of a subscription may take to show a switch that we made.
_LAG_SECONDS = 300
# A move and the usage that it holds back wake each other. This bounds the wait if that fails.
LONGEST_WAIT_SECONDS = 180


class Problem(NamedTuple):
    """Why usage is parked."""

    code: str
    reason: str


NO_SUBSCRIPTION = Problem(
    "NO_SUBSCRIPTION", "This customer has no metered subscription to this product."
)
SEVERAL = Problem(
    "SEVERAL_SUBSCRIPTIONS",
    "This customer has several subscriptions to this product, or to prices on its meter. Stripe"
    " meters by customer, so each of them would bill the same usage: cancel all but one.",
)
CLOSED = Problem(
    "PERIOD_CLOSED",
    "Its billing period was invoiced, or had not begun, so Stripe would not bill it.",
)
PRICE_CHANGED = Problem(
    "PRICE_CHANGED",
    "The subscription's price changed, and Stripe bills neither usage from before that"
    " nor late usage for that period.",
)
METER_REPLACED = Problem(
    "METER_REPLACED",
    "Another meter has taken the event name of this price's meter, so Stripe would not bill it.",
)


class Window(NamedTuple):
    """A billing period. `floor` is its start, or just after a change of price within it."""

    start: int
    end: int
    floor: int


class Metered(NamedTuple):
    """A metered item of a live subscription."""

    account_id: str
    subscription_id: str
    period_start: int
    period_end: int
    previous_start: int | None
    aggregation: Aggregation
    meter_id: str
    meter: Meter
    meter_is_replaced: bool
    meter_is_shared: bool  # With another item of this customer's.
    priced_at: int  # When it changed to this price, at the latest. 0 if it never did.
    # Usage from this time on is billed at this price. It is `priced_at`, or earlier if our own
    # move held usage back until the switch.
    since: int
    held_from: int | None  # Usage from this time on waits until a move has switched the price.

    @property
    def adds_up(self) -> bool:
        """Whether a quantity is an increment. Otherwise it is a level."""
        return self.aggregation == "sum"

    @property
    def current(self) -> Window:
        return self._window(self.period_start, self.period_end)

    def _window(self, start: int, end: int) -> Window:
        repriced = self.priced_at >= start
        return Window(start, end, self.priced_at + _SKEW_SECONDS if repriced else start)

    def billed_in(self, moment: int, now: int) -> Window | Problem:
        """Where Stripe would bill usage from that moment, if it were reported now."""
        if moment >= self.period_start:
            window = self.current
        elif self.previous_start is not None and moment >= self.previous_start:
            window = self._window(self.previous_start, self.period_start)
        else:
            return CLOSED
        if now > window.end + GRACE_SECONDS:
            return CLOSED
        if moment < self.since or (now >= window.end and self.priced_at >= window.start):
            return PRICE_CHANGED
        return window


def fits(value: Decimal) -> bool:
    return len(format(value, "f").replace(".", "").lstrip("0")) <= MAX_DIGITS


def only(found: list[Metered]) -> Metered | Problem:
    """The item that bills this customer's usage, as long as no other would bill it too."""
    if not found:
        return NO_SUBSCRIPTION
    return SEVERAL if len(found) > 1 or found[0].meter_is_shared else found[0]


def lock(tx: Tx, product_id: UUID, customer_id: str) -> None:
    """Planning a report and starting a move both take this, so that each sees the other."""
    lock_name(tx, str(product_id), customer_id)


def _live_items(tx: Tx, product: Product, customer_id: str) -> Sequence[RowMapping]:
    query = select(LiveItemRow).filter_by(product_id=product.id, customer_id=customer_id)
    return tx.execute(query).mappings().all()


def subscribed(tx: Tx, product: Product, customer_id: str) -> list[Metered]:
    found = []
    for row in _live_items(tx, product, customer_id):
        if row["status"] == "incomplete" or row["period_end"] is None:
            continue
        [mirror] = mirrors.load(tx, row["account_id"], [product.id])
        mirror = past_links.with_some(tx, mirror, [row["stripe_price_id"]])
        price_id = mirror.price_id_of(row["stripe_price_id"])
        if price_id and (meter_id := mirror.prices[price_id].meter_id):
            since, held_from = _around_moves(tx, row)
            found.append(
                Metered(
                    account_id=row["account_id"],
                    subscription_id=row["subscription_id"],
                    period_start=row["period_start"],
                    period_end=row["period_end"],
                    previous_start=row["previous_start"],
                    aggregation=_aggregation(tx, product, price_id),
                    meter_id=meter_id,
                    meter=mirror.meters[meter_id],
                    meter_is_replaced=_is_replaced(mirror, mirror.meters[meter_id]),
                    meter_is_shared=_is_shared(tx, row, meter_id),
                    priced_at=row["priced_at"],
                    since=since,
                    held_from=held_from,
                )
            )
    return found


def _aggregation(tx: Tx, product: Product, price_id: UUID) -> Aggregation:
    if all(price.id != price_id for price in product.prices):  # Past, or newer than `product`.
        product = past.with_some(tx, store.get(tx, product.creator_id, product.id), [price_id])
    return edits.price_of(product, price_id).aggregate_usage or "sum"


def awaits_a_price(tx: Tx, product: Product, customer_id: str) -> bool:
    """Whether they subscribe to a Stripe price that a sync under way may yet show to be ours."""
    return any(
        not past_links.price_ids(tx, product.id, mirror.account_id, [row["stripe_price_id"]])
        # Nothing is under way on an account that the creator has left, or after a failure.
        and mirror.account_id == product.stripe.account_id
        and (
            mirror.call
            or mirror.refresh_requested_at
            or (mirror.must_look and product.sync_state != "failed")
        )
        for row in _live_items(tx, product, customer_id)
        for mirror in mirrors.load(tx, row["account_id"], [product.id])
    )


def _is_replaced(mirror: Mirror, meter: Meter) -> bool:
    """Stripe refuses events for a deactivated meter, unless another has taken its name."""
    return any(
        other.event_name == meter.event_name
        and (other.active, other.created) > (meter.active, meter.created)
        for other in mirror.meters.values()
    )


_IS_SHARED = text("""
    SELECT count(*) > 1 FROM live_items i
    WHERE account_id = :account_id AND customer_id = :customer_id AND status <> 'incomplete'
      AND (SELECT link ->> 'meter_id' FROM price_links l
           WHERE l.product_id = i.product_id AND l.account_id = i.account_id
             AND l.stripe_id = i.stripe_price_id LIMIT 1) = :meter_id""")


def _is_shared(tx: Tx, item: RowMapping, meter_id: str) -> bool:
    whose = {"account_id": item["account_id"], "customer_id": item["customer_id"]}
    return bool(tx.scalar(_IS_SHARED, whose | {"meter_id": meter_id}))


def _around_moves(tx: Tx, item: RowMapping) -> tuple[int, int | None]:
    """The item's `since` and `held_from`. A hold from 0 is on all usage.

    All is held while a switch is in flight, or done but not yet in our copy of the subscription.
    """
    since, holds = item["priced_at"], []
    recent = MoveRow.changed_at > func.now() - timedelta(seconds=_LAG_SECONDS)
    moves = (
        select(MoveRow, recent.label("recent"))
        .filter_by(account_id=item["account_id"], subscription_id=item["subscription_id"])
        .order_by(MoveRow.cutoff)
    )
    for move in tx.execute(moves).mappings():
        state = move["state"]
        if item["stripe_price_id"] == move["to_stripe_id"]:
            if state == "moving":
                holds.append(0)
            elif state == "moved" and item["priced_at"] <= move["moved_at"] + _LAG_SECONDS:
                since = min(move["cutoff"] or item["priced_at"], item["priced_at"])
        elif item["stripe_price_id"] == move["from_stripe_id"]:
            unseen = move["recent"] and item["priced_at"] < (move["cutoff"] or 0)
            if state == "moving" or (state == "moved" and unseen):
                holds.append(0)
            elif state == "draining":
                holds.append(move["cutoff"])
            elif state == "waiting" and move["period_start"] < item["period_start"]:
                holds.append(item["period_start"])
    return since, min(holds, default=None)


def wait_for_move(tx: Tx, item: Metered, now: int) -> int:
    """Seconds until held usage is looked at again: as long as it has been held, within limits."""
    its = {"account_id": item.account_id, "subscription_id": item.subscription_id}
    began = item.held_from or tx.scalar(select(func.max(MoveRow.cutoff)).filter_by(**its)) or now
    return min(max(now - began, 2), LONGEST_WAIT_SECONDS)
