"""Operators' commands for seeing how a deployment is doing."""

import sys
from collections.abc import Mapping

import click

from app import jsonio
from app.db import autocommit

_COLOURS = {"ok": "green", "warning": "yellow", "problem": "red"}
_COLUMNS = ("ready", "running", "retrying", "scheduled", "paused")


def _ago(seconds: float | None) -> str:
    return "never" if seconds is None else f"{seconds:,.0f} s ago"


def _counts(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in counts.items()) or "none"


@click.command()
@click.option("--json", "as_json", is_flag=True, help="Print it as JSON.")
def status(as_json: bool) -> None:
    """Show pending work, failures, heartbeats and the read budget."""
    from app.ops import state

    with autocommit() as tx:
        now = state.read(tx)
    if as_json:
        click.echo(jsonio.dumps(now))
        return
    workers = [f"{host} {_ago(age)}" for host, age in now.worker_heartbeat_seconds.items()]
    mode = "live mode" if now.livemode else "test mode"
    breaker = "closed"
    if now.stripe_outage_seconds is not None:
        breaker = f"open for {now.stripe_outage_seconds:,.0f} s: Stripe is failing, so work waits"
    lines = {
        "Stripe": mode + (", and it refuses the key" if now.stripe_key_refused else ""),
        "Breaker": breaker,
        "Accounts": _counts(now.accounts),
        "Products": _counts(now.products),
        "Parked": _counts(now.parked),
        "Reads today": f"{_counts(now.reads_today)}; {now.sweep_reads_left:,} left for sweeps",
        "Workers": ", ".join(workers) or "never",
        "Beat": _ago(now.beat_heartbeat_seconds),
        "Last webhook": _ago(now.last_webhook_seconds),
    }
    for name, text in lines.items():
        click.echo(f"{name:<14}{text}")
    for endpoint in now.endpoints:
        counts = _counts({"pending": endpoint.pending, "parked": endpoint.parked})
        failing = f"; failing: {endpoint.last_error}" if endpoint.last_error else ""
        click.echo(f"{'Endpoint':<14}{endpoint.id}: {counts}{failing}")
    for problem in now.platform_problems:
        click.echo(f"{'Problem':<14}{problem}")
    if not now.backlog:
        click.echo(f"{'Owed work':<14}none")
        return
    click.echo(f"\n{'Owed work':<18}" + "".join(f"{name:>10}" for name in (*_COLUMNS, "oldest, s")))
    for row in now.backlog:
        figures = [*(getattr(row, name) for name in _COLUMNS), row.oldest_seconds]
        click.echo(f"{row.kind:<18}" + "".join(f"{figure:>10,.0f}" for figure in figures))
        if row.last_error:
            click.echo(f"  {row.last_error.splitlines()[0]}")


@click.command()
def doctor() -> None:
    """Check settings, servers, workers, the Stripe key and webhooks. Exits 1 on a problem."""
    from app.ops.doctor import examine

    levels = set()
    for finding in examine():
        levels.add(finding.level)
        level = click.style(f"{finding.level:<8}", fg=_COLOURS[finding.level])
        click.echo(f"{level} {finding.subject}: {finding.text}")
        if finding.fix:
            click.echo(f"{'':<8} {finding.fix}")
    sys.exit(1 if "problem" in levels else 0)
