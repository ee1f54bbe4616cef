"""Subscriptions that renew on a set day of the month."""

from datetime import UTC, datetime, timedelta

from devstack.rehearsal import actions
from devstack.rehearsal.actions import Sale, buy, expect_access, expect_orders, on_sale
from devstack.rehearsal.run import Run, step


def coming_charge_day() -> datetime:
    """Noon on a day that every month has, and too far off to be skipped."""
    day = datetime.now(UTC).replace(hour=12, minute=0, second=0, microsecond=0) + timedelta(days=7)
    return day if day.day <= 28 else (day + timedelta(days=4)).replace(day=1)


def _subscribe(run: Run, first_payment: str, due_minor: int, months: int = 1) -> Sale:
    day = coming_charge_day()
    product = on_sale(
        run,
        f"{first_payment}, every {months} months",
        product_type="subscription",
        price=30,
        billing_interval="month",
        billing_interval_count=months,
        charge_day=day.day,
        first_payment_type=first_payment,
    )
    sale = buy(run, product, due_minor)
    expect_orders(run, sale, {"status": "paid", "amount_minor": due_minor})
    expect_access(run, sale, True)
    renews = datetime.fromtimestamp(actions.period_end(run, sale), UTC)
    run.check("the first renewal", renews, day)
    return sale


@step("`initial` charges in full at once, though Stripe calls the first period a trial")
def prepaid(run: Run) -> None:
    _subscribe(run, "initial", 3000)


@step("`non_initial` gives access for nothing until the charge day")
def free_days(run: Run) -> None:
    _subscribe(run, "non_initial", 0)


@step("A price of three months first renews on the coming charge day")
def several_months(run: Run) -> None:
    _subscribe(run, "non_initial", 0, months=3)
