"""The life of a connection: attaching an account, losing access, and getting it back."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta
from uuid import UUID

from app.catalog import owed
from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Creator
from app.db import Tx, transaction
from app.due import queue
from app.due.queue import Claim, Priority
from app.errors import invalid
from app.gateway import platform
from app.gateway.failures import FAILURES, Disconnected
from app.sync import pull
from app.sync.wire import Json

KIND = "account"
_FIRST_RECHECK_SECONDS = 60
_LAST_RECHECK_SECONDS = 24 * 3600
_RECHECKS = 34  # About a month of them.
_SKEW = timedelta(seconds=60)


def learn_platform_account() -> None:
    """Call before `connect`, outside its transaction.

    If Stripe cannot be asked now, the gateway asks before its first call on any account.
    """
    with suppress(*FAILURES):
        platform.own_account_id()


def connect(tx: Tx, creator_id: UUID, account_id: str) -> Creator:
    """Attach, switch or reconnect. A new account gets the whole catalog."""
    before = creators.lock(tx, creator_id)
    if account_id == platform.known_account_id(tx):
        raise invalid("stripe_account_id", "is the platform's own account, not a connected one")
    accounts.assign(tx, creator_id, account_id)
    if before.stripe_account_id != account_id:
        owed.whole_catalog(tx, creator_id)
    queue.resume(tx, creator_id)
    return creators.get(tx, creator_id)


def refused(failure: Disconnected) -> None:
    """Stripe answered 403. A wrong platform key looks the same, so we ask again later."""
    with transaction() as tx:
        account = accounts.find(tx, failure.account_id)
        if account and accounts.revoke(tx, account.id, failure.asked_at):
            check(tx, account, _FIRST_RECHECK_SECONDS)


def deauthorized(tx: Tx, account: Account, event: Json) -> None:
    happened = datetime.fromtimestamp(event["created"], UTC)
    if account.reconnected_at and happened - _SKEW <= account.reconnected_at:
        check(tx, account)  # The event may be from before the reconnect.
    else:
        accounts.revoke(tx, account.id, happened)


def authorized(tx: Tx, account: Account, _event: Json) -> None:
    # The event may be older than a deauthorization, so only Stripe can say.
    if account.state == "revoked":
        check(tx, account)


def check(tx: Tx, account: Account, delay_seconds: float = 0) -> None:
    """Owe a read of the account."""
    queue.mark(tx, KIND, [account.id], account.creator_id, Priority.EVENT, delay_seconds)


def run(claim: Claim) -> None:
    """Ask Stripe whether we can reach the account."""
    try:
        found = pull.reader_for(claim, claim.key, "account").get("account", claim.key)
    except Disconnected as failure:
        with transaction() as tx:
            accounts.revoke(tx, claim.key, failure.asked_at)
            wait = min(_FIRST_RECHECK_SECONDS * 4**claim.attempts, _LAST_RECHECK_SECONDS)
            if claim.attempts < _RECHECKS:
                queue.release(tx, claim, wait, str(failure))
            else:
                queue.finish(tx, claim)
        return
    with transaction() as tx:
        account = accounts.find(tx, claim.key)
        queue.finish(tx, claim)
        if found and account and accounts.regain(tx, account.id):
            queue.resume(tx, account.creator_id)
