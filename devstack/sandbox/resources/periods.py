"""Billing period arithmetic, in UTC."""

from calendar import monthrange
from datetime import UTC, datetime

from devstack.sandbox.store import Obj

DAY = 86_400


def shifted(moment: int, recurring: Obj, periods: int = 1, day: int | None = None) -> int:
    """`moment` moved by whole periods. A day that the month lacks becomes its last day."""
    count: int = recurring["interval_count"] * periods
    if recurring["interval"] in ("day", "week"):
        return moment + count * DAY * (7 if recurring["interval"] == "week" else 1)
    start = datetime.fromtimestamp(moment, UTC)
    months = start.month - 1 + count * (12 if recurring["interval"] == "year" else 1)
    year, month = start.year + months // 12, months % 12 + 1
    day = min(day or start.day, monthrange(year, month)[1])
    return int(start.replace(year=year, month=month, day=day).timestamp())


def next_boundary(anchor: int, recurring: Obj, after: int, day: int | None = None) -> int:
    """Count from the anchor, so that the 31st comes back after a short month."""
    periods = 0
    while (boundary := shifted(anchor, recurring, periods, day)) <= after:
        periods += 1
    return boundary


def configured_anchor(config: Obj, now: int) -> int:
    """The first moment after `now` that matches a `billing_cycle_anchor_config`."""
    parts = {name: config[name] for name in ("month", "hour", "minute", "second") if name in config}
    first = int(datetime.fromtimestamp(now, UTC).replace(day=1, **parts).timestamp())
    step = {"interval": "year" if "month" in config else "month", "interval_count": 1}
    return next_boundary(first, step, now, config["day_of_month"])
