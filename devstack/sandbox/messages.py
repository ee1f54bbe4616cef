"""Requests and replies, apart from any socket."""

import json
from dataclasses import dataclass, field

from devstack.sandbox.errors import ApiError


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    query: bytes
    body: bytes
    headers: dict[str, str]  # Names in lower case.

    @property
    def form(self) -> bytes:
        return b"&".join(filter(None, (self.query, self.body)))


@dataclass
class Reply:
    status: int
    body: bytes
    headers: dict[str, str] = field(default_factory=dict)


def json_reply(body: object, status: int = 200) -> Reply:
    return Reply(status, json.dumps(body).encode())


def error_reply(error: ApiError) -> Reply:
    return Reply(error.status, json.dumps(error.body).encode(), dict(error.headers))
