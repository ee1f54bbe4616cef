"""Structured logs that carry a request id and never a secret or an email address."""

import json
import logging
import re
import sys
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

import orjson
import structlog
from structlog.stdlib import ProcessorFormatter
from structlog.typing import EventDict, Processor

from app.settings import database_settings

# Set by the web layer, stored with outbox work, and set again by the worker that does it.
request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_handler = logging.StreamHandler()
_RENDERED = "shelfsync_rendered"

_SECRET = re.compile(
    r"\b((?:[sr]k_(?:test|live)|whsec|shelf)_)[\w*-]+"  # Stripe's secrets and our API keys
    r"|(://[^/\s:@]*:)[^/\s@]+(?=@)"  # the password in a URL
)
# Stripe and Postgres quote them in errors. It starts a word, so an image's `/a@2x.png` is none.
_EMAIL = re.compile(r"""(?<![^\s"'<(\[\\:,=])[^\s"'<>()\[\]\\:,=/@]++@[\w-]++(?:\.[\w-]++)+""")


def redact(text: str) -> str:
    text = _SECRET.sub(lambda match: f"{match[1] or match[2]}[redacted]", text)
    return _EMAIL.sub("[email]", text) if "@" in text else text


def _add_context(_logger: object, level: str, event: EventDict) -> EventDict:
    event["level"] = "error" if level == "exception" else level
    event["timestamp"] = datetime.now(UTC).isoformat().replace("+00:00", "Z")
    if current := request_id.get():
        event.setdefault("request_id", current)
    return event


def _as_json(_logger: object, _level: str, event: EventDict) -> str:
    try:
        return orjson.dumps(event, default=repr).decode()
    except orjson.JSONEncodeError:  # It refuses half a surrogate pair, which a user can send.
        return json.dumps(event, default=repr)


def _for_logging(_logger: object, _level: str, line: Any) -> tuple[tuple[Any], dict[str, Any]]:
    """Our lines are redacted before `logging` has them, so that no other handler sees a secret."""
    return (line,), {"extra": {_RENDERED: True}}


class _Formatter(ProcessorFormatter):
    """Gives the libraries' records the form that ours have already."""

    def format(self, record: logging.LogRecord) -> str:
        return record.getMessage() if hasattr(record, _RENDERED) else super().format(record)


def to_stderr() -> None:
    """For commands, which need no settings to start and keep standard output for their result."""
    structlog.reset_defaults()
    structlog.configure(
        logger_factory=lambda *_: structlog.PrintLogger(sys.stderr),
        wrapper_class=structlog.make_filtering_bound_logger(logging.WARNING),
    )


def configure() -> None:
    """Give our logs and the libraries' one format and one stream."""
    config = database_settings()
    render: Processor = _as_json
    if config.shelfsync_log_format == "console":
        render = structlog.dev.ConsoleRenderer(
            colors=False, exception_formatter=structlog.dev.plain_traceback
        )
    steps: list[Processor] = [
        _add_context,
        structlog.processors.format_exc_info,
        lambda logger, level, event: redact(str(render(logger, level, event))),
    ]
    _handler.stream = sys.stderr
    _handler.setFormatter(
        _Formatter(processors=[ProcessorFormatter.remove_processors_meta, *steps])
    )
    level = logging.getLevelNamesMapping()[config.shelfsync_log_level.upper()]
    logging.basicConfig(handlers=[_handler], level=level, force=True)
    for chatty in ("stripe", "celery", "kombu", "urllib3", "alembic", "sqlalchemy"):
        logging.getLogger(chatty).setLevel(max(level, logging.WARNING))
    structlog.configure(
        processors=[*steps, _for_logging],
        logger_factory=structlog.stdlib.LoggerFactory(),
        wrapper_class=structlog.make_filtering_bound_logger(level),
        cache_logger_on_first_use=True,
    )
