"""What selling's owed work shares: reaching the account, and writes that survive a crash."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager

from app import jsonio
from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway import connected
from app.gateway.failures import Rejected, Unknown
from app.outbox import store as queue
from app.outbox.runner import Paused
from app.outbox.store import Claim
from app.sync import subscriptions
from app.sync.pull import service as pull
from app.sync.wire import Json

WITH_PRODUCTS = ["items.data.price.product"]


@contextmanager
def holding(claim: Claim) -> Iterator[Tx]:
    """A transaction that commits only if the claim is still ours."""
    with transaction() as tx:
        yield tx
        # Last, as in a request: rows first and `due` after them, so the two cannot deadlock.
        queue.hold(tx, claim)


def seconds_now(tx: Tx) -> int:
    return int(tx.now().timestamp())


def reachable(claim: Claim, account_id: str) -> Account:
    """Pauses the work if access is gone, or the account has passed to another creator."""
    with autocommit() as tx:
        account = accounts.find(tx, account_id)
    if account is None or account.state != "connected" or account.creator_id != claim.creator_id:
        raise Paused
    return account


def send(
    claim: Claim, account_id: str, purpose: str, op: str, target: str | None, params: Json
) -> Json:
    """Commit a key with the parameters, then call. The key is kept until Stripe answers.

    After a 500 the next try has a new key, so the caller must look first or be safe to repeat.
    """
    call = jsonio.dumps([account_id, purpose, op, target, params])
    fingerprint = hashlib.sha256(call.encode()).digest()
    with holding(claim) as tx:
        key = tx.value(
            """INSERT INTO sales_calls AS c VALUES (:fingerprint, :key, :op, :target, :params)
               ON CONFLICT (fingerprint) DO UPDATE SET key = c.key RETURNING key""",
            fingerprint=fingerprint,
            key=connected.new_key(account_id),
            op=op,
            target=target,
            params=jsonio.dumps(params),
        )
    try:
        answer = connected.write(account_id, op, target, params, key)
    except (Rejected, Unknown) as failure:
        if isinstance(failure, Rejected) or failure.answered:
            _forget(fingerprint)
        raise
    _forget(fingerprint)
    return answer


def _forget(fingerprint: bytes) -> None:
    with autocommit() as tx:
        tx.run("DELETE FROM sales_calls WHERE fingerprint = :it", it=fingerprint)


def read_subscription(claim: Claim, account: Account, id: str, purpose: str) -> Json | None:
    """A subscription with its items' products, or None once it has ended. Our copy learns too."""
    with autocommit() as tx:
        began = tx.now()
    reader = pull.reader_for(claim, account.id, purpose)
    found = reader.get("subscription", id, expand=WITH_PRODUCTS)
    if found is None:
        return None
    subscription = subscriptions.with_all_items(reader, found)
    with transaction() as tx:
        subscriptions.absorb(tx, account, subscription, began)
    return None if subscription["status"] in subscriptions.ENDED else subscription
