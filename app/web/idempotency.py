"""`Idempotency-Key`: a repeated POST gets the first answer and has no second effect.

Only successes are kept. A failure writes nothing, so it can simply run again.
"""

import base64
import hashlib
from collections.abc import Callable
from dataclasses import dataclass

from cryptography.fernet import Fernet, InvalidToken
from flask import Response, request

from app import jsonio
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.errors import Conflict, invalid
from app.settings import settings

KEPT_HOURS = 24
MAX_KEY_LENGTH = 255
# An unanswered record this old belongs to a process that died while waiting on Stripe.
_ABANDONED_SECONDS = 120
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
        response = view()
    except Exception:
        with autocommit() as tx:
            tx.run("DELETE FROM idempotent_requests WHERE key_hash = :key", key=attempt.key_hash)
        raise
    with autocommit() as tx:
        return _keep(tx, attempt, response)


def _reserve(tx: Tx, attempt: Attempt) -> Response | None:
    """None if this request is the first, else the first one's answer."""
    if tx.run(
        f"""INSERT INTO idempotent_requests AS old (key_hash, request_hash) VALUES (:key, :request)
            ON CONFLICT (key_hash) DO UPDATE
            SET request_hash = :request, status = NULL, created_at = now()
            WHERE old.created_at < now() - CASE WHEN old.status IS NULL
                THEN interval '{_ABANDONED_SECONDS} seconds'
                ELSE interval '{KEPT_HOURS} hours' END""",
        key=attempt.key_hash,
        request=attempt.request_hash,
    ):
        return None
    [row] = tx.all("SELECT * FROM idempotent_requests WHERE key_hash = :key", key=attempt.key_hash)
    if row["request_hash"] != attempt.request_hash:
        raise _clash("was already used for a different request", "IDEMPOTENCY_KEY_REUSED")
    if row["status"] is None:
        raise _clash("belongs to a request that is still running", "IDEMPOTENCY_KEY_IN_USE")
    try:
        body = attempt.cipher.decrypt(row["body"]) if attempt.cipher else row["body"]
    except InvalidToken:
        problem = "was used before SECRET_KEY changed: the request ran, but its answer is gone"
        raise _clash(problem, "IDEMPOTENCY_KEY_REUSED") from None
    return Response(body, row["status"], row["headers"] | {"Idempotent-Replayed": "true"})


def _clash(problem: str, code: str) -> Conflict:
    return Conflict(
        f"This Idempotency-Key {problem}", code=code, fields={"Idempotency-Key": problem}
    )


def _keep(tx: Tx, attempt: Attempt, response: Response) -> Response:
    body = response.get_data()
    tx.run(
        """UPDATE idempotent_requests SET status = :status, headers = :headers, body = :body
           WHERE key_hash = :key""",
        key=attempt.key_hash,
        status=response.status_code,
        headers=jsonio.dumps({n: v for n, v in response.headers if n in _KEPT_HEADERS}),
        body=attempt.cipher.encrypt(body) if attempt.cipher else body,
    )
    return response
