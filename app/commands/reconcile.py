"""Operators' commands for comparing with Stripe and for parked events."""

from uuid import UUID

import click

from app import jsonio
from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.db import autocommit, transaction

_one_creator = click.option(
    "--creator", "creator_id", type=click.UUID, help="Only this one. Default: all."
)


@click.command()
@_one_creator
@click.option("--dry-run", is_flag=True, help="Print the differences and change nothing.")
def reconcile(creator_id: UUID | None, dry_run: bool) -> None:
    """Compare products, prices and subscriptions with Stripe now.

    This is not held to the drift sweep's daily budget. Workers make any writes that it calls for.
    """
    from app.commands import comparing

    chosen = _accounts(creator_id)
    _fail_if(sum(not comparing.compare(account, dry_run=dry_run) for account in chosen), chosen)


@click.command("catch-up")
@_one_creator
def catch_up(creator_id: UUID | None) -> None:
    """Fetch the events that have not reached us since the last look, for workers to handle.

    It costs one read for each account, and one more for each 100 events.
    """
    from app.commands import catching_up

    if chosen := _accounts(creator_id):
        _fail_if(catching_up.catch_up(chosen), chosen)


def _accounts(creator_id: UUID | None) -> list[Account]:
    with autocommit() as tx:
        chosen = accounts.in_reach(tx)
        if creator_id:
            creators.get(tx, creator_id).require_account(read_only=True)
            chosen = [account for account in chosen if account.creator_id == creator_id]
    if not chosen:
        click.echo("No Stripe account is connected.")
    return chosen


def _fail_if(unfinished: int, chosen: list[Account]) -> None:
    if unfinished:
        raise click.ClickException(f"Could not finish {unfinished} of {len(chosen)} accounts")


@click.group()
def events() -> None:
    """List and replay the webhook events that kept failing."""


@events.command("parked")
@click.option("--limit", type=click.IntRange(1, 2**31), default=100, show_default=True)
def list_parked(limit: int) -> None:
    """Print parked events with their errors, one a line."""
    from app.events import parked

    with autocommit() as tx:
        found = parked.listed(tx, limit)
    for event in found:
        click.echo(jsonio.dumps(event))


@events.command()
@click.argument("event_ids", nargs=-1)
@click.option("--all", "everything", is_flag=True, help="Every parked event.")
def replay(event_ids: tuple[str, ...], everything: bool) -> None:
    """Hand parked events back to the workers."""
    from app.events import parked

    if bool(event_ids) == everything:
        raise click.UsageError("Give either event ids or --all.")
    with transaction() as tx:
        count = parked.replay(tx, None if everything else event_ids)
    click.echo(jsonio.dumps({"replayed": count}))


COMMANDS: list[click.Command] = [reconcile, catch_up, events]
