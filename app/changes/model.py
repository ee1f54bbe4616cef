"""A change, as the feed and webhooks show it, and an attempt to deliver one."""

from datetime import datetime
from typing import Any, Literal, NamedTuple, get_args
from uuid import UUID

from pydantic import BaseModel, Field

ChangeType = Literal[
    "product.created",
    "product.updated",
    "product.archived",
    "product.restored",
    "product.deleted",
    "product.synced",
    "product.sync_failed",
    "connection.updated",
    "job.done",
    "order.paid",
    "order.failed",
    "order.refunded",
    "order.disputed",
    "access.granted",
    "access.revoked",
]
TYPES: tuple[ChangeType, ...] = get_args(ChangeType)


class FeedChange(BaseModel, frozen=True):
    id: UUID = Field(description="Also the `webhook-id` of each webhook that carries it.")
    type: ChangeType
    timestamp: datetime
    creator_id: UUID
    data: dict[str, Any]


class Due(NamedTuple):
    """A delivery whose turn has come."""

    position: int
    attempts: int  # So far.
    change: FeedChange


class Attempt(NamedTuple):
    due: Due
    status: int | None  # None if there was no answer.
    error: str | None  # None if it was delivered.
    pause_seconds: float = 0  # How long the endpoint wants to be sent nothing.

    @property
    def is_gone(self) -> bool:
        return self.status == 410
