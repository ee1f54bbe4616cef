"""Which Celery task does each kind of work, and which queue carries each task."""

from celery import Celery

from app.settings import settings

# A task's name begins with its queue's.
TASKS = {
    "event": "events.handle_events",
    "product": "sync.push_products",
    "pull": "sync.pull_products",
    "subscription": "sync.refresh_subscriptions",
    "account": "sync.check_accounts",
    "sweep": "sync.sweep_accounts",
    "reconcile": "bulk.reconcile_accounts",
    "stripe_import": "bulk.import_from_stripe",
    "bulk_action": "bulk.apply_actions",
    "file_import": "bulk.import_files",
    "order": "sales.read_orders",
    "missed_events": "sales.fetch_missed_events",
    "usage": "sales.report_usage",
    "repriced": "sales.carry_usage_over",
    "failed_payment": "sales.handle_failed_payments",
    "move_subscribers": "sales.move_subscribers",
    "period_over": "sales.resume_moves",
    "webhook": "webhooks.send_changes",
}
# Where processes of version 0.1.0 send their two tasks.
LEGACY_QUEUE = "shelfsync"


def queue_of(task: str) -> str:
    return task.partition(".")[0]


WORK_QUEUES = tuple(dict.fromkeys(map(queue_of, TASKS.values())))
QUEUES = (*WORK_QUEUES, LEGACY_QUEUE)


def celery_app() -> Celery:
    """Enough to send a task. `workers.celery_app` adds the tasks themselves."""
    app = Celery("shelfsync", broker=settings().redis_url.get_secret_value(), set_as_current=False)
    app.conf.update(
        task_queues={name: {"exchange": name, "routing_key": name} for name in QUEUES},
        task_default_queue=LEGACY_QUEUE,
        task_routes={f"{name}.*": {"queue": name} for name in WORK_QUEUES},
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        broker_transport_options={"socket_timeout": 5, "socket_connect_timeout": 2},
    )
    return app
