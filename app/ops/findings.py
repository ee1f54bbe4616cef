"""What the doctor reports."""

from typing import Literal, NamedTuple

from app import logs


class Finding(NamedTuple):
    subject: str
    level: Literal["ok", "warning", "problem"]
    text: str
    fix: str | None = None


def reason(error: Exception) -> str:
    """The error in one line, with no secret in it."""
    text = logs.redact(str(getattr(error, "orig", None) or error)).strip()
    return text.splitlines()[0] if text else type(error).__name__
