"""The `events` queue: Stripe's webhooks, once they are stored."""

from app.events import inbox
from workers.draining import drain, task


@task("events.handle_events")
def handle_events() -> int:
    return drain(inbox.KIND)
