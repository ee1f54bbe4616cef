"""A task for each kind of work, in a module for each queue. Each returns how much it tried."""

from workers.tasks import bulk, events, legacy, sales, sync, webhooks

__all__ = ["bulk", "events", "legacy", "sales", "sync", "webhooks"]
