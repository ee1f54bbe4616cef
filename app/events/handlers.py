"""The event types that we use. A handler only writes to the database, and schedules any read."""

from collections.abc import Callable, Sequence

from app.connect import service as connection
from app.creators.accounts import Account
from app.db import Tx
from app.events import billing, following
from app.subscriptions import state as subscriptions
from app.sync.payment_links import events as payment_links
from app.sync.pull import echoes
from app.sync.wire import Json

Handler = Callable[[Tx, Account, Json], None]

CATALOG_TYPES = [
    f"{kind}.{change}"
    for kind in ("product", "price")
    for change in ("created", "updated", "deleted")
]


def on_catalog_events(tx: Tx, events: Sequence[tuple[Account, Json]]) -> None:
    echoes.on_events(tx, events)
    following.notice(tx, events)


def _on_catalog_event(tx: Tx, account: Account, event: Json) -> None:
    on_catalog_events(tx, [(account, event)])


HANDLERS: dict[str, Handler] = {
    **dict.fromkeys(CATALOG_TYPES, _on_catalog_event),
    "payment_link.created": payment_links.on_event,
    "payment_link.updated": payment_links.on_event,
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
