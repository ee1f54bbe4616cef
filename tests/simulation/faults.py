"""What goes wrong besides single Stripe calls: workers, time, and the delivery of events."""

from app.gateway import breaker
from tests.simulation.actions import action
from tests.simulation.workers import ANSWERED, SENDING
from tests.simulation.world import LEASE_SECONDS
from tests.support.worker import do_chores

CALL_FAULTS = (
    "rate_limit",
    "lock_timeout",
    "error_before",
    "error_after",
    "lose_request",
    "lose_reply",
)
EVENT_FAULTS = ("dropped", "repeated", "delayed")
DAY = 24 * 3600


def _in_a_call(run):
    return run.pick(w for w in run.workers if w.state in (SENDING, ANSWERED) and not w.frozen_until)


@action(1)
def kill_worker(run):
    worker = _in_a_call(run)
    what = f"{worker.name}, {worker.state} {worker.op}"
    worker.kill()
    return what


@action(3)
def outlast_lease(run):
    """The worker freezes until others have had time to take its work over, then carries on."""
    worker = _in_a_call(run)
    if sum(bool(other.frozen_until) for other in run.workers) == len(run.workers) - 1:
        return None
    worker.frozen_until = run.steps + run.chance.randint(10, 80)
    run.world.advance(LEASE_SECONDS + 1)
    return f"{worker.name}, {worker.state} {worker.op}"


@action(0.4)
def outage_of_a_day(run):
    """Stripe forgets its keys. A reply can wait that long, but a request on its way cannot."""
    worker = _in_a_call(run)
    for other in run.workers:
        if other is worker or other.state == SENDING:
            other.kill()
    run.world.advance(DAY + 3600)
    run.stripe.forget_keys()
    return "keys forgotten"


@action(0.5)
def open_breaker(run):
    """Calls on other accounts have failed. Whatever is about to be sent now waits."""
    for n in range(breaker.FAILURES_TO_OPEN):
        breaker.failed(f"acct_elsewhere{n}")
    return "opened"


@action(3)
def beat(run):
    run.world.advance(seconds := run.pick([2, 5, 20, 90]))
    do_chores()
    return f"after {seconds} s"


@action(9)
def deliver_events(run):
    """Some of those on their way, in any order."""
    events = run.chance.sample(run.in_transit, run.chance.randint(0, len(run.in_transit)))
    fates = run.chance.choices(["delivered", *EVENT_FAULTS], [7, 1.5, 1, 1], k=len(events))
    for event, fate in zip(events, fates, strict=True):
        if fate in ("delivered", "repeated"):
            run.deliver(event)
        if fate in ("delivered", "dropped"):
            run.in_transit.remove(event)
        run.succeeded[f"event {fate}"] += 1
    return ", ".join(f"{e['type']} {fate}" for e, fate in zip(events, fates, strict=True))
