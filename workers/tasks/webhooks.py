"""The `webhooks` queue: telling the platform what has changed."""

import threading
from contextlib import suppress

from app import work
from app.changes import publishing
from app.outbox import runner, wakeups
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.outbox.runner import Handler
from workers.draining import WorkFailed, failing_briefly_without_postgres, stopping, task


@task(Kind.WEBHOOK.task)
def send_changes() -> int:
    """Publish new changes, and start a round for each endpoint that has some to be sent.

    A round has a thread of its own, so no endpoint, however slow, keeps one of the worker's.
    """
    wakeups.received(Kind.WEBHOOK)
    with failing_briefly_without_postgres():
        if publishing.publish():
            wakeups.wake(Kind.WEBHOOK)
        return work.drain(Kind.WEBHOOK, lambda: not stopping.is_set(), run=_start).tried


def _start(claim: Claim, handler: Handler) -> None:
    def run() -> None:
        with suppress(WorkFailed), failing_briefly_without_postgres():
            runner.run(claim, handler)

    # Not a daemon, so that a worker that is stopping lets the round end.
    threading.Thread(target=run, name=f"webhooks-{claim.key}", daemon=False).start()
