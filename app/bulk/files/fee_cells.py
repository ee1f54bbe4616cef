"""Fees in an export: `fee_type_ids` names them, and `fees` describes them for another catalog."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from pydantic import ValidationError

from app.bulk.files import cells
from app.bulk.files.records import Row
from app.catalog import fees
from app.catalog.fees import FeeInput, FeeType
from app.creators.model import Actor
from app.db import Tx
from app.errors import Invalid, from_validation, invalid

_MOST_FEES = 10


def _terms(fee: FeeType | FeeInput) -> dict[str, Any]:
    return {name: getattr(fee, name) for name in FeeInput.model_fields}


def described(attached: Sequence[FeeType]) -> str:
    return cells.written("fees", [{"id": fee.id} | _terms(fee) for fee in attached])


def with_own_fees(tx: Tx, actor: Actor, row: Row, *, write: bool) -> Row:
    """Each fee of another catalog becomes the creator's with the same terms, or else a new one.

    Without `write`, a new one is checked and left out.
    """
    stated = _stated(row.cells["fees"])
    own = {str(fee.id): fee for fee in fees.list_all(tx, actor.creator.id)}
    ids = []
    for key in map(str, cells.read("fee_type_ids", row.cells["fee_type_ids"])):
        if key in own or key not in stated:
            ids.append(key)
            continue
        alike = (k for k, fee in own.items() if k not in ids and _terms(fee) == _terms(stated[key]))
        try:
            if found := next(alike, None):
                ids.append(found)
            elif write:
                ids.append(str(fees.create(tx, actor, stated[key]).id))
            else:
                fees.new(actor.creator.id, stated[key])
        except Invalid as error:
            raise invalid("fees", error.message) from None
    return row._replace(cells=row.cells | {"fee_type_ids": ",".join(ids)})


def _stated(text: str) -> dict[str, FeeInput]:
    try:
        listed = cells.read("fees", text)
        if not isinstance(listed, list) or len(listed) > _MOST_FEES:
            raise TypeError
        keys = [str(UUID(entry.pop("id"))) for entry in listed]
        return dict(zip(keys, map(FeeInput.model_validate, listed), strict=True))
    except ValidationError as error:
        raise invalid("fees", from_validation(error).message) from None
    except (ValueError, TypeError, LookupError, AttributeError):
        problem = f"must be a JSON array of up to {_MOST_FEES} fees, each with its id"
        raise invalid("fees", problem) from None
