"""The kinds of owed work that selling has."""

from app.outbox.runner import Handler
from app.sales import failed_payments, metering, mover, moves, reporter, usage
from app.sync import subscriptions

HANDLERS: dict[str, Handler] = {
    failed_payments.KIND: failed_payments.run,
    metering.KIND: reporter.run,
    moves.KIND: mover.run,
    subscriptions.PERIOD_OVER: moves.period_over,
    subscriptions.REPRICED: usage.repriced,
}
