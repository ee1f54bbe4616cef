"""The platform's routes for parked events."""

from typing import Annotated

from flask import Response
from pydantic import BaseModel, Field

from app.db import Tx
from app.events import parked
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import Limit
from app.web.replies import reply

api = blueprint("events", "/admin/events", "Platform")

EventId = Annotated[str, Field(pattern=r"^[!-~]{1,255}$")]


class EventPath(BaseModel):
    event_id: EventId


class EventQuery(BaseModel):
    limit: Limit = 25
    cursor: EventId | None = None


class ParkedPage(BaseModel):
    data: list[parked.Parked]
    next_cursor: str | None


class Replayed(BaseModel):
    replayed: int


@api.get("/parked", responses={200: ParkedPage})
@endpoint(admin=True)
def list_parked_events(tx: Tx, query: EventQuery) -> Response:
    """List the events that kept failing, each with its error"""
    found = parked.listed(tx, query.limit + 1, query.cursor)
    cursor = found[query.limit - 1].id if len(found) > query.limit else None
    return reply(ParkedPage(data=found[: query.limit], next_cursor=cursor))


@api.post("/replay", responses={202: Replayed})
@endpoint(admin=True)
def replay_parked_events(tx: Tx) -> Response:
    """Handle every parked event again"""
    return reply(Replayed(replayed=parked.replay(tx)), 202)


@api.post("/<event_id>/replay", responses={202: Replayed})
@endpoint(admin=True)
def replay_parked_event(tx: Tx, path: EventPath) -> Response:
    """Handle one parked event again"""
    return reply(Replayed(replayed=parked.replay(tx, [path.event_id])), 202)
