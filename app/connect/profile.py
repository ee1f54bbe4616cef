"""What Stripe says of an account's set-up, which decides what may be sold on it and how.

Reads are scarce, so an account is read for this only when someone needs it. Events then keep it
up to date.
"""

from typing import NamedTuple

from sqlalchemy import select, update

from app.db import Tx, autocommit
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES
from app.sync.wire import Json
from app.tables.creators import AccountRow

_LONGEST_PREFIX = 10


class Profile(NamedTuple):
    country: str | None
    type: str
    descriptor_prefix: str | None


def shown_in(account: Json) -> Profile:
    held = account.get("settings") or {}
    prefix = (held.get("card_payments") or {}).get("statement_descriptor_prefix")
    # Without a prefix, Stripe uses the start of the account's whole descriptor.
    whole = (held.get("payments") or {}).get("statement_descriptor") or ""
    return Profile(
        account.get("country"),
        account.get("type") or "none",
        prefix or whole[:_LONGEST_PREFIX] or None,
    )


def stored(tx: Tx, account_id: str) -> Profile | None:
    columns = select(AccountRow.country, AccountRow.type, AccountRow.descriptor_prefix)
    row = tx.execute(columns.where(AccountRow.id == account_id)).first()
    return Profile(row.country, row.type, row.descriptor_prefix) if row and row.type else None


def is_contradicted(tx: Tx, account_id: str, account: Json) -> bool:
    """By an event's copy of the account, which may show less than a read does."""
    ours, theirs = stored(tx, account_id), shown_in(account)
    if ours is None:
        return False
    pairs = (ours.country, theirs.country), (ours.descriptor_prefix, theirs.descriptor_prefix)
    return any(new not in (None, old) for old, new in pairs)


def save(tx: Tx, account: Json) -> None:
    tx.execute(update(AccountRow).filter_by(id=account["id"]).values(shown_in(account)._asdict()))


def forget(account_id: str) -> None:
    """It has proved to be out of date, so the next who needs it reads it again."""
    with autocommit() as tx:
        tx.execute(update(AccountRow).filter_by(id=account_id).values(type=None))


def of(account_id: str) -> Profile | None:
    """None if Stripe cannot tell us now. Call it outside a transaction."""
    with autocommit() as tx:
        if known := stored(tx, account_id):
            return known
    try:
        account = Reader(account_id, "account").get("account", account_id)
    except FAILURES:
        return None
    if account is None:
        return None
    with autocommit() as tx:
        save(tx, account)
    return shown_in(account)
