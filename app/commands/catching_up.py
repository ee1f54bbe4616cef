"""Looking for accounts' lost events, in the operator's own process."""

from collections.abc import Sequence
from functools import partial
from uuid import uuid4

import click

from app.commands import side_by_side
from app.connect import service as connection
from app.creators.accounts import Account
from app.db import autocommit, transaction
from app.events import missed
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES, Disconnected
from app.reconcile.scans import Scan


def catch_up(chosen: Sequence[Account]) -> int:
    """Print a line for each account with news. Return how many could not be finished."""
    results = list(side_by_side.each(chosen, _catch_up, "Catching up"))
    for account, (recovered, problem) in zip(chosen, results, strict=True):
        if recovered or problem:
            line = f"{account.id} (creator {account.creator_id}): {recovered} events recovered"
            click.echo(f"{line}, cut short: {problem}" if problem else line)
    unfinished = sum(problem is not None for _, problem in results)
    total = sum(recovered for recovered, _ in results)
    click.echo(f"{len(chosen) - unfinished} accounts caught up, {total} events recovered")
    return unfinished


def _catch_up(account: Account) -> tuple[int, str | None]:
    """How many events were recovered, and why that is not all, if it is not."""
    reader, total = Reader(account.id, "operator"), 0
    with autocommit() as tx:
        first = Scan(id=uuid4(), phase=missed.PHASE, after=None, began_at=tx.now())
    scan: Scan | None = first
    try:
        while scan:
            recovered, scan = side_by_side.patiently(partial(missed.fetch, reader, account, scan))
            total += recovered
    except FAILURES as failure:
        if isinstance(failure, Disconnected):
            connection.refused(failure)
        return total, str(failure)
    with transaction() as tx:
        missed.conclude(tx, account, first)
    return total, None
