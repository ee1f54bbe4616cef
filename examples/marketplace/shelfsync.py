"""Calling Shelfsync. The admin key stays on the server, and acts for one creator at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any
from uuid import UUID

import requests


class Refused(Exception):
    """Shelfsync answered with an error."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class Shelfsync:
    url: str
    admin_key: str = field(repr=False)
    creator_id: UUID | None = None

    def of(self, creator_id: UUID) -> "Shelfsync":
        return replace(self, creator_id=creator_id)

    def call(self, method: str, path: str, **options: Any) -> Any:
        headers = {"X-API-Key": self.admin_key}
        if self.creator_id:
            headers["X-Creator-Id"] = str(self.creator_id)
        reply = requests.request(method, self.url + path, headers=headers, timeout=10, **options)
        body = reply.json(parse_float=Decimal)  # Money is never a float.
        if not reply.ok:
            raise Refused(reply.status_code, body["error"]["message"])
        return body

    def get(self, path: str) -> Any:
        return self.call("GET", path)

    def post(self, path: str, **body: object) -> Any:
        return self.call("POST", path, json=body)

    def all(self, path: str, **filters: str) -> Iterator[Any]:
        """The items on every page of a list."""
        while True:
            page = self.call("GET", path, params=filters)
            yield from page["data"]
            if not page.get("next_cursor"):
                return
            filters["cursor"] = page["next_cursor"]
