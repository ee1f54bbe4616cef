"""Calls on the platform's own account. None of them touches a catalog."""

import hashlib
from functools import cache

import structlog
from sqlalchemy import delete

from app.db import Tx, autocommit, notes
from app.gateway.failures import FAILURES, Rejected
from app.gateway.transport import request
from app.settings import settings
from app.tables.notes import NoteRow

log = structlog.get_logger()

_PROBLEM_NOTE = "platform_problem:"


def _note_name() -> str:
    digest = hashlib.sha256(settings().stripe_secret_key.get_secret_value().encode()).hexdigest()
    return f"platform_account:{digest[:16]}"


def known_account_id(tx: Tx) -> str | None:
    """The platform's account id, if we have it without asking Stripe."""
    note = notes.read(tx, _note_name())
    return settings().stripe_platform_account or (note.value if note else None)


@cache
def own_account_id() -> str | None:
    """Asked of Stripe once for each key. None if a restricted key may not ask."""
    with autocommit() as tx:
        if known := known_account_id(tx):
            return known
    try:
        account_id: str = request(None, "account.retrieve_current", None, None)["id"]
    except Rejected as error:
        log.warning("platform_account_unknown", error=str(error), fix="set STRIPE_PLATFORM_ACCOUNT")
        return None
    with autocommit() as tx:
        notes.write(tx, _note_name(), account_id)
    return account_id


def own_country() -> str | None:
    """Asked of Stripe once for each key. None if it cannot tell us now."""
    name = f"{_note_name()}:country"
    with autocommit() as tx:
        if note := notes.read(tx, name):
            return note.value
    try:
        country: str = request(None, "account.retrieve_current", None, None).get("country") or ""
    except FAILURES:
        return None
    with autocommit() as tx:
        notes.write(tx, name, country)
    return country


def report_problem(name: str, text: str) -> None:
    """Keep a refusal that only the platform's operator can mend. `text` says how."""
    log.error("platform_problem", problem=name, text=text)
    with autocommit() as tx:
        notes.write(tx, _PROBLEM_NOTE + name, text)


def clear_problem(name: str) -> bool:
    """Return whether there was one."""
    with autocommit() as tx:
        note = delete(NoteRow).where(NoteRow.name == _PROBLEM_NOTE + name)
        return bool(tx.execute(note).rowcount)


def problems(tx: Tx) -> list[str]:
    found = (notes.read(tx, _PROBLEM_NOTE + name) for name in sorted(notes.ages(tx, _PROBLEM_NOTE)))
    return [note.value for note in found if note]
