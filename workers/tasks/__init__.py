"""The Celery tasks. `app.outbox.kinds` and `app.ops.chores` name them."""

from workers.tasks import legacy, outbox, periodic, webhooks

__all__ = ["legacy", "outbox", "periodic", "webhooks"]
