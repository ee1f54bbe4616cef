"""Which Stripe account is whose, and whether we can reach it."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel
from sqlalchemy import Executable, Update, bindparam, case, exists, func, or_, select, update
from sqlalchemy.dialects.postgresql import insert

from app.creators.model import AccountState
from app.db import Tx
from app.db.sql import among
from app.errors import Conflict
from app.outbox.kinds import Kind
from app.tables.catalog import ProductRow
from app.tables.creators import AccountRow, CreatorRow
from app.tables.outbox import OutboxRow
from app.tables.subscriptions import LiveItemRow

Via = Literal["admin", "onboarding", "oauth"]
# What we keep of Stripe's account object.
FLAGS = ("charges_enabled", "payouts_enabled", "details_submitted")

_IS_CURRENT = CreatorRow.stripe_account_id.is_not_distinct_from(AccountRow.id)
_ACCOUNTS = select(AccountRow, _IS_CURRENT.label("is_current"), CreatorRow.followed_since).join(
    CreatorRow, CreatorRow.id == AccountRow.creator_id
)
_BY_ID = _ACCOUNTS.where(AccountRow.id == bindparam("id"))
_BY_IDS = _ACCOUNTS.where(among(AccountRow.id, bindparam("ids")))

LAST_CHECKED = func.coalesce(AccountRow.swept_at, AccountRow.connected_at)
NEVER_ANSWERED = AccountRow.type.is_(None) & AccountRow.swept_at.is_(None)
CAUGHT_UP = func.coalesce(AccountRow.caught_up_at, AccountRow.connected_at)
# Each creator's current account, and old ones whose subscriptions still guard a product.
IN_REACH = _ACCOUNTS.where(
    AccountRow.state == "connected",
    or_(_IS_CURRENT, exists().where(LiveItemRow.account_id == AccountRow.id)),
).order_by(LAST_CHECKED)


class Account(BaseModel, frozen=True):
    id: str
    creator_id: UUID
    state: AccountState
    country: str | None
    charges_enabled: bool | None
    payouts_enabled: bool | None
    details_submitted: bool | None
    connected_via: Via | None
    connected_at: datetime
    reconnected_at: datetime | None
    authorized_at: datetime | None
    deauthorized: bool
    swept_at: datetime | None
    caught_up_at: datetime | None
    # False for an account that the creator has left, or has not finished onboarding.
    is_current: bool
    followed_since: datetime | None  # Set while its creator has `follow_stripe`.


def load(tx: Tx, query: Executable, **params: object) -> list[Account]:
    return [Account.model_validate(row) for row in tx.execute(query, params).mappings()]


def find_many(tx: Tx, account_ids: Iterable[str]) -> dict[str, Account]:
    return {account.id: account for account in load(tx, _BY_IDS, ids=list(account_ids))}


def find(tx: Tx, account_id: str) -> Account | None:
    return next(iter(load(tx, _BY_ID, id=account_id)), None)


def lock(tx: Tx, account_id: str) -> None:
    """As an update of its row would."""
    row = select(AccountRow.id).where(AccountRow.id == account_id)
    tx.execute(row.with_for_update(key_share=True))


def of_creator(tx: Tx, creator_id: UUID) -> list[Account]:
    """Newest first."""
    query = _ACCOUNTS.where(CreatorRow.id == creator_id)
    return load(tx, query.order_by(AccountRow.connected_at.desc()))


def in_reach(tx: Tx) -> list[Account]:
    """Those that are worth comparing with Stripe, the longest unchecked first."""
    return load(tx, IN_REACH)


def unchecked(tx: Tx, for_longer_than: timedelta) -> list[Account]:
    """Those that were connected by an id which no call to Stripe has tried yet."""
    untried = IN_REACH.where(
        NEVER_ANSWERED,
        AccountRow.connected_at < func.now() - for_longer_than,
        # The push of a product tries it.
        ~exists().where(ProductRow.creator_id == AccountRow.creator_id),
        ~exists().where(OutboxRow.kind == Kind.ACCOUNT, OutboxRow.key == AccountRow.id),
    )
    return load(tx, untried.limit(100))


def _update(account_id: str) -> Update:
    return update(AccountRow).where(AccountRow.id == account_id)


def _update_creator(creator_id: UUID) -> Update:
    return update(CreatorRow).where(CreatorRow.id == creator_id)


def keep_onboarding_call(
    tx: Tx, creator_id: UUID, new_key: str, email: str | None
) -> tuple[str, str | None]:
    """The idempotency key and email for creating an account: an unanswered call's, or these."""
    is_new = CreatorRow.onboarding_key.is_(None)
    statement = _update_creator(creator_id).values(
        onboarding_key=func.coalesce(CreatorRow.onboarding_key, new_key),
        onboarding_email=case((is_new, email), else_=CreatorRow.onboarding_email),
    )
    kept = statement.returning(CreatorRow.onboarding_key, CreatorRow.onboarding_email)
    key, email = tx.execute(kept).one()
    return key or new_key, email


