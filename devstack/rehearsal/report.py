"""What the rehearsal prints."""

from collections import Counter
from collections.abc import Iterable

from devstack.rehearsal.run import Outcome


def say(text: str = "") -> None:
    print(text, flush=True)


def show(outcome: Outcome) -> None:
    status = outcome.status if outcome.status == "passed" else outcome.status.upper()
    say(f"{status:<8} {outcome.step.name}: {outcome.step.title}")
    for label, text in outcome.notes:
        if text:
            say(f"{'':<8} {label:<8}  " + text.replace("\n", "\n" + " " * 19))


def summary(outcomes: Iterable[Outcome], where: str) -> str:
    counts = Counter(outcome.status for outcome in outcomes)
    passed, failed, skipped = counts["passed"], counts["failed"], counts["skipped"]
    return f"{passed} passed, {failed} failed and {skipped} skipped {where}."
