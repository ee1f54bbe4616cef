"""Signing changes as Standard Webhooks, and posting them to one endpoint.

It uses asyncio for the sake of one deadline over a whole request. A socket's timeout starts again
with each byte, so a server that drips its answer could hold a sender for ever.
"""

import asyncio
import logging
import ssl
import time
from collections.abc import Iterator, Sequence
from contextlib import aclosing, suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cache

import httpx
from standardwebhooks import Webhook

from app import jsonio
from app.changes.endpoints import Target
from app.changes.model import Attempt, Due, FeedChange
from app.outbox.runner import backoff_seconds
from app.settings import settings

CONNECTIONS = 8
TIMEOUT_SECONDS = 15
# No request begins later than this into a round, so that new changes soon get their turn.
ROUND_SECONDS = 0.25
_REPLY_BYTES = 2**16
_REPLY_SECONDS = 0.1
# Standard Webhooks takes these to mean that the endpoint is under load.
_OVERLOADED = (429, 502, 504)
_LONGEST_GUESSED_PAUSE_SECONDS = 60
_LONGEST_PAUSE_SECONDS = 3600

# They log each request's URL, which may hold a token, and the reply's headers.
for _library in ("httpx", "httpcore"):
    logging.getLogger(_library).setLevel(logging.WARNING)


def usable_url(url: str) -> str:
    """For validation: refuse what could never be posted to."""
    try:
        httpx.Request("POST", url).url.raw_host.decode().encode("idna")
    except (httpx.InvalidURL, ValueError):
        raise ValueError("must have a valid host name or address") from None
    return url


def post_round(target: Target, due: Sequence[Due]) -> list[Attempt]:
    """Post as many as fit in one round, and at least one."""
    return asyncio.run(_post_round(target, due))


def _lanes(due: Sequence[Due]) -> Iterator[list[Due]]:
    """The changes of one product go one after another, oldest first."""
    lanes: dict[object, list[Due]] = {}
    for each in due:
        subject = each.change.data.get("product_id", each.change.creator_id)
        lanes.setdefault(subject, []).append(each)
    return (sorted(lane, key=lambda each: each.position) for lane in lanes.values())


@cache
def _tls() -> ssl.SSLContext:
    return httpx.create_ssl_context()


async def _post_round(target: Target, due: Sequence[Due]) -> list[Attempt]:
    attempts: list[Attempt] = []
    lanes = _lanes(due)

    async def work_through_lanes() -> None:
        for lane in lanes:
            for each in lane:
                if attempts and (time.monotonic() > ends or _must_stop(attempts)):
                    return
                attempts.append(await _post(client, target, each))

    async with httpx.AsyncClient(verify=_tls(), timeout=None, follow_redirects=False) as client:
        ends = time.monotonic() + ROUND_SECONDS
        await asyncio.gather(*(work_through_lanes() for _ in range(CONNECTIONS)))
    return attempts


def is_down(attempts: Sequence[Attempt]) -> bool:
    """Whether the fault is the endpoint's, and not that of a change or two."""
    return len(attempts) >= CONNECTIONS and all(attempt.error for attempt in attempts)


def _must_stop(attempts: Sequence[Attempt]) -> bool:
    return is_down(attempts) or any(each.is_gone or each.pause_seconds for each in attempts)


def _headers(change: FeedChange, body: str, secrets: Sequence[str]) -> dict[str, str]:
    now = datetime.now(UTC)
    signatures = (Webhook(secret).sign(str(change.id), now, body) for secret in secrets)
    return {
        "content-type": "application/json",
        "user-agent": "Shelfsync",
        "webhook-id": str(change.id),
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(signatures),
    }


async def _post(client: httpx.AsyncClient, target: Target, due: Due) -> Attempt:
    body = jsonio.dumps(due.change)
    headers = _headers(due.change, body, target.secrets)
    # A round must end within its lease.
    seconds = min(TIMEOUT_SECONDS, settings().shelfsync_lease_seconds / 2)
    try:
        request = client.build_request("POST", target.url, content=body, headers=headers)
        async with asyncio.timeout(seconds):
            reply = await client.send(request, stream=True)
    except TimeoutError:
        return Attempt(due, None, f"No answer within {seconds:g} s")
    except (httpx.HTTPError, httpx.InvalidURL, OSError) as error:
        return Attempt(due, None, _describe(error))
    await _discard_body(reply)
    if reply.is_success:
        return Attempt(due, reply.status_code, None)
    hint = ", and redirects are not followed" if reply.is_redirect else ""
    error_text = f"Answered {reply.status_code}{hint}"
    return Attempt(due, reply.status_code, error_text, _pause_asked_for(reply, due))


def _pause_asked_for(reply: httpx.Response, due: Due) -> float:
    asked = reply.headers.get("retry-after", "")
    with suppress(ValueError, OverflowError):
        if asked.isdecimal():
            return min(int(asked), _LONGEST_PAUSE_SECONDS)
        moment = parsedate_to_datetime(asked)
        left = moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)
        return min(max(left.total_seconds(), 0), _LONGEST_PAUSE_SECONDS)
    if reply.status_code in _OVERLOADED:
        return backoff_seconds(due.attempts + 1, _LONGEST_GUESSED_PAUSE_SECONDS)
    return 0


async def _discard_body(reply: httpx.Response) -> None:
    """The status is the answer. A short body is read only so that the connection can be reused."""
    with suppress(TimeoutError, httpx.HTTPError, OSError):
        async with aclosing(reply), asyncio.timeout(_REPLY_SECONDS):
            async for _ in reply.aiter_raw():
                if reply.num_bytes_downloaded > _REPLY_BYTES:
                    break


def _describe(error: Exception) -> str:
    """Never the server's own words, which could quote a buyer's email back to us."""
    if isinstance(error, httpx.ConnectError):
        return f"Could not connect: {error}"[:300]
    return f"No usable answer ({type(error).__name__})"
