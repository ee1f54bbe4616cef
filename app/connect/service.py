"""The life of a connection: attaching an account, losing access, and getting it back."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta
from uuid import UUID

from app.catalog import sync_status
from app.connect import profile
from app.connect.overview import recording_change
from app.creators import accounts, tokens
from app.creators import store as creators
from app.creators.accounts import Account, Via
from app.creators.model import Creator
from app.db import Tx, autocommit, transaction
from app.errors import Unavailable, invalid
from app.gateway import platform
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES, Disconnected
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.reconcile import sweep
from app.sync.pull import service as pull
from app.sync.wire import Json

OAUTH_STATE = "oauth_state"
# In case the creator never returns from onboarding and its event is lost.
ONBOARDING_RECHECK_SECONDS = 6 * 3600
_ONBOARDING_PATIENCE = timedelta(days=2)
_FIRST_RECHECK_SECONDS = 60
_LAST_RECHECK_SECONDS = 24 * 3600
_RECHECKS = 34  # About a month of them.
# Time for the first edit or import, which makes a read for this alone needless.
_FIRST_CHECK_AFTER = timedelta(seconds=10)
_SKEW = timedelta(seconds=60)


def learn_platform_account() -> None:
    """Call before `connect`, outside its transaction.

    If Stripe cannot be asked now, the gateway asks before its first call on any account.
    """
    with suppress(*FAILURES):
        platform.own_account_id()


def connect_by_id(creator_id: UUID, account_id: str) -> Creator:
    """Call outside a transaction. A working account is left only for one that Stripe shows us."""
    learn_platform_account()
    with autocommit() as tx:
        creator = creators.get(tx, creator_id)
        _refuse_the_platform(tx, account_id)
    answer = None
    if creator.connected and creator.stripe_account_id != account_id:
        try:
            answer = read(Reader(account_id, "account"))
        except Disconnected:
            problem = "is not an account that is connected to this platform"
            raise invalid("stripe_account_id", problem) from None
        except FAILURES as failure:
            message = f"Stripe could not confirm this account, so nothing was changed: {failure}"
            raise Unavailable(message, code="STRIPE_UNAVAILABLE") from None
    with transaction() as tx:
        creator = connect(tx, creator_id, account_id)
        if answer:
            accounts.answered(tx, account_id, *answer)
            profile.save(tx, answer[0])
    return creator


def _refuse_the_platform(tx: Tx, account_id: str) -> None:
    if account_id == platform.known_account_id(tx):
        raise invalid("stripe_account_id", "is the platform's own account, not a connected one")


def connect(tx: Tx, creator_id: UUID, account_id: str, via: Via = "admin") -> Creator:
    """Attach, switch or reconnect. A new account gets the whole catalog."""
    before = creators.lock(tx, creator_id)
    _refuse_the_platform(tx, account_id)
    known = accounts.find(tx, account_id)
    with recording_change(tx, creator_id):
        accounts.assign(tx, creator_id, account_id, via)
    # A link that was made for the connection as it was must not replace this one.
    tokens.withdraw(tx, OAUTH_STATE, creator_id)
    if before.stripe_account_id != account_id:
        sync_status.whole_catalog(tx, creator_id)
    if known and known.connected_via and not (known.is_current and known.state == "connected"):
        _catch_up(tx, known.model_copy(update={"creator_id": creator_id}))
    outbox.resume(tx, creator_id)
    return creators.get(tx, creator_id)


def _catch_up(tx: Tx, account: Account) -> None:
    """While we were away, the account's events were not sent, or were ignored."""
    sweep.start_afresh(tx, account)
    pull.schedule(tx, account.creator_id, account.id)


def _revoke(tx: Tx, account: Account, as_of: datetime) -> bool:
    # Many workers may meet the 403 at once, and only one of them makes the change.
    creators.share(tx, account.creator_id)
    accounts.lock(tx, account.id)
    with recording_change(tx, account.creator_id):
        return accounts.revoke(tx, account.id, as_of)


def refused(failure: Disconnected) -> None:
    """Stripe answered 403. A wrong platform key looks the same, so we ask again later."""
    with transaction() as tx:
        account = accounts.find(tx, failure.account_id)
        if account and _revoke(tx, account, failure.asked_at):
            check(tx, account, _FIRST_RECHECK_SECONDS)


