"""The platform's own id for the buyer of a sale that was made elsewhere. Pure.

A Payment Link's buyer can type any `client_reference_id`. So a reference found here only says
who gets what this sale bought. It never ties a Stripe customer to that reference, which would let
a stranger's card and portal stand for someone else.
"""

from collections.abc import Iterable

from pydantic import TypeAdapter, ValidationError

from app.sales.orders.model import Reference
from app.sync.wire import Json

_REFERENCE: TypeAdapter[str] = TypeAdapter(Reference)
_IN_METADATA = "metadata."


def is_in_metadata(reference_from: str | None) -> bool:
    return (reference_from or "").startswith(_IN_METADATA)


def find(reference_from: str | None, session: Json | None, others: Iterable[object]) -> str | None:
    """`others` are the subscription and the customer, where they were expanded."""
    if reference_from is None:
        return None
    if not is_in_metadata(reference_from):
        return _valid((session or {}).get("client_reference_id"))
    key = reference_from.removeprefix(_IN_METADATA)
    holders = [each for each in (session, *others) if isinstance(each, dict)]
    return _valid(next(filter(None, ((h.get("metadata") or {}).get(key) for h in holders)), None))


def _valid(value: object) -> str | None:
    try:
        return _REFERENCE.validate_python(value)
    except ValidationError:
        return None
