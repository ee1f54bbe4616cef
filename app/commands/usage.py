"""Operators' commands for usage that needs a person."""

import click

from app import jsonio
from app.db import autocommit, transaction


@click.group()
def usage() -> None:
    """List parked usage, and park what a restore has left unconfirmed."""


@usage.command("parked")
@click.option("--limit", type=click.IntRange(1, 2**31), default=100, show_default=True)
def list_parked(limit: int) -> None:
    """Print parked usage with its creator, product and cause, one record a line."""
    from app.subscriptions.usage import parked

    with autocommit() as tx:
        found = parked.listed(tx, limit)
    for record in found:
        click.echo(jsonio.dumps(record))


@usage.command("park-pending")
def park_pending() -> None:
    """After restoring a backup, park the usage that Stripe may already have.

    Run it before any worker starts. Each record then waits to be retried or dismissed.
    """
    from app.subscriptions.usage import parked

    with transaction() as tx:
        count = parked.park_pending(tx)
    click.echo(jsonio.dumps({"parked": count}))
