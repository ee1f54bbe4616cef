"""The event types that we use. A meaning only writes to the database; reads are owed work."""

from collections.abc import Callable

from app.connect import service as connection
from app.creators.accounts import Account
from app.db import Tx
from app.events import billing
from app.sync import subscriptions
from app.sync.pull import echoes
from app.sync.wire import Json

Meaning = Callable[[Tx, Account, Json], None]

MEANINGS: dict[str, Meaning] = {
    "product.created": echoes.hear,
    "product.updated": echoes.hear,
    "product.deleted": echoes.hear,
    "price.created": echoes.hear,
    "price.updated": echoes.hear,
    "price.deleted": echoes.hear,
    "customer.subscription.created": subscriptions.hear,
    "customer.subscription.updated": subscriptions.hear,
    "customer.subscription.deleted": subscriptions.hear,
    "customer.subscription.paused": subscriptions.hear,
    "customer.subscription.resumed": subscriptions.hear,
    "account.updated": connection.updated,
    "account.application.authorized": connection.authorized,
    "account.application.deauthorized": connection.deauthorized,
    **billing.MEANINGS,
}
