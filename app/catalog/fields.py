"""The type and limit of each value that a creator can send. Every API builds on these."""

import re
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any
from urllib.parse import urlsplit
from uuid import UUID

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    Strict,
    StringConstraints,
    WithJsonSchema,
)

from app import jsonio
from app.catalog import money
from app.catalog.model import Dimensions, FailedPaymentAction, FirstPaymentType, Subtype, Unit

MAX_IMAGES = 50
MAX_FEATURES = 100
MAX_TAGS = 100
MAX_FEES = 10
MAX_JSON_CHARACTERS = 100_000
_NUMBER = r"^-?[0-9]+(\.[0-9]+)?$"


class Input(BaseModel):
    """A misspelt field is refused: ignoring `prise` would leave the old price on sale."""

    model_config = ConfigDict(extra="forbid")

    def given(self) -> dict[str, Any]:
        """Only the fields that were sent, so that an update leaves the rest alone."""
        return {name: getattr(self, name) for name in self.model_fields_set}


def _storable(value: object) -> object:
    if isinstance(value, str) and jsonio.UNSTORABLE.search(value):
        raise ValueError("contains a NUL character or half of a surrogate pair")
    return value


def text(max_length: int, min_length: int = 0) -> Any:
    """Metadata for a trimmed string: `Annotated[str, *text(80)]`."""
    limits = StringConstraints(strip_whitespace=True, min_length=min_length, max_length=max_length)
    return limits, BeforeValidator(_storable)


def _amount(value: object) -> Decimal:
    if isinstance(value, str) and re.fullmatch(_NUMBER, value.strip()):
        value = Decimal(value.strip())
    if isinstance(value, bool) or not isinstance(value, int | Decimal):
        raise ValueError("must be a number, such as 49.99")
    try:
        amount = Decimal(value)
        if len(amount.as_tuple().digits) <= 40 and -40 <= amount.adjusted() <= 40:
            return amount or Decimal(0)  # Not -0.
    except InvalidOperation:
        pass
    raise ValueError("is out of range")


def _whole(value: object) -> object:
    # JSON does not tell 14 from 14.0.
    if isinstance(value, Decimal) and value.is_finite() and value.adjusted() < 20:
        return int(value) if value == int(value) else value
    return value


def _url(value: str) -> str:
    try:
        parts = urlsplit(value)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable or re.search(r"[\s\x00-\x1f\x7f]", value):
        raise ValueError("must be an http or https URL with no spaces")
    return value


def _url_or_file_name(value: str) -> str:
    is_name = re.fullmatch(r"[\w.-]+\.(jpe?g|png|gif|webp|avif|svg)", value, re.IGNORECASE)
    return value if is_name else _url(value)


def _without_blanks(value: object) -> object:
    if value is None:
        return ()
    if isinstance(value, list | tuple):
        return [item for item in value if not (isinstance(item, str) and not item.strip())]
    return value


def _descriptor(value: str) -> str:
    if re.search(r"""[<>\\"'*]""", value):
        raise ValueError("""cannot contain < > \\ " ' or *""")
    if value and not re.search("[A-Za-z]", value):
        raise ValueError("needs at least one letter from A to Z")
    return value


def _small_json(value: dict[str, Any]) -> dict[str, Any]:
    if len(jsonio.dumps(value)) > MAX_JSON_CHARACTERS:
        raise ValueError(f"cannot be more than {MAX_JSON_CHARACTERS:,} characters of JSON")
    return value


def whole(least: int, most: int) -> Any:
    """Metadata for a bounded integer. In this order, the bounds reach the OpenAPI document."""
    return Strict(), Field(ge=least, le=most), BeforeValidator(_whole)


BLANK_IS_NONE = AfterValidator(lambda value: value or None)
_EMPTY_IS_NONE = BeforeValidator(lambda value: None if value == "" else value)
_NO_BLANKS = BeforeValidator(_without_blanks)
_NO_REPEATS = AfterValidator(lambda items: tuple(dict.fromkeys(items)))

