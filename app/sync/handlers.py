"""The kinds of owed work that syncing has."""

from app.catalog import pending as owed
from app.connect import service as connection
from app.outbox.runner import Handler
from app.sync import importing, pull, push, reconcile, subscriptions, sweep

HANDLERS: dict[str, Handler] = {
    owed.KIND: push.run,
    pull.KIND: pull.run,
    subscriptions.KIND: subscriptions.run,
    connection.KIND: connection.run,
    sweep.KIND: sweep.run,
    reconcile.KIND: reconcile.run,
    importing.KIND: importing.run,
}
