"""The platform's routes for its webhook endpoints."""

from datetime import timedelta
from typing import Annotated
from uuid import UUID

from flask import Response
from pydantic import AfterValidator, BaseModel, Field

from app.catalog.fields import Input, Url
from app.changes import deliveries, endpoints, posting, publishing
from app.changes.deliveries import Delivery, DeliveryState
from app.changes.endpoints import Endpoint
from app.changes.model import ChangeType
from app.db import Tx
from app.web.api.events import Replayed
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import Cursor, Limit
from app.web.replies import reply

api = blueprint("webhook_endpoints", "/admin/webhook-endpoints", "Changes")

_DAY_SECONDS = 24 * 3600


class EndpointPath(BaseModel):
    endpoint_id: UUID


class NewEndpoint(Input):
    url: Annotated[Url, AfterValidator(posting.usable_url)]
    types: list[ChangeType] | None = Field(None, min_length=1, description="All, if left out.")


class SecretRoll(Input):
    overlap_seconds: int = Field(
        _DAY_SECONDS,
        ge=0,
        le=7 * _DAY_SECONDS,
        strict=True,
        description="How long the old secret goes on signing beside the new one.",
    )


class EndpointWithSecret(Endpoint, frozen=True):
    secret: str = Field(description="Shown only this once.")


class EndpointList(BaseModel):
    data: list[Endpoint]


class DeliveryQuery(BaseModel):
    limit: Limit = 25
    cursor: Cursor | None = None
    state: DeliveryState | None = None


class DeliveryPage(BaseModel):
    data: list[Delivery]
    next_cursor: str | None


def _publish_earlier_changes() -> None:
    """Or a new endpoint would be sent those that no one has happened to publish yet."""
    publishing.publish(batches=200)


@api.post("", responses={201: EndpointWithSecret})
@endpoint(admin=True, prepare=_publish_earlier_changes)
def add_endpoint(tx: Tx, body: NewEndpoint) -> Response:
    """Add an endpoint, which is sent every change from now on"""
    added, secret = endpoints.add(tx, body.url, body.types)
    return reply(EndpointWithSecret(**vars(added), secret=secret), 201)


@api.get("", responses={200: EndpointList})
@endpoint(admin=True)
def list_endpoints(tx: Tx) -> Response:
    """List the endpoints, without their secrets"""
    return reply(EndpointList(data=endpoints.listed(tx)))


@api.get("/<endpoint_id>", responses={200: Endpoint})
@endpoint(admin=True)
def get_endpoint(tx: Tx, path: EndpointPath) -> Response:
    """Get an endpoint"""
    return reply(endpoints.get(tx, path.endpoint_id))


@api.delete("/<endpoint_id>", responses={200: Endpoint})
@endpoint(admin=True)
def delete_endpoint(tx: Tx, path: EndpointPath) -> Response:
    """Delete an endpoint, and whatever it has not been sent yet"""
    return reply(endpoints.remove(tx, path.endpoint_id))


@api.post("/<endpoint_id>/roll-secret", responses={200: EndpointWithSecret})
@endpoint(admin=True)
def roll_secret(tx: Tx, path: EndpointPath, body: SecretRoll) -> Response:
    """Make a new secret. For a while, each webhook is signed with the old one too"""
    overlap = timedelta(seconds=body.overlap_seconds)
    rolled, secret = endpoints.roll_secret(tx, path.endpoint_id, overlap)
    return reply(EndpointWithSecret(**vars(rolled), secret=secret))


@api.get("/<endpoint_id>/deliveries", responses={200: DeliveryPage})
@endpoint(admin=True)
def list_deliveries(tx: Tx, path: EndpointPath, query: DeliveryQuery) -> Response:
    """List an endpoint's deliveries, newest first"""
    found = deliveries.newest(tx, path.endpoint_id, query.state, query.limit + 1, query.cursor)
    cursor = str(found[query.limit - 1].position) if len(found) > query.limit else None
    return reply(DeliveryPage(data=found[: query.limit], next_cursor=cursor))


@api.post("/<endpoint_id>/replay", responses={202: Replayed})
@endpoint(admin=True)
def replay_deliveries(tx: Tx, path: EndpointPath) -> Response:
    """Send the parked deliveries again, and any retries now"""
    return reply(Replayed(replayed=deliveries.replay(tx, path.endpoint_id)), 202)