Flag = Annotated[bool, Strict()]
Whole = Annotated[int, Strict(), BeforeValidator(_whole)]
Amount = Annotated[
    Decimal,
    BeforeValidator(_amount),
    WithJsonSchema({"anyOf": [{"type": "number"}, {"type": "string", "pattern": _NUMBER}]}),
]
Currency = Annotated[
    str,
    *text(20),
    AfterValidator(money.currency_code),
    WithJsonSchema({"type": "string", "pattern": "^[A-Za-z]{3}$", "examples": ["usd"]}),
]
Name = Annotated[str, *text(250, min_length=1)]
Description = Annotated[Annotated[str, *text(40_000)] | None, BLANK_IS_NONE]
Label = Annotated[Annotated[str, *text(250)] | None, BLANK_IS_NONE]
Reason = Annotated[Annotated[str, *text(2000)] | None, BLANK_IS_NONE]
Url = Annotated[str, *text(2048), AfterValidator(_url), Field(json_schema_extra={"format": "uri"})]
OptionalUrl = Annotated[Url | None, _EMPTY_IS_NONE]
Images = Annotated[tuple[Url, ...], Field(max_length=MAX_IMAGES), _NO_BLANKS]
# Clients of /api also send a bare "image.jpg". It is kept, but never sent to Stripe or shown.
_ImageOrName = Annotated[str, *text(2048), AfterValidator(_url_or_file_name)]
OptionalImageOrName = Annotated[_ImageOrName | None, _EMPTY_IS_NONE]
ImagesOrNames = Annotated[tuple[_ImageOrName, ...], Field(max_length=MAX_IMAGES), _NO_BLANKS]
Features = Annotated[
    tuple[Annotated[str, *text(500)], ...], Field(max_length=MAX_FEATURES), _NO_BLANKS
]
Tags = Annotated[
    tuple[Annotated[str, *text(100)], ...], Field(max_length=MAX_TAGS), _NO_BLANKS, _NO_REPEATS
]
Descriptor = Annotated[Annotated[str, *text(22), AfterValidator(_descriptor)] | None, BLANK_IS_NONE]
JsonMap = Annotated[
    dict[str, Any],
    AfterValidator(_small_json),
    BeforeValidator(lambda value: {} if value is None else value),
]
ChargeDay = Annotated[int, *whole(1, 31)]
UpTo = Annotated[
    Annotated[int, *whole(1, 10**15)] | None,
    BeforeValidator(lambda value: None if value == "inf" else value),
]
FeeTypeIds = Annotated[tuple[UUID, ...], Field(max_length=MAX_FEES), _NO_BLANKS, _NO_REPEATS]


class UnitInput(Input):
    singular: Label = None
    plural: Label = None


def _unit(value: UnitInput | None) -> Unit | None:
    return Unit(**value.given()) if value and any(value.given().values()) else None


UnitLabels = Annotated[UnitInput | None, AfterValidator(_unit)]


def _measure(value: Decimal) -> Decimal:
    if not 0 <= value < 10**9 or value != round(value, 2):
        raise ValueError("must be 0 to 999,999,999, with at most 2 decimals")
    return value


_Measure = Annotated[Amount, AfterValidator(_measure)]


class DimensionsInput(Input):
    """In inches, and the weight in ounces."""

    height: _Measure
    length: _Measure
    weight: _Measure
    width: _Measure


PackageDimensions = Annotated[
    DimensionsInput | None, AfterValidator(lambda value: value and Dimensions(**value.given()))
]


class DetailsInput(Input):
    """Each of `Details` but the product type. The defaults only mark a field as optional."""

    name: Name = ""
    description: Description = None
    images: Images = ()
    features: Features = ()
    tags: Tags = ()
    category: Label = None
    sku: Label = None
    slug: Label = None
    metadata: JsonMap = {}
    statement_descriptor: Descriptor = None
    unit_label: Label = None
    tax_category: Label = None
    subtype: Subtype = "quantity"
    unit: UnitLabels = None
    usage_unit: Label = None
    custom_attributes: JsonMap = {}
    display_on_storefront: Flag = True
    failed_payment_action: FailedPaymentAction | None = None
    charge_day: ChargeDay | None = None
    first_payment_type: FirstPaymentType | None = None
    fee_type_ids: FeeTypeIds = ()
    url: OptionalUrl = Field(None, description="The product's public page.")
    shippable: Flag | None = None
    package_dimensions: PackageDimensions = None
