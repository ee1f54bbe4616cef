"""Accounts on which Stripe allows the platform no fee.

The list of countries only warns. It comes from reports and may be out of date, so each checkout
is left for Stripe to decide, and its refusal is remembered for any country.
"""

from decimal import Decimal

from sqlalchemy import update

from app.connect import profile
from app.db import Tx
from app.gateway import platform
from app.tables.creators import AccountRow

_NO_FEES_FROM_ABROAD = {"BR", "IN", "MX", "MY", "SG", "TH"}


def countries() -> set[str]:
    """Where this platform is likely to be refused a fee. Call it outside a transaction."""
    return _NO_FEES_FROM_ABROAD - {platform.own_country()}


def warnings(percent: Decimal, account_id: str | None) -> list[str]:
    """For this fee on this account. Call it outside a transaction."""
    if not percent or not account_id:
        return []
    known = profile.of(account_id)
    if known is None:
        return [
            "application_fee_percent: could not be checked against the account's country, as"
            " Stripe did not show the account. `shelfsync doctor` checks it again."
        ]
    if known.country not in _NO_FEES_FROM_ABROAD or known.country not in countries():
        return []
    return [
        f"application_fee_percent: Stripe is known to refuse fees on accounts in {known.country}"
        " unless the platform is there too. Checkouts then fail with APPLICATION_FEE_NOT_ALLOWED"
        " until the fee is 0."
    ]


def note_answer(tx: Tx, account_id: str, *, refused: bool) -> None:
    """Keep what Stripe said to the latest checkout that had a fee."""
    changed = update(AccountRow).filter_by(id=account_id, fee_refused=not refused)
    tx.execute(changed.values(fee_refused=refused))
