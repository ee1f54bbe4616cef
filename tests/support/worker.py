"""The worker's own code, run in the test's thread, with time under the test's control."""

from app import db, work
from app.ops import chores
from app.outbox import store as outbox
from app.outbox.model import Rotation
from tests.support.clients import sql

# Longer than any backoff or lease, shorter than the wait for a sweep.
SOON_SECONDS = 600


def ready_kinds():
    """Those whose task would find work to do."""
    with db.autocommit() as tx:
        return [kind for kind in outbox.ready_kinds(tx, work.HANDLERS) if not work.is_held(kind)]


class Worker:
    def __init__(self, webhooks):
        self.webhooks = webhooks

    def run(self):
        """Do the work that is ready now. A retry that is backing off is not."""
        turns, done = iter(range(20_000)), 0
        while kinds := ready_kinds():
            done += work.drain(kinds[0], lambda: next(turns, None) is not None).tried
            assert next(turns, None) is not None, "the work never ends"
        return done

    def skip_waits(self, seconds=SOON_SECONDS):
        """End every backoff and lease that would end within `seconds`."""
        return sql(
            """UPDATE due SET ready_at = now()
               WHERE ready_at > now() AND ready_at < now() + make_interval(secs => :seconds)""",
            seconds=seconds,
        )

    def settle(self, deliver=True, rounds=30):
        """Work, deliver Stripe's events and skip waits, until nothing more happens."""
        for _ in range(rounds):
            self.run()
            delivered = deliver and self.webhooks.deliver()
            if not (self.skip_waits() or delivered or self.run()):
                return
        raise AssertionError(f"still pending after {rounds} rounds: {sql('SELECT * FROM due')}")

    def claim(self, size=1):
        """Take claims and do nothing with them, as a worker that is about to die."""
        with db.autocommit() as tx:
            batches = (outbox.claim(tx, kind, Rotation(), size) for kind in work.HANDLERS)
            return next(filter(None, batches), [])


def do_chores():
    """All that one of beat's polls sets off."""
    chores.beat_is_alive()
    for name in chores.CHORES:
        chores.do(name)
