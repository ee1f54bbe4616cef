"""Events as an endpoint gets them that is pinned to a very old API version."""

from typing import Any


def in_old_version(event: dict[str, Any], user_id: bool = False) -> dict[str, Any]:
    """`request` is only an id. With `user_id`, the account also goes by that older name."""
    old = event | {"api_version": "2017-04-06", "request": event["request"]["id"]}
    if user_id:
        old["user_id"] = old.pop("account")
    return old
