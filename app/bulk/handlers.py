"""The kinds of owed work that bulk requests become."""

from app.bulk import actions
from app.bulk.files import imports
from app.outbox.runner import Handler

HANDLERS: dict[str, Handler] = {actions.KIND: actions.run, imports.KIND: imports.run}
