"""The `sales` queue: orders, usage, failed payments and moving subscribers."""

from app.sales import failed_payments
from app.sales.orders import service as orders
from app.sales.price_migration import service as price_migration
from app.sales.usage import metering
from app.sync import subscriptions
from app.sync.reconcile import drift
from workers.draining import drain, task


@task("sales.read_orders")
def read_orders() -> int:
    return drain(orders.KIND)


@task("sales.fetch_missed_events")
def fetch_missed_events() -> int:
    return drain(drift.MISSED_EVENTS)


@task("sales.report_usage")
def report_usage() -> int:
    return drain(metering.KIND)


@task("sales.carry_usage_over")
def carry_usage_over() -> int:
    """Have a level of usage reported again once its subscription has another price."""
    return drain(subscriptions.REPRICED)


@task("sales.handle_failed_payments")
def handle_failed_payments() -> int:
    return drain(failed_payments.KIND)


@task("sales.move_subscribers")
def move_subscribers() -> int:
    return drain(price_migration.KIND)


@task("sales.resume_moves")
def resume_moves() -> int:
    """Go on with the moves that were waiting for a subscription's period to end."""
    return drain(subscriptions.PERIOD_OVER)
