"""The feed of changes, for one creator and for the platform."""

from collections.abc import Sequence
from typing import cast
from uuid import UUID

from flask import Response, request
from pydantic import BaseModel, Field

from app.changes import feed
from app.changes.model import TYPES, ChangeType
from app.creators.model import Actor, Permission
from app.db import Tx
from app.errors import invalid
from app.web.api.change_views import AnyChange
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import Cursor, Limit
from app.web.replies import ErrorView, reply

api = blueprint("changes", "/api/changes", "Changes")
admin_api = blueprint("all_changes", "/admin/changes", "Changes")

# By the first part of a change's type: what a key needs to read that thing itself.
_NEEDED: dict[str, Permission] = {
    "product": "can_read_product",
    "job": "can_read_product",
    "connection": "can_manage_stripe",
    "order": "can_sell",
    "access": "can_sell",
}
_PERMISSIONS = {name: _NEEDED[name.partition(".")[0]] for name in TYPES}


class ChangeQuery(BaseModel):
    limit: Limit = 100
    cursor: Cursor | None = Field(None, description="The last answer's next_cursor.")
    type: str | None = Field(None, description="One type, or several with commas.")


class ChangePage(BaseModel):
    data: list[AnyChange]
    next_cursor: str = Field(description="Always given. Keep it, also when `data` is empty.")
    has_more: bool = Field(description="Whether to ask again at once.")


def _types_asked_for() -> list[ChangeType]:
    """From the request itself, since `type` may be repeated and no change may go missing."""
    given = ",".join(request.args.getlist("type")).split(",")
    names = [name for text in given if (name := text.strip())]
    if not set(names) <= set(TYPES):
        raise invalid("type", f"must be among {', '.join(TYPES)}")
    return cast(list[ChangeType], names)


def _page(
    tx: Tx, creator_id: UUID | None, types: Sequence[ChangeType], query: ChangeQuery
) -> Response:
    page = feed.read(tx, creator_id, types, query.cursor, query.limit)
    return reply({"data": page.changes, "next_cursor": str(page.cursor), "has_more": page.has_more})


@api.get("", responses={200: ChangePage, 410: ErrorView})
@endpoint()
def list_changes(tx: Tx, actor: Actor, query: ChangeQuery) -> Response:
    """The creator's changes that this key may read, oldest first"""
    asked = _types_asked_for()
    actor.require(*dict.fromkeys(_PERMISSIONS[name] for name in asked))
    readable = [name for name, needed in _PERMISSIONS.items() if needed in actor.permissions]
    return _page(tx, actor.creator.id, asked or readable, query)


@admin_api.get("", responses={200: ChangePage, 410: ErrorView})
@endpoint(admin=True)
def list_changes_of_all(tx: Tx, query: ChangeQuery) -> Response:
    """Every creator's changes, oldest first"""
    return _page(tx, None, _types_asked_for() or TYPES, query)
