"""What selling's outbox work shares: reaching the account, and writes that survive a crash."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy import delete
from sqlalchemy.dialects.postgresql import insert

from app import jsonio
from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway import connected
from app.gateway.calls import Send, Sent, store_then_send
from app.gateway.failures import spends_key
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.runner import Paused
from app.subscriptions import state as subscriptions
from app.sync.pull import service as pull
from app.sync.wire import Json
from app.tables.subscriptions import SalesCallRow

WITH_PRODUCTS = ["items.data.price.product"]


class _Call(NamedTuple):
    op: str
    target: str | None
    params: Json
    key: str


@contextmanager
def while_leased(claim: Claim) -> Iterator[Tx]:
    """A transaction that commits only if the claim is still ours."""
    with transaction() as tx:
        yield tx
        # Last, as in a request: other rows first and the outbox after, so the two cannot deadlock.
        outbox.renew_lease(tx, claim)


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
    fingerprint = hashlib.sha256(
        jsonio.dumps([account_id, purpose, op, target, params]).encode()
    ).digest()

    def advance(tx: Tx, sent: Sent[_Call] | None) -> Send[_Call] | Sent[_Call]:
        if sent:
            if spends_key(sent.result):
                tx.execute(delete(SalesCallRow).where(SalesCallRow.fingerprint == fingerprint))
            return sent
        call = _Call(op, target, params, connected.new_key(account_id))
        stored = insert(SalesCallRow).values(fingerprint=fingerprint, **call._asdict())
        # An earlier try that had no answer has left its key.
        earlier = stored.on_conflict_do_update(
            index_elements=[SalesCallRow.fingerprint], set_={"key": SalesCallRow.key}
        )
        key = tx.scalars(earlier.returning(SalesCallRow.key)).one()
        outbox.renew_lease(tx, claim)
        return Send(account_id, call._replace(key=key))

    last: Sent[_Call] = store_then_send(advance)
    result = last.result
    if isinstance(result, Exception):
        raise result
    return result


def read_subscription(
    claim: Claim, account: Account, id: str, purpose: str, expand: Sequence[str] = ()
) -> Json | None:
    """A subscription with its items' products, or None once it has ended. Our copy learns too."""
    with autocommit() as tx:
        began = tx.now()
    reader = pull.reader_for(claim, account.id, purpose)
    found = reader.get("subscription", id, expand=[*WITH_PRODUCTS, *expand])
    if found is None:
        return None
    subscription = subscriptions.with_all_items(reader, found)
    with transaction() as tx:
        subscriptions.absorb(tx, account, subscription, began)
    return None if subscription["status"] in subscriptions.ENDED else subscription
