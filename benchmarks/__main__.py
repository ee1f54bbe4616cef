"""`./dev bench`: run the benchmarks, and print each figure beside its target."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator

import click

from benchmarks import (
    bulk_changes,
    catch_up,
    changes,
    crowds,
    files,
    growth,
    neighbours,
    orders,
    outage,
    past_sales,
    prices,
    pushes,
    reimports,
    retired_prices,
    statements,
    stripe_import,
    usage,
    webhooks,
    writes,
)
from benchmarks.findings import Finding, NotDone
from devstack.errors import StackError

BENCHMARKS: dict[str, Callable[[bool], Iterator[Finding]]] = {
    "webhooks": webhooks.acknowledged,
    "foreign-edits": webhooks.foreign_edits,
    "creates": writes.creates,
    "statements": statements.for_each_product,
    "drain": pushes.drain,
    "edit-latency": pushes.edit_latency,
    "changes": changes.latency,
    "bulk-archive": writes.bulk_archive,
    "bulk-reprice": bulk_changes.reprice,
    "reprice-growth": bulk_changes.reprice_growth,
    "schedule": bulk_changes.schedule,
    "many-prices": prices.many_prices,
    "retired-prices": retired_prices.rename,
    "stripe-import": stripe_import.reads,
    "past-sales": past_sales.reads,
    "past-sales-growth": past_sales.growth,
    "noisy-neighbour": neighbours.noisy_neighbour,
    "request-memory": neighbours.request_memory,
    "outage": outage.outage,
    "stripe-outage": crowds.stripe_outage,
    "many-creators": crowds.many_creators,
    "backing-off": crowds.backing_off,
    "sweeps": crowds.sweeps,
    "catch-up": catch_up.lost_events,
    "growth": growth.growth,
    "many-orders": orders.many_orders,
    "import-by-name": reimports.by_name,
    "import-by-version": reimports.by_version,
    "shopify": files.shopify,
    "large-rows": files.large_rows,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
@click.option("--quick", is_flag=True, help="Small sizes, to check that the benchmarks work.")
def main(names: tuple[str, ...], quick: bool) -> None:
    """Run the named benchmarks, or all. A miss is reported; only work left undone is an error."""
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}, Python {sys.version.split()[0]}")
    if quick:
        print("Quick sizes: these figures say little about the targets.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # Clean up, as on Ctrl-C.
    began, missed, unfinished = time.monotonic(), 0, []
    for name in names or BENCHMARKS:
        try:
            missed += _run(name, quick)
        except (NotDone, StackError) as error:  # The others are still worth their hour.
            print(f"  FAILED {error}", flush=True)
            unfinished.append(name)
    print(f"\nTargets missed: {missed}. Took {time.monotonic() - began:.0f} s.")
    if unfinished:
        raise click.ClickException(f"These did not finish: {', '.join(unfinished)}")


def _run(name: str, quick: bool) -> int:
    """Return how many targets it missed."""
    print(f"\n{name}: {BENCHMARKS[name].__doc__}", flush=True)
    began, stolen, missed = time.monotonic(), usage.stolen_seconds(), 0
    for finding in BENCHMARKS[name](quick):
        print(finding, flush=True)
        missed += finding.missed
    seconds = time.monotonic() - began
    share = (usage.stolen_seconds() - stolen) / seconds
    print(f"  Took {seconds:.0f} s, with {share:.0%} CPU steal.", flush=True)
    return missed


main(prog_name="./dev bench")
