"""How a control request reaches a running sandbox."""

import json
from contextlib import closing
from http.client import HTTPConnection
from typing import Any, cast
from urllib.parse import urlsplit

Obj = dict[str, Any]


class ControlError(Exception):
    """The sandbox refused a control request."""


class Client:
    def __init__(self, url: str) -> None:
        self.url = url.rstrip("/")

    def _send(self, method: str, route: str, body: bytes | None = None) -> Any:
        with closing(HTTPConnection(urlsplit(self.url).netloc, timeout=60)) as connection:
            headers = {"Content-Type": "application/json"}
            connection.request(method, f"/_sandbox/{route}", body, headers)
            response = connection.getresponse()
            answer = json.loads(response.read())
        if response.status != 200:
            raise ControlError(answer["error"]["message"])
        return answer

    def _post(self, route: str, **arguments: object) -> Any:
        return self._send("POST", route, json.dumps(arguments).encode())

    def _act(self, action: str, account: str, **arguments: object) -> Obj:
        return cast(Obj, self._post("act", action=action, account=account, **arguments))
