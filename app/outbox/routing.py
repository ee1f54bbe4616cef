"""Celery's queues, and which carries each task."""

from celery import Celery

from app.outbox.kinds import Kind
from app.settings import settings

# Where processes of version 0.1.0 send their two tasks.
LEGACY_QUEUE = "shelfsync"
WORK_QUEUES = tuple(dict.fromkeys(kind.queue for kind in Kind))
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
