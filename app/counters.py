"""Counts that all processes add to. They live in Redis: to Prometheus, losing them is a reset."""

from app.cache import attempt, redis

STRIPE_CALLS = "stripe_calls"
WORK_ERRORS = "work_errors"
REFUSED_WEBHOOKS = "refused_webhooks"


def _key(counter: str) -> str:
    return f"shelfsync:count:{counter}"


def add(counter: str, *labels: str) -> None:
    attempt(lambda: redis().hincrby(_key(counter), " ".join(labels)), lambda: 0)


def read(counter: str) -> dict[tuple[str, ...], int]:
    stored: dict[bytes | str, bytes | str] = attempt(lambda: redis().hgetall(_key(counter)), dict)
    return {tuple(_text(labels).split()): int(count) for labels, count in stored.items()}


def _text(value: bytes | str) -> str:
    return value.decode() if isinstance(value, bytes) else value