def deauthorized(tx: Tx, account: Account, event: Json) -> None:
    happened = datetime.fromtimestamp(event["created"], UTC)
    accounts.note_deauthorized(tx, account.id)
    account = accounts.find(tx, account.id) or account  # As it is, now that we hold its lock.
    if (
        happened < account.connected_at.replace(microsecond=0)
        or (account.reconnected_at and happened - _SKEW <= account.reconnected_at)
        or (account.authorized_at and happened <= account.authorized_at)
    ):
        check(tx, account)  # Access may have been given again since.
    else:
        _revoke(tx, account, happened)
        # Any 403 is now explained, so there is nothing to ask again.
        outbox.cancel(tx, Kind.ACCOUNT, account.id, even_if_claimed=True)


def authorized(tx: Tx, account: Account, event: Json) -> None:
    state = accounts.note_authorized(tx, account.id, datetime.fromtimestamp(event["created"], UTC))
    # The event may be older than a deauthorization, so only Stripe can say.
    if state == "revoked":
        check(tx, account)


def updated(tx: Tx, account: Account, event: Json) -> None:
    """Events come in any order, so one with news only makes us read the account."""
    shown = event["data"]["object"]
    news = any(shown.get(name) != getattr(account, name) for name in accounts.FLAGS)
    news = news or profile.is_contradicted(tx, account.id, shown)
    # A read that is under way may be about to store an older state than this.
    if account.state != "revoked" and (news or outbox.is_claimed(tx, Kind.ACCOUNT, account.id)):
        check(tx, account)


def check(tx: Tx, account: Account, delay_seconds: float = 0) -> None:
    """Have a worker read the account."""
    outbox.mark(tx, Kind.ACCOUNT, [account.id], account.creator_id, Priority.EVENT, delay_seconds)


def check_new_accounts(tx: Tx) -> None:
    """So that a mistyped id does not pass for connected until its creator's first edit."""
    for account in sorted(accounts.unchecked(tx, _FIRST_CHECK_AFTER), key=lambda a: a.id):
        check(tx, account)


def read(reader: Reader) -> tuple[Json, datetime]:
    with autocommit() as tx:
        asked_at = tx.now()
    shown = reader.get("account", reader.account_id)
    if shown is None:
        raise Disconnected(reader.account_id, asked_at)
    return shown, asked_at


def absorb(tx: Tx, creator_id: UUID, shown: Json, asked_at: datetime) -> None:
    """Store what a read of the account has found. Only this can end an onboarding."""
    creator = creators.lock(tx, creator_id)
    before = accounts.find(tx, shown["id"])
    with recording_change(tx, creator_id):
        accounts.answered(tx, shown["id"], shown, asked_at)
    profile.save(tx, shown)
    if creator.onboarding_account_id == shown["id"] and shown.get("details_submitted"):
        connect(tx, creator_id, shown["id"], "onboarding")
    elif before and before.state == "revoked":
        _catch_up(tx, before)
        outbox.resume(tx, before.creator_id)


def run(claim: Claim) -> None:
    """Ask Stripe whether we can reach the account, and what it can do."""
    try:
        shown, asked_at = read(pull.reader_for(claim, claim.key, "account"))
    except Disconnected as failure:
        with transaction() as tx:
            if account := accounts.find(tx, claim.key):
                _revoke(tx, account, failure.asked_at)
            account = accounts.find(tx, claim.key)
            wait = min(_FIRST_RECHECK_SECONDS * 4**claim.attempts, _LAST_RECHECK_SECONDS)
            if account and not account.deauthorized and claim.attempts < _RECHECKS:
                outbox.release(tx, claim, wait, str(failure))
            else:
                outbox.finish(tx, claim)
        return
    with transaction() as tx:
        absorb(tx, claim.creator_id, shown, asked_at)
        account = accounts.find(tx, claim.key)
        onboarding = account and account.state == "onboarding"
        if account and onboarding and asked_at - account.connected_at < _ONBOARDING_PATIENCE:
            outbox.release(tx, claim, ONBOARDING_RECHECK_SECONDS)
        else:
            outbox.finish(tx, claim)
