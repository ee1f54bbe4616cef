"""How a cell holds each field, as that follows from the field's declaration in the catalog.

So a new field is exported, imported and cleared from its first day.
"""

from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError

from app.catalog.fields import DetailsInput
from app.catalog.inputs import ProductInput
from app.catalog.prices import repricing


def _bare(annotation: Any) -> Any:
    """Without its limits, and without None."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = next(part for part in get_args(annotation) if part is not NoneType)
    return annotation


_TYPES = {name: _bare(field.annotation) for name, field in ProductInput.model_fields.items()}


def _of_type(*wanted: type) -> frozenset[str]:
    classes = {name: get_origin(bare) or bare for name, bare in _TYPES.items()}
    return frozenset(f for f, c in classes.items() if isinstance(c, type) and issubclass(c, wanted))


def _takes_null(field: str) -> bool:
    try:
        DetailsInput.model_validate({field: None})
    except ValidationError:
        return False
    return True


FLAGS = _of_type(bool)
WHOLE_NUMBERS = _of_type(int) - FLAGS
LISTS = _of_type(tuple)
JSON = _of_type(dict, list, BaseModel)
CHOICES: dict[str, tuple[str, ...]] = {
    name: get_args(bare) for name, bare in _TYPES.items() if get_origin(bare) is Literal
}
# Those that a null clears in the API.
CLEARABLE = frozenset((*filter(_takes_null, DetailsInput.model_fields), *repricing.CLEARABLE))
