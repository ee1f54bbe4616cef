"""The event types that selling uses."""

from collections.abc import Callable

from app.creators.accounts import Account
from app.db import Tx
from app.sync.wire import Json

MEANINGS: dict[str, Callable[[Tx, Account, Json], None]] = {}
