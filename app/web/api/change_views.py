"""Each type of change with its own `data`, so that a generated client can tell them apart.

These only describe. A change is sent as it was recorded, and a test holds the two together.
"""

from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import BaseModel, Field, RootModel

from app.changes.model import FeedChange
from app.connect.overview import State
from app.sales.orders.model import Order


class _Change(BaseModel):
    id: UUID = Field(description=FeedChange.model_fields["id"].description)
    timestamp: datetime
    creator_id: UUID


class _ProductData(BaseModel):
    product_id: UUID
    version: int


class EditData(_ProductData):
    author: str = Field(description="As in history. `stripe` for an edit that was made there.")
    fields: list[str]


class SyncedData(_ProductData):
    stripe_product_id: str | None


class SyncFailedData(_ProductData):
    error: str


class ConnectionData(BaseModel):
    state: State
    stripe_account_id: str | None


class JobData(BaseModel):
    job_id: UUID
    succeeded: int
    failed: int


class AccessData(BaseModel):
    customer_reference: str
    product_id: UUID


class ProductEdited(_Change):
    type: Literal[
        "product.created",
        "product.updated",
        "product.archived",
        "product.restored",
        "product.deleted",
    ]
    data: EditData


class ProductSynced(_Change):
    type: Literal["product.synced"]
    data: SyncedData


class ProductSyncFailed(_Change):
    type: Literal["product.sync_failed"]
    data: SyncFailedData


class ConnectionUpdated(_Change):
    type: Literal["connection.updated"]
    data: ConnectionData


class JobDone(_Change):
    type: Literal["job.done"]
    data: JobData


class OrderChanged(_Change):
    type: Literal["order.paid", "order.failed", "order.refunded", "order.disputed"]
    data: Order


class AccessChanged(_Change):
    type: Literal["access.granted", "access.revoked"]
    data: AccessData


class AnyChange(
    RootModel[
        ProductEdited
        | ProductSynced
        | ProductSyncFailed
        | ConnectionUpdated
        | JobDone
        | OrderChanged
        | AccessChanged
    ]
):
    """An item of the feed, and the body of a webhook."""
