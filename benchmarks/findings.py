"""What a benchmark reports, and the rounds that make its ratios fair."""

import statistics
import textwrap
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")

PATIENCE_SECONDS = 600


class NotDone(Exception):
    """The work was not really done, so its timing means nothing."""


@dataclass(frozen=True)
class Finding:
    what: str
    value: float
    unit: str
    detail: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def missed(self) -> bool:
        too_low = self.at_least is not None and self.value < self.at_least
        return too_low or (self.at_most is not None and self.value > self.at_most)

    def __str__(self) -> str:
        if self.at_least is not None:
            verdict, target = "held", f"target {self.at_least:g}{self.unit} or more"
        elif self.at_most is not None:
            verdict, target = "held", f"target {self.at_most:g}{self.unit} or less"
        else:
            verdict, target = "", "no target"
        verdict = "MISSED" if self.missed else verdict
        figure = f"{self.value:,.{0 if self.value >= 100 else 2}f}{self.unit}"
        detail = textwrap.indent(self.detail, " " * 11)
        return f"  {verdict:6} {self.what}: {figure} ({target})\n{detail}"


def verify(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise NotDone(f"{what}: expected {str(expected)[:200]}, found {str(found)[:200]}")


def wait_for(what: str, probe: Callable[[], object], every_seconds: float = 0.05) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not probe():
        if time.monotonic() > deadline:
            raise NotDone(f"Gave up waiting for {what}")
        time.sleep(every_seconds)


def interleaved(rounds: int, contenders: Mapping[str, Callable[[], T]]) -> dict[str, list[T]]:
    """Run each once a round, in an order that turns, so that noise falls on all alike."""
    names = list(contenders)
    results: dict[str, list[T]] = {name: [] for name in names}
    for turn in range(rounds):
        first = turn % len(names)
        for name in names[first:] + names[:first]:
            results[name].append(contenders[name]())
    return results


def ratio(
    what: str,
    top: Sequence[float],
    bottom: Sequence[float],
    unit: str,
    at_least: float | None = None,
    at_most: float | None = None,
) -> Finding:
    """The median of the rounds' own ratios."""
    each = [a / b for a, b in zip(top, bottom, strict=True)]
    detail = (
        f"{statistics.median(top):,.1f} against {statistics.median(bottom):,.1f} {unit}; "
        f"{min(each):.2f}x to {max(each):.2f}x in {len(each)} rounds"
    )
    return Finding(what, statistics.median(each), "x", detail, at_least, at_most)


def a_second(what: str, rates: Sequence[float]) -> Finding:
    """The median of the rounds, with no target: it depends on the machine."""
    detail = f"{min(rates):,.0f} to {max(rates):,.0f} in {len(rates)} rounds"
    return Finding(what, statistics.median(rates), " a second", detail)


def around(small: Callable[[], T], large: Callable[[], U]) -> tuple[list[T], U]:
    """Run `small` twice before `large` and twice after: one short run could be a lucky one."""
    before = [small(), small()]
    result = large()
    return [*before, small(), small()], result


def slowdown(what: str, small_seconds: Sequence[float], large_seconds: float) -> Finding:
    """How many times as long ten times the work took."""
    mean, each = statistics.mean(small_seconds), ", ".join(f"{s:.1f}" for s in small_seconds)
    detail = f"{large_seconds:.1f} s against {mean:.1f} s, the mean of {each}"
    return Finding(what, large_seconds / mean, "x", detail, at_most=12)


def edits_p95(what: str, times: list[float], at_most: float) -> Finding:
    p95 = statistics.quantiles(times, n=20, method="inclusive")[-1]
    detail = f"median {statistics.median(times):.0f}, worst {max(times):.0f}, of {len(times)} edits"
    return Finding(f"{what}, p95", p95, " ms", detail, at_most=at_most)
