"""The kinds of owed work that selling has."""

from app.due.runner import Handler

HANDLERS: dict[str, Handler] = {}
