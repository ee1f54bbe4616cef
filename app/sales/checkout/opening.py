"""The Checkout parameters that start a subscription as its product says. Pure."""

from calendar import monthrange
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from app.catalog.billing import Start
from app.catalog.prices.rules import MAX_TRIAL_DAYS
from app.sync.wire import Json

# Noon UTC is the same date for nearly every buyer.
CHARGE_HOUR = 12
# An hour inside each of Stripe's limits, to cover its clock and ours.
_SHORTEST_TRIAL = timedelta(hours=49)
_LONGEST_TRIAL = timedelta(days=MAX_TRIAL_DAYS, hours=-1)
_SESSION_LIFE = timedelta(hours=24)


class Opening(NamedTuple):
    subscription_data: Json
    # The first period is a trial, paid for in full with one-time lines.
    prepaid: bool = False


def _in_month(moment: datetime, months_later: int, day: int) -> datetime:
    """The charge day of that month, or its last day if it is too short."""
    year, month = divmod(moment.year * 12 + moment.month - 1 + months_later, 12)
    last = monthrange(year, month + 1)[1]
    return datetime(year, month + 1, min(day, last), CHARGE_HOUR, tzinfo=UTC)


def _next_charge(after: datetime, day: int) -> datetime:
    this_month = _in_month(after, 0, day)
    return this_month if this_month >= after else _in_month(after, 1, day)


def opening(start: Start, months: int | None, now: datetime) -> Opening:
    day = start.charge_day
    plain_trial = Opening({"trial_period_days": start.trial_days} if start.trial_days else {})
    if not day or not months:
        return plain_trial

    # Renewals keep the day on which a trial ends, so one cut short by its month is of no use.
    if start.trial_days:
        end = _next_charge(now + max(timedelta(days=start.trial_days), _SHORTEST_TRIAL), day)
        return Opening({"trial_end": int(end.timestamp())}) if end.day == day else plain_trial
    if start.first_payment == "initial":
        # An anchor either prorates or refuses one-time lines, so it cannot take a full payment.
        end = _in_month(_next_charge(now + _SHORTEST_TRIAL, day), months - 1, day)
        if end.day == day and end - now <= _LONGEST_TRIAL:
            return Opening({"trial_end": int(end.timestamp())}, prepaid=True)

    anchor = {"day_of_month": day, "hour": CHARGE_HOUR, "minute": 0, "second": 0}
    if months > 1:
        # Were the day to pass while the page is open, the next would be a whole period away.
        anchor["month"] = _next_charge(now + _SESSION_LIFE, day).month
    proration = "none" if start.first_payment == "non_initial" else "create_prorations"
    return Opening({"billing_cycle_anchor_config": anchor, "proration_behavior": proration})
