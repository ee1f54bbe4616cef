"""Doing one thing for many accounts, a few at a time, with progress on standard error."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import click

from app.gateway.failures import Unknown
from app.outbox.runner import Wait

T = TypeVar("T")
R = TypeVar("R")

_THREADS = 4
_TRIES = 5
_LINE_EVERY = 50  # Where there is no terminal to draw a bar on.


def each(items: Sequence[T], do: Callable[[T], R], label: str) -> Iterator[R]:
    """The results, in the order of `items`."""
    pool, has_terminal = ThreadPoolExecutor(_THREADS), sys.stderr.isatty()
    bar = click.progressbar(
        pool.map(do, items), len(items), label, not has_terminal, show_pos=True, file=sys.stderr
    )
    try:
        with bar as results:
            for done, result in enumerate(results, 1):
                if not has_terminal and (done % _LINE_EVERY == 0 or done == len(items)):
                    click.echo(f"{label}: {done} of {len(items)}", err=True)
                yield result
    finally:
        pool.shutdown(cancel_futures=True)  # After Ctrl-C, begin no more.


def patiently(call: Callable[[], R]) -> R:
    """Try a read again, a few times, while Stripe is busy or does not answer."""
    for attempt in range(1, _TRIES):
        try:
            return call()
        except (Wait, Unknown) as failure:
            time.sleep(attempt * (failure.seconds if isinstance(failure, Wait) else 1))
    return call()
