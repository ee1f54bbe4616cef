"""Routes for the creator's fee types."""

from datetime import datetime
from typing import Any
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field, model_validator

from app.catalog import fees
from app.catalog.fields import Name
from app.creators.model import Actor
from app.db import Tx
from app.web.endpoint import blueprint, endpoint
from app.web.replies import Number, reply

api = blueprint("fees", "/api/fee-types", "Fee types")

_EXAMPLE = {"name": "Service fee", "percentage": 2.5, "fixed_amount": "0.30", "currency": "usd"}


class FeePath(BaseModel):
    fee_type_id: UUID


class NewFee(fees.FeeInput, json_schema_extra={"examples": [_EXAMPLE]}):
    """A fee needs a percentage, a fixed amount or both."""

    name: Name


class FeeChanges(fees.FeeInput, json_schema_extra={"examples": [{"is_enabled": False}]}):
    """Omitted fields are left alone. Null removes the percentage or the fixed amount."""

    @model_validator(mode="before")
    @classmethod
    def _without_read_only_fields(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A client may send back a fee as it read it."""
        return {k: v for k, v in values.items() if k not in ("fee_type_id", "created_at")}


class FeeView(BaseModel):
    fee_type_id: UUID
    name: str
    percentage: Number | None
    fixed_amount: Number | None = Field(description="In major units.")
    currency: str | None
    is_enabled: bool
    created_at: datetime


class FeeList(BaseModel):
    data: list[FeeView]


def _view(fee: fees.FeeType) -> FeeView:
    named = {"fee_type_id": fee.id, "fixed_amount": fee.fixed_amount}
    return FeeView.model_validate(dict(fee) | named)


@api.post("", responses={201: FeeView})
@endpoint("can_create_product")
def create_fee_type(tx: Tx, actor: Actor, body: NewFee) -> Response:
    """Create a fee that products can name in `fee_type_ids`"""
    return reply(_view(fees.create(tx, actor, body)), 201)


@api.get("", responses={200: FeeList})
@endpoint("can_read_product")
def list_fee_types(tx: Tx, actor: Actor) -> Response:
    """List every fee type, oldest first"""
    return reply(FeeList(data=[_view(fee) for fee in fees.list_all(tx, actor.creator.id)]))


@api.get("/<fee_type_id>", responses={200: FeeView})
@endpoint("can_read_product")
def get_fee_type(tx: Tx, actor: Actor, path: FeePath) -> Response:
    """Get a fee type"""
    return reply(_view(fees.get(tx, actor.creator.id, path.fee_type_id)))


@api.patch("/<fee_type_id>", responses={200: FeeView})
@endpoint("can_update_product")
def update_fee_type(tx: Tx, actor: Actor, path: FeePath, body: FeeChanges) -> Response:
    """Change a fee for later checkouts. Subscribers keep what they agreed to."""
    return reply(_view(fees.update(tx, actor, path.fee_type_id, body)))


@api.delete("/<fee_type_id>", responses={200: FeeView})
@endpoint("can_delete_product")
def delete_fee_type(tx: Tx, actor: Actor, path: FeePath) -> Response:
    """Delete a fee type that no product names"""
    return reply(_view(fees.delete(tx, actor, path.fee_type_id)))
