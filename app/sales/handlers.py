"""The kinds of owed work that selling has."""

from app.outbox.runner import Handler
from app.sales import failed_payments
from app.sales.price_migration import job as mover
from app.sales.price_migration import service as moves
from app.sales.usage import delivery as reporter
from app.sales.usage import metering
from app.sales.usage import service as usage
from app.sync import subscriptions

HANDLERS: dict[str, Handler] = {
    failed_payments.KIND: failed_payments.run,
    metering.KIND: reporter.run,
    moves.KIND: mover.run,
    subscriptions.PERIOD_OVER: moves.period_over,
    subscriptions.REPRICED: usage.repriced,
}
