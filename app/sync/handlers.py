"""The kinds of owed work that syncing has."""

from app.catalog import pending as owed
from app.connect import service as connection
from app.outbox.runner import Handler
from app.sync import subscriptions
from app.sync.pull import service as pull
from app.sync.push import service as push
from app.sync.reconcile import importing, sweep
from app.sync.reconcile import service as reconcile

HANDLERS: dict[str, Handler] = {
    owed.KIND: push.run,
    pull.KIND: pull.run,
    subscriptions.KIND: subscriptions.run,
    connection.KIND: connection.run,
    sweep.KIND: sweep.run,
    reconcile.KIND: reconcile.run,
    importing.KIND: importing.run,
}
