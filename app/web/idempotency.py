"""`Idempotency-Key`: a repeated POST gets the first answer and has no second effect.

Only successes are kept. A failure writes nothing, so it can simply run again.
"""

import base64
import hashlib
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from cryptography.fernet import Fernet, InvalidToken
from flask import Response, request

from app.creators import replays
from app.creators.model import Actor
from app.db import UNAVAILABLE, Tx, autocommit, limits, transaction
from app.errors import Conflict, invalid
from app.settings import settings

MAX_KEY_LENGTH = 255
_KEPT_HEADERS = ("Content-Type", "ETag", "Location")


def _hash(*parts: str | bytes) -> bytes:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return digest.digest()


@dataclass(frozen=True)
class Attempt:
    key_hash: bytes
    request_hash: bytes
    # Answers to the admin hold new API keys, which must never be stored readable.
    cipher: Fernet | None


def attempt_for(actor: Actor | None, body: bytes) -> Attempt | None:
    """With no actor, the request is the admin's."""
    key = request.headers.get("Idempotency-Key")
    if request.method != "POST" or key is None:
        return None
    if not 1 <= len(key) <= MAX_KEY_LENGTH:
        raise invalid("Idempotency-Key", f"must be 1 to {MAX_KEY_LENGTH} characters")
    cipher = None
    if actor is None:
        secret = _hash("replay", settings().secret_key.get_secret_value(), key)
        cipher = Fernet(base64.urlsafe_b64encode(secret))
    scope = str(actor.creator.id) if actor else "admin"
    # A replay skips the view's own checks, so it is only for a key with the same permissions.
    rights = ",".join(sorted(actor.permissions)) if actor else ""
    asked = _hash(request.path, request.query_string, body, rights)
    return Attempt(_hash(scope, key), asked, cipher)


def atomically(attempt: Attempt, view: Callable[[], Response]) -> Response:
    """The record commits with the write. A concurrent repeat waits for it, then replays it."""
    with transaction() as tx:
        return _reserve(tx, attempt) or _keep(tx, attempt, view())


def around_stripe(attempt: Attempt, view: Callable[[], Response]) -> Response:
    """For a view that waits on Stripe, and so cannot run inside a transaction."""
    with transaction() as tx:
        if replay := _reserve(tx, attempt):
            return replay
    try:
        with _renewing(attempt):
            response = view()
    except Exception:
        with autocommit() as tx:
            replays.forget(tx, attempt.key_hash, attempt.request_hash)
        raise
    with autocommit() as tx:
        return _keep(tx, attempt, response)


@contextmanager
def _renewing(attempt: Attempt) -> Iterator[None]:
    ended = threading.Event()

    def renew() -> None:
        while not ended.wait(replays.RENEW_SECONDS):
            with suppress(*UNAVAILABLE), limits.within(limits.REQUEST), autocommit() as tx:
                replays.renew(tx, attempt.key_hash, attempt.request_hash)

    threading.Thread(target=renew, name="idempotency", daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _reserve(tx: Tx, attempt: Attempt) -> Response | None:
    """None if this request is the first, else the first one's answer."""
    earlier = replays.reserve(tx, attempt.key_hash, attempt.request_hash)
    if earlier is None:
        return None
    if earlier.request_hash != attempt.request_hash:
        raise _clash("was already used for a different request", "IDEMPOTENCY_KEY_REUSED")
    if earlier.answer is None:
        raise _clash("belongs to a request that is still running", "IDEMPOTENCY_KEY_IN_USE")
    status, headers, body = earlier.answer
    try:
        body = attempt.cipher.decrypt(body) if attempt.cipher else body
    except InvalidToken:
        problem = "was used before SECRET_KEY changed: the request ran, but its answer is gone"
        raise _clash(problem, "IDEMPOTENCY_KEY_REUSED") from None
    return Response(body, status, headers | {"Idempotent-Replayed": "true"})


def _clash(problem: str, code: str) -> Conflict:
    return Conflict(
        f"This Idempotency-Key {problem}", code=code, fields={"Idempotency-Key": problem}
    )


def _keep(tx: Tx, attempt: Attempt, response: Response) -> Response:
    body = response.get_data()
    body = attempt.cipher.encrypt(body) if attempt.cipher else body
    headers = {name: value for name, value in response.headers if name in _KEPT_HEADERS}
    replays.keep(
        tx,
        attempt.key_hash,
        attempt.request_hash,
        replays.Answer(response.status_code, headers, body),
    )
    return response
