"""A task for each kind of outbox work. Each returns how many items it tried."""

from app.outbox.kinds import Kind
from workers.draining import drain, task


def _define(kind: Kind) -> None:
    @task(kind.task)
    def work_through() -> int:
        return drain(kind)


for _kind in Kind:
    if _kind is not Kind.WEBHOOK:  # It needs threads of its own: see `webhooks`.
        _define(_kind)
