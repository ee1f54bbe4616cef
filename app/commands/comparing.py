"""One account's comparison with Stripe, run in the operator's own process."""

import sys
from dataclasses import dataclass, field
from functools import partial
from uuid import UUID, uuid4

import click

from app.catalog import stats
from app.commands.side_by_side import patiently
from app.connect import service as connection
from app.creators import store as creators
from app.creators.accounts import Account
from app.db import autocommit, transaction
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES, Disconnected
from app.reconcile import drift, preview, scans
from app.reconcile.scans import Scan


@dataclass
class _Tally:
    compared: int = 0
    differing: set[UUID | str] = field(default_factory=set)
    lines: list[str] = field(default_factory=list)


def compare(account: Account, *, dry_run: bool) -> bool:
    """False if it was cut short."""
    name, tally, problem = f"command:{uuid4()}", _Tally(), None
    with autocommit() as tx:
        scan: Scan | None = scans.resume(tx, name, drift.phases(account)[0])
        size = drift.size(tx, account)
    try:
        with click.progressbar(
            length=max(size, 1), label=account.id, file=sys.stderr, hidden=not sys.stderr.isatty()
        ) as bar:
            while scan:
                before = tally.compared
                scan = patiently(partial(_step, account, scan, tally, dry_run))
                bar.update(tally.compared - before)
                if not sys.stderr.isatty() and tally.compared > before:
                    click.echo(f"{account.id}: {tally.compared} compared so far", err=True)
    except FAILURES as failure:
        problem = str(failure)
        if isinstance(failure, Disconnected) and not dry_run:
            connection.refused(failure)
    finally:
        with autocommit() as tx:
            scans.discard(tx, name)
    for line in tally.lines:
        click.echo(line)
    outcome = "nothing changed (dry run)" if dry_run else "brought up to date"
    click.echo(
        f"{account.id} (creator {account.creator_id}): {tally.compared} compared,"
        f" {len(tally.differing)} with differences, "
        + (f"cut short: {problem}" if problem else outcome)
    )
    _mention_unsent(account)
    return problem is None


def _mention_unsent(account: Account) -> None:
    """Our own edits that have yet to reach Stripe are differences too, but not drift."""
    with autocommit() as tx:
        sync = stats.of(tx, creators.get(tx, account.creator_id)).sync
    if account.is_current and (sync["pending"] or sync["failed"]):
        click.echo(f"{account.id}: {sync['pending']} products pending, {sync['failed']} failed")


def _step(account: Account, scan: Scan, tally: _Tally, dry_run: bool) -> Scan | None:
    reader = Reader(account.id, "operator")
    if dry_run:
        found = drift.look(reader, account, scan)
        moved = scan.moved(found.after, drift.phases(account))
        new = [key for key in found.products if key not in tally.differing]
        tally.lines += [
            *preview.of_products(reader, account, new),
            *preview.of_subscriptions(reader, account, found),
        ]
    else:
        found, moved = drift.step(reader, account, scan, now=True)
    tally.differing.update(
        found.products, found.unlisted_subscriptions, [item["id"] for item in found.subscriptions]
    )
    with transaction() as tx:
        tally.compared += scans.meet(tx, scan, found.listed)
    return moved
