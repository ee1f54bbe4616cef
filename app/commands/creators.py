"""Operators' commands for creators and their keys. Each prints JSON, as the admin API does."""

from collections.abc import Callable
from pathlib import Path
from typing import Any
from uuid import UUID

import click

from app import jsonio
from app.bulk import revoked_keys
from app.creators import keys as api_keys
from app.creators import store
from app.creators.model import ALL_PERMISSIONS, Creator
from app.db import transaction

_creator_id = click.argument("creator_id", type=click.UUID)


def _ways_with_stripe(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        click.option(
            "--reference-from",
            help="Where sales made elsewhere name the buyer: client_reference_id or metadata.KEY.",
        ),
        click.option(
            "--follow-stripe/--no-follow-stripe",
            default=None,
            help="Adopt the products that are made in Stripe from now on.",
        ),
        click.option(
            "--watch-only/--no-watch-only",
            default=None,
            help="Write nothing to the Stripe account.",
        ),
    ):
        command = option(command)
    return command


def _show(value: object) -> None:
    click.echo(jsonio.dumps(value))


def _show_saved(creator: Creator, **more: str) -> None:
    from app.connect import fee_limits

    warnings = fee_limits.warnings(creator.application_fee_percent, creator.stripe_account_id)
    _show(dict(creator, warnings=warnings, **more))


def _given(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


@click.group()
def creators() -> None:
    """Create, import and list creators, and connect their Stripe accounts."""


@creators.command("create")
@click.option("--name", required=True)
@click.option("--email")
@click.option("--stripe-account", "stripe_account_id", help="An acct_ id.")
@click.option("--application-fee-percent", help="The platform's cut of each sale.")
@_ways_with_stripe
def create_creator(**options: Any) -> None:
    """Make a creator, and print their first API key."""
    from app.connect import enrolment
    from app.connect import service as connection

    data = enrolment.NewCreator(**_given(options))
    if data.stripe_account_id:
        connection.learn_platform_account()
    with transaction() as tx:
        creator, secret = enrolment.enrol(tx, data)
    _show_saved(creator, api_key=secret)


@creators.command("import")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--dry-run", is_flag=True, help="Check each row and its account, and change nothing.")
@click.option("--sales", is_flag=True, help="Also import past sales, refunds and disputes.")
@_ways_with_stripe
def import_creators(file: Path, dry_run: bool, sales: bool, **options: Any) -> None:
    """Make or find a creator for each row of a CSV file, and import their Stripe account.

    The columns are name, stripe_account_id, and optionally email and application_fee_percent. It
    prints a CSV with each row's creator id or error, and can be run again. A creator that exists
    keeps their settings, except that --reference-from fills in a missing one.
    """
    from app.commands import many_creators

    if failed := many_creators.run(file, many_creators.Plan(_given(options), dry_run, sales)):
        raise click.ClickException(f"{failed} of the rows did not finish: see the error column")


@creators.command("list")
@click.option("--limit", type=click.IntRange(1), default=100, show_default=True)
def list_creators(limit: int) -> None:
    """Print creators, newest first, one a line."""
    with transaction() as tx:
        found = store.newest(tx, limit)
    for creator in found:
        _show(creator)


@creators.command("update")
@_creator_id
@click.option("--name")
@click.option("--email")
@click.option("--application-fee-percent", help="The platform's cut of each new sale.")
@_ways_with_stripe
def update_creator(creator_id: UUID, **options: Any) -> None:
    """Change a creator, and print them."""
    from app.connect import enrolment

    changes = enrolment.CreatorChanges(**_given(options)).given()
    with transaction() as tx:
        creator = store.update(tx, creator_id, changes)
    _show_saved(creator)


@creators.command("connect")
@_creator_id
@click.argument("stripe_account_id")
def connect_creator(creator_id: UUID, stripe_account_id: str) -> None:
    """Connect a creator to a Stripe account, or switch them to another."""
    from app.connect import enrolment
    from app.connect import service as connection

    data = enrolment.AccountChoice(stripe_account_id=stripe_account_id)
    _show_saved(connection.connect_by_id(creator_id, data.stripe_account_id))


@creators.command("login-link")
@_creator_id
def login_link(creator_id: UUID) -> None:
    """Print a single-use link into a creator's dashboard."""
    from app.web.dashboard import sessions

    with transaction() as tx:
        url = sessions.login_link(tx, creator_id)
    _show({"url": url})


@click.group()
def keys() -> None:
    """Issue, list and revoke a creator's API keys."""


@keys.command("create")
@_creator_id
@click.option(
    "--permission",
    "permissions",
    type=click.Choice(ALL_PERMISSIONS),
    multiple=True,
    help="Repeat for several. Default: all.",
)
def create_key(creator_id: UUID, permissions: tuple[str, ...]) -> None:
    """Print a new key. It is never shown again."""
    with transaction() as tx:
        key, secret = api_keys.issue(tx, creator_id, permissions or ALL_PERMISSIONS)
    _show(dict(key, api_key=secret))


@keys.command("list")
@_creator_id
def list_keys(creator_id: UUID) -> None:
    """Print a creator's keys, without their secrets."""
    with transaction() as tx:
        found = api_keys.of_creator(tx, creator_id)
    for key in found:
        _show(key)


@keys.command("revoke")
@_creator_id
@click.argument("key_id", type=click.UUID)
@click.option("--cancel-jobs", is_flag=True, help="Also cancel the key's waiting jobs.")
def revoke_key(creator_id: UUID, key_id: UUID, cancel_jobs: bool) -> None:
    """Stop a key from working, at once, and list the jobs that it leaves waiting."""
    with transaction() as tx:
        key = revoked_keys.revoke(tx, creator_id, key_id, cancel_jobs=cancel_jobs)
    _show(key)
