"""Every kind of owed work, and the one way in for a worker."""

from collections.abc import Callable

from app.bulk import handlers as bulk
from app.connect import service as connection
from app.events import inbox
from app.gateway.failures import Disconnected
from app.outbox import runner
from app.outbox.runner import Handler, Paused
from app.outbox.store import Claim, Rotation
from app.sales import handlers as sales
from app.sync import handlers as sync

HANDLERS: dict[str, Handler] = {
    inbox.KIND: inbox.run,
    **sync.HANDLERS,
    **sales.HANDLERS,
    **bulk.HANDLERS,
}

_rotation = Rotation()


def handle(claim: Claim) -> None:
    try:
        HANDLERS[claim.kind](claim)
    except Disconnected as failure:
        connection.refused(failure)
        raise Paused from None


def drain(
    keep_going: Callable[[], bool] = lambda: True, ask_for_help: Callable[[], None] = lambda: None
) -> int:
    return runner.drain(handle, _rotation, keep_going, ask_for_help, inbox.run_together)
