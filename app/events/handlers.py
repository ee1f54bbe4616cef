"""The event types that we use. A handler only writes to the database, and schedules any read."""

from collections.abc import Callable

from app.connect import service as connection
from app.creators.accounts import Account
from app.db import Tx
from app.events import billing
from app.subscriptions import state as subscriptions
from app.sync.pull import echoes
from app.sync.wire import Json

Handler = Callable[[Tx, Account, Json], None]

HANDLERS: dict[str, Handler] = {
    "product.created": echoes.on_event,
    "product.updated": echoes.on_event,
    "product.deleted": echoes.on_event,
    "price.created": echoes.on_event,
    "price.updated": echoes.on_event,
    "price.deleted": echoes.on_event,
    "customer.subscription.created": subscriptions.on_event,
    "customer.subscription.updated": subscriptions.on_event,
    "customer.subscription.deleted": subscriptions.on_event,
    "customer.subscription.paused": subscriptions.on_event,
    "customer.subscription.resumed": subscriptions.on_event,
    "account.updated": connection.updated,
    "account.application.authorized": connection.authorized,
    "account.application.deauthorized": connection.deauthorized,
    **billing.HANDLERS,
}
