"""Structured logs that carry a request id and never a secret."""

import logging
import re
import sys
import threading
from contextlib import suppress
from contextvars import ContextVar
from typing import TextIO

import structlog
from structlog.typing import EventDict, Processor

from app.settings import database_settings

# Set by the web layer, stored with owed work, and set again by the worker that does it.
request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_SECRET = re.compile(
    r"\b((?:[sr]k_(?:test|live)|whsec|shelf)_)[\w*-]+"  # Stripe's secrets and our API keys
    r"|(://[^/\s:@]*:)[^/\s@]+(?=@)"  # the password in a URL
)


def redact(text: str) -> str:
    return _SECRET.sub(lambda match: f"{match[1] or match[2]}[redacted]", text)


def _add_request_id(_logger: object, _name: str, event: EventDict) -> EventDict:
    if current := request_id.get():
        event.setdefault("request_id", current)
    return event


class _Formatter(structlog.stdlib.ProcessorFormatter):
    def format(self, record: logging.LogRecord) -> str:
        return redact(super().format(record))


class _Direct:
    """Writes our own lines to the handler's stream. A `LogRecord` costs more than the line."""

    def __init__(self, handler: "logging.StreamHandler[TextIO]") -> None:
        self._handler = handler
        self._lock = handler.lock or threading.RLock()

    def write(self, line: str) -> None:
        # As in `logging`, a log that cannot be written must not fail the work that it describes.
        with self._lock, suppress(OSError, ValueError):
            self._handler.stream.write(redact(line) + "\n")
            self._handler.stream.flush()

    debug = info = warning = error = exception = critical = write


def to_stderr() -> None:
    """For commands, which need no settings to start and keep standard output for their result."""
    structlog.configure(
        logger_factory=lambda *_: structlog.PrintLogger(sys.stderr),
        wrapper_class=structlog.make_filtering_bound_logger(logging.WARNING),
    )


def configure() -> None:
    """Give our logs and the libraries' one format and one stream."""
    config = database_settings()
    shared: list[Processor] = [
        structlog.stdlib.add_log_level,
        structlog.processors.TimeStamper(fmt="iso"),
        _add_request_id,
        structlog.processors.format_exc_info,
    ]
    render: Processor = structlog.processors.JSONRenderer()
    if config.shelfsync_log_format == "console":
        render = structlog.dev.ConsoleRenderer(
            colors=False, exception_formatter=structlog.dev.plain_traceback
        )
    handler = logging.StreamHandler()
    handler.setFormatter(
        _Formatter(foreign_pre_chain=shared, processors=[_Formatter.remove_processors_meta, render])
    )
    level = logging.getLevelNamesMapping()[config.shelfsync_log_level.upper()]
    logging.basicConfig(handlers=[handler], level=level, force=True)
    for chatty in ("stripe", "celery", "kombu", "urllib3", "alembic"):
        logging.getLogger(chatty).setLevel(max(level, logging.WARNING))
    structlog.configure(
        processors=[*shared, render],
        logger_factory=lambda *_: _Direct(handler),
        wrapper_class=structlog.make_filtering_bound_logger(level),
        cache_logger_on_first_use=True,
    )
