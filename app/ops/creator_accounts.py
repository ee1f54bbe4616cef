"""The doctor's checks of creators' accounts: that we reach them, and can afford to catch up."""

from collections.abc import Iterator

from sqlalchemy import exists, select

from app import jsonio
from app.creators import accounts
from app.db import Tx
from app.events import rounds
from app.ops.findings import Finding
from app.tables.creators import AccountRow, CreatorRow
from app.tables.mirrors import MirrorRow

_MOST_NAMED = 20
_HAS_A_PRODUCT = exists().where(MirrorRow.account_id == AccountRow.id, MirrorRow.seen.is_not(None))
_OUT_OF_REACH = (
    select(CreatorRow.id, CreatorRow.name, CreatorRow.stripe_account_id)
    .add_columns((accounts.NEVER_ANSWERED & ~_HAS_A_PRODUCT).label("never_answered"))
    .join(AccountRow, AccountRow.id == CreatorRow.stripe_account_id)
    .where(AccountRow.state == "revoked")
    .order_by(accounts.NEVER_ANSWERED.desc(), CreatorRow.created_at.desc())
)


def check(tx: Tx) -> Iterator[Finding]:
    yield from _out_of_reach(tx)
    yield from _catching_up(tx)


def _out_of_reach(tx: Tx) -> Iterator[Finding]:
    rows = tx.execute(_OUT_OF_REACH).all()
    for row in rows[:_MOST_NAMED]:
        whose = f"{row.stripe_account_id}, of {jsonio.dumps(row.name)} ({row.id}),"
        if row.never_answered:
            fix = f"If the id is mistyped, run `shelfsync creators connect {row.id} acct_...`."
            yield Finding("Accounts", "warning", f"{whose} has never answered", fix)
        else:
            fix = "The creator can connect it again from their dashboard."
            yield Finding("Accounts", "warning", f"{whose} is disconnected", fix)
    if more := len(rows[_MOST_NAMED:]):
        fix = "`shelfsync creators list` shows them as revoked."
        yield Finding("Accounts", "warning", f"{more:,} more are out of reach", fix)


def _catching_up(tx: Tx) -> Iterator[Finding]:
    if rounds.is_switched_off():
        fix = "Set SHELFSYNC_DRIFT_READS_PER_DAY above 0, or run `shelfsync catch-up` regularly."
        yield Finding("Catch-up", "warning", "nothing looks for lost events", fix)
        return
    now = rounds.outlook(tx)
    text = (
        f"{now.selling:,} selling and {now.quiet:,} quiet accounts take {now.catch_up_reads:,}"
        f" reads a month and sweeps {now.sweep_reads:,}, of a quota of about {now.quota:,}"
    )
    if now.catch_up_reads + now.sweep_reads <= now.quota:
        yield Finding("Read quota", "ok", text)
    else:
        fix = (
            "Sales that we do not know of raise the real quota: see Stripe's Dashboard. If it is"
            " short, lower SHELFSYNC_DRIFT_READS_PER_DAY, or ask Stripe for more."
        )
        yield Finding("Read quota", "warning", text, fix)
    if now.late:
        text = f"{now.late:,} accounts are overdue for a look for lost events"
        yield Finding("Catch-up", "warning", text, "Run `shelfsync catch-up`, which says why.")