def forget_onboarding_key(tx: Tx, creator_id: UUID, key: str) -> None:
    statement = _update_creator(creator_id).where(CreatorRow.onboarding_key == key)
    tx.execute(statement.values(onboarding_key=None, onboarding_email=None))


def add_new(tx: Tx, creator_id: UUID, account_id: str, country: str | None) -> None:
    account = {"id": account_id, "creator_id": creator_id, "country": country}
    tx.execute(insert(AccountRow).values(**account, state="onboarding").on_conflict_do_nothing())


def begin_onboarding(tx: Tx, creator_id: UUID, account_id: str) -> None:
    """The creator's current account stays theirs until this one's onboarding has finished."""
    tx.execute(_update_creator(creator_id).values(onboarding_account_id=account_id))


def assign(tx: Tx, creator_id: UUID, account_id: str, via: Via) -> None:
    """Make this the creator's account. One that its last creator has left may change hands."""
    connected = {"creator_id": creator_id, "state": "connected", "connected_via": via}
    was_onboarding, now = AccountRow.state == "onboarding", func.clock_timestamp()
    # The upsert locks the account's row, so two creators cannot both pass the check below.
    tx.execute(
        insert(AccountRow)
        .values(id=account_id, **connected)
        .on_conflict_do_update(
            index_elements=[AccountRow.id],
            set_={
                **connected,
                "deauthorized": False,
                "connected_at": case((was_onboarding, now), else_=AccountRow.connected_at),
                "reconnected_at": case((~was_onboarding, now)),
            },
        )
    )
    has_it = CreatorRow.stripe_account_id == account_id
    has_or_awaits_it = or_(has_it, CreatorRow.onboarding_account_id == account_id)
    if tx.scalar(select(exists().where(CreatorRow.id != creator_id, has_or_awaits_it))):
        problem = "is connected to another creator"
        raise Conflict(
            f"Stripe account {account_id} {problem}",
            code="STRIPE_ACCOUNT_TAKEN",
            fields={"stripe_account_id": problem},
        )
    # Choosing another account ends any onboarding, so finishing that later switches nothing.
    tx.execute(
        _update_creator(creator_id).values(
            stripe_account_id=account_id,
            onboarding_account_id=case((has_it, CreatorRow.onboarding_account_id)),
        )
    )


def revoke(tx: Tx, account_id: str, as_of: datetime) -> bool:
    """Note that access was gone at `as_of`, unless the account has been reconnected since."""
    not_since = or_(AccountRow.reconnected_at.is_(None), AccountRow.reconnected_at < as_of)
    statement = _update(account_id).where(AccountRow.state != "revoked", not_since)
    return bool(tx.execute(statement.values(state="revoked")).rowcount)


def note_deauthorized(tx: Tx, account_id: str) -> None:
    tx.execute(_update(account_id).values(deauthorized=True))


def note_authorized(tx: Tx, account_id: str, moment: datetime) -> str | None:
    """Return the account's state, as it is now that we have its lock."""
    latest = func.greatest(AccountRow.authorized_at, moment)
    return tx.scalar(_update(account_id).values(authorized_at=latest).returning(AccountRow.state))


def note_sales_missing(tx: Tx, account_id: str) -> None:
    """Products have been adopted, and may have been sold before."""
    tx.execute(_update(account_id).values(sales_complete_since=func.clock_timestamp()))


def note_sales_complete(tx: Tx, account_id: str, listed_from: datetime) -> None:
    """Unless further products were adopted while the sales were being listed."""
    covered = _update(account_id).where(AccountRow.sales_complete_since <= listed_from)
    tx.execute(covered.values(sales_complete_since=None))


def sales_complete_since(tx: Tx, creator_id: UUID) -> datetime | None:
    """On their current account, which is the only one that they can import from."""
    since = select(AccountRow.sales_complete_since).where(_IS_CURRENT, CreatorRow.id == creator_id)
    return tx.scalar(
        since.join_from(AccountRow, CreatorRow, CreatorRow.id == AccountRow.creator_id)
    )


def note_swept(tx: Tx, account_id: str) -> None:
    tx.execute(_update(account_id).values(swept_at=func.now()))


def note_caught_up(tx: Tx, account_id: str, moment: datetime) -> None:
    latest = func.greatest(AccountRow.caught_up_at, moment)
    tx.execute(_update(account_id).values(caught_up_at=latest))


def answered(tx: Tx, account_id: str, shown: dict[str, Any], asked_at: datetime) -> None:
    """Keep what a read of the account has shown. A revoked one is in reach again."""
    was_revoked = AccountRow.state == "revoked"
    tx.execute(
        _update(account_id).values(
            **{name: shown.get(name) for name in FLAGS},
            deauthorized=False,
            reconnected_at=case((was_revoked, asked_at), else_=AccountRow.reconnected_at),
            state=case((AccountRow.connected_via.is_(None), "onboarding"), else_="connected"),
        )
    )
