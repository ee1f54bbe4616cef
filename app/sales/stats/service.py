"""A creator's sales over a range of days."""

from datetime import UTC, date
from uuid import UUID

from app.creators import accounts
from app.creators import store as creators
from app.db import Tx
from app.errors import invalid
from app.sales.stats import recurring, store
from app.sales.stats.model import CurrencySales, SalesStats, Sums

USUAL_DAYS = 30


def of(
    tx: Tx,
    creator_id: UUID,
    first: date | None = None,
    last: date | None = None,
    days: int = USUAL_DAYS,
) -> SalesStats:
    """Both ends count, and days are in UTC. By default, the `days` that end today."""
    last = last or tx.now().astimezone(UTC).date()
    first = first or date.fromordinal(max(1, last.toordinal() - days + 1))
    if first > last:
        raise invalid("from", f"cannot be after `to`, which is {last}")
    by_day, by_product = store.sold(tx, creator_id, first, last)
    now, since = recurring.of(tx, creator_id), accounts.sales_complete_since(tx, creator_id)

    def total(currency: str) -> CurrencySales:
        its = [day for day in by_day if day.currency == currency]
        return CurrencySales(
            **{name: sum(getattr(day, name) for day in its) for name in Sums.model_fields},
            subscribers=now.subscribers[currency],
            mrr_minor=now.mrr_minor.get(currency, 0),
        )

    currencies = sorted({day.currency for day in by_day} | now.subscribers.keys())
    return SalesStats(
        first_day=first,
        last_day=last,
        currencies={currency: total(currency) for currency in currencies},
        by_day=by_day,
        by_product=by_product,
        complete_since=since.astimezone(UTC).date() if since else None,
        last_known=creators.get(tx, creator_id).account_state == "revoked",
        unpriced_items=now.unpriced_items,
    )
