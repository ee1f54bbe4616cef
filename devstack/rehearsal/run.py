"""What a step is, and the `Run` that it is given."""

import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Generic, Literal, TypeVar, cast

from devstack.rehearsal.checks import Failed, Skipped, fits, part_of, worded
from devstack.rehearsal.clients import Shelfsync, Stripe
from devstack.rehearsal.events import Events
from devstack.rehearsal.relay import Exchange, Relay
from devstack.rehearsal.stack import Stack

T = TypeVar("T")
Status = Literal["passed", "failed", "skipped"]


@dataclass(frozen=True)
class Step(Generic[T]):
    name: str  # Such as "sales.refund".
    title: str
    act: Callable[["Run"], T]


STEPS: list[Step[Any]] = []  # In the order in which they are defined.


def step(title: str, name: str = "") -> Callable[[Callable[["Run"], T]], Step[T]]:
    """Make a function a step. `title` says what we expect, and `name` replaces the function's."""

    def add(act: Callable[["Run"], T]) -> Step[T]:
        made = Step(f"{act.__module__.rpartition('.')[2]}.{name or act.__name__}", title, act)
        STEPS.append(made)
        return made

    return add


@dataclass
class Outcome:
    step: Step[Any]
    status: Status = "passed"
    value: Any = None
    # Lines for the report, each with a label such as "expected".
    notes: list[tuple[str, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Seller:
    """The rehearsal's creator, on both sides."""

    id: str
    shop: Shelfsync
    stripe: Stripe
    events: Events


@dataclass
class Run:
    relay: Relay
    stack: Stack
    platform: Stripe
    given_account: str | None
    patience_seconds: float
    report: Callable[[Outcome], None]
    seller: Seller | None = None
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    _last_check: str = ""

    @property
    def shop(self) -> Shelfsync:
        """Shelfsync's API, as the creator."""
        return self.require_seller().shop

    @property
    def stripe(self) -> Stripe:
        """Stripe's API, on the creator's account."""
        return self.require_seller().stripe

    def require_seller(self) -> Seller:
        if self.seller is None:
            raise Skipped("it needs setup.creator")
        return self.seller

    def need(self, other: Step[T]) -> T:
        """What another step returned. Unless that one passed, this one is skipped."""
        outcome = self.attempt(other)
        if outcome.status != "passed":
            raise Skipped(f"it needs {other.name}")
        return cast(T, outcome.value)

    def check(self, what: str, found: T, wanted: Any) -> T:
        """Fail unless `found` is `wanted`. A dict may have further fields."""
        shown = worded(part_of(found, wanted))
        if not fits(found, wanted):
            raise Failed(f"{what}: {worded(wanted)}", shown)
        self._last_check = f"{what}: {shown}"
        return found

    def expect(
        self,
        what: str,
        look: Callable[[], T],
        wanted: Any,
        unless: Any = None,
        with_events: bool = True,
    ) -> T:
        """`check` something that takes time, while Stripe's events are delivered.

        Finding `unless` ends the wait early.
        """
        deadline = time.monotonic() + self.patience_seconds
        for tries in count(1):
            if self.seller and with_events:
                self.seller.events.deliver(thorough=tries % 20 == 0)
            found = look()
            hopeless = unless is not None and fits(found, unless)
            if fits(found, wanted) or hopeless or time.monotonic() > deadline:
                break
            time.sleep(min(0.04 * tries, 2))
        return self.check(what, found, wanted)

    def attempt(self, step: Step[Any]) -> Outcome:
        """Take a step, once. Whatever goes wrong in it, the next can still be taken."""
        if step.name in self.outcomes:
            return self.outcomes[step.name]
        outcome, first = Outcome(step), len(self.relay.exchanges)
        self._last_check = ""
        self.stack.process.new_output()
        try:
            outcome.value = step.act(self)
            outcome.notes = [("found", self._last_check)]
        except Skipped as reason:
            outcome.status, outcome.notes = "skipped", [("because", str(reason))]
        except Failed as failure:
            outcome.status = "failed"
            outcome.notes = [("expected", failure.expected), ("found", failure.found)]
            outcome.notes.append(("to do", failure.advice))
        except Exception as error:  # Most likely, a reply lacks a field that the step reads.
            where = traceback.extract_tb(error.__traceback__)[-1]
            outcome.status = "failed"
            outcome.notes = [("expected", f"this to work: {where.line}"), ("found", repr(error))]
        if outcome.status != "skipped":
            failed = outcome.status == "failed"
            said = _telling(self.relay.exchanges[first:], failed)
            outcome.notes += [("Stripe", str(exchange)) for exchange in said]
            logged = self.stack.process.new_output()[-5:] if failed else []
            outcome.notes += [("log", line) for line in logged]
        self.outcomes[step.name] = outcome
        self.report(outcome)
        return outcome


def _telling(exchanges: list[Exchange], failed: bool) -> list[Exchange]:
    """The last call. For a failure, also the last write and the last few refusals."""
    calls = [each for each in exchanges if not (each.ok and each.path == "/v1/events")]
    calls = calls or exchanges
    chosen = calls[-1:]
    if failed:
        chosen += [each for each in calls if each.method != "GET"][-1:]
        chosen += [each for each in calls if not each.ok][-3:]
    return [each for each in calls if each in chosen]
