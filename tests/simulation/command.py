"""`./dev simulate`: many seeds, or one with its trace."""

import gc
import hashlib
import multiprocessing
import os
import sys
import tempfile
import time
import traceback
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import click

from devstack.postgres import Postgres
from devstack.valkey import Valkey
from tests.simulation.bugs import BUGS
from tests.simulation.ledger import Broken
from tests.simulation.run import KIND_OF, Run
from tests.simulation.workers import stop_at_stripe_calls
from tests.simulation.world import World, database_prefix

# Each seed needs every kind of action. This many together need every variant of each.
ENOUGH_FOR_VARIANTS = 100


class Result(NamedTuple):
    seed: int
    path: str  # A digest of the trace: equal for equal runs.
    counts: Counter
    problem: str | None


_this_process = {}


def _prepare(servers, bug, show_trace):
    _this_process.update(world=World(*servers), show_trace=show_trace)
    stop_at_stripe_calls()
    if bug:
        BUGS[bug]()
    gc.freeze()  # What is loaded by now stays, so collections need not walk it.


def _prepare_with_next(servers, bug):
    _prepare(servers.get(), bug, show_trace=False)


def _play(seed):
    world, digest, problem = _this_process["world"], hashlib.sha256(), None

    def trace(line):
        digest.update(line.encode())
        if _this_process["show_trace"]:
            click.echo(line)

    with world.afresh(seed):
        run = Run(world, seed, trace)
        try:
            run.play()
        except Broken as broken:
            problem = str(broken)
        except Exception:
            problem = traceback.format_exc()
    counts = run.succeeded + Counter(steps=run.steps)
    return Result(seed, digest.hexdigest()[:12], counts, problem)


def _start_servers(stack):
    """Embedded ones, unless TEST_DATABASE_URL or TEST_REDIS_URL names one, as for the tests."""
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="shelfsync-")))
    postgres, redis = os.environ.get("TEST_DATABASE_URL"), os.environ.get("TEST_REDIS_URL")
    postgres = postgres or stack.enter_context(Postgres(folder / "postgres", durable=False)).url
    redis = redis or stack.enter_context(Valkey(folder / "redis")).url
    return postgres, redis, stack.enter_context(database_prefix(postgres))


@click.command()
@click.option("--seeds", type=click.IntRange(1), default=20, show_default=True, help="How many.")
@click.option("--first", type=int, default=1, show_default=True, help="The first seed.")
@click.option("--processes", type=click.IntRange(1), default=1, show_default=True)
@click.option("--replay", type=int, metavar="SEED", help="Run this seed alone, with its trace.")
@click.option("--plant", type=click.Choice(list(BUGS)), help="Run with this bug in the app.")
@click.option("--fail-fast", is_flag=True, help="Stop at the first seed that fails.")
def main(seeds, first, processes, replay, plant, fail_fast):
    """Check the promises under seeded faults. The exit status is 1 if a seed fails."""
    wanted = range(first, first + seeds) if replay is None else [replay]
    began, totals, failed, ran = time.monotonic(), Counter(), [], 0
    with ExitStack() as stack:
        if min(processes, len(wanted)) == 1:
            _prepare(_start_servers(stack), plant, show_trace=replay is not None)
            results = map(_play, wanted)
        else:
            # A Postgres each: a neighbour's transactions change when dead rows make room for new
            # ones, and with that the order of rows that tie.
            context = multiprocessing.get_context("spawn")
            servers = context.SimpleQueue()
            for _ in range(processes):
                servers.put(_start_servers(stack))
            pool = context.Pool(processes, _prepare_with_next, (servers, plant))
            results = stack.enter_context(pool).imap(_play, wanted)
        for ran, (seed, path, counts, problem) in enumerate(results, 1):
            totals += counts
            outcome = f"FAILED, {problem}" if problem else "ok"
            progress = f"[{ran}/{len(wanted)}, {time.monotonic() - began:.0f} s]"
            click.echo(f"{progress} seed {seed}, {counts['steps']} steps, path {path}: {outcome}")
            failed += [seed] if problem else []
            if failed and fail_fast:
                break
    click.echo(", ".join(f"{name} {count:,}" for name, count in totals.most_common()))
    click.echo(f"{ran - len(failed)} of {ran} seeds passed.")
    if failed:
        planted = f" --plant {plant}" if plant else ""
        click.echo(f"Failed: {failed}. See one with ./dev simulate --replay {failed[0]}{planted}")
    never = [name for name in KIND_OF if not totals[name]] if ran >= ENOUGH_FOR_VARIANTS else []
    if never:
        click.echo(f"FAILED: no seed succeeded at {never}")
    sys.exit(bool(failed or never))
