"""What the caller says about a file, and all that it takes to understand one of its rows."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, WithJsonSchema

from app import jsonio
from app.bulk.files import amounts, encodings, limits
from app.bulk.files.columns import IMPORTED
from app.catalog.fields import Currency

# The formats that are no other platform's: any table of products, and our own export.
PLAIN, EXPORT = "plain", "shelfsync"
_LONGEST_MAPPING = 100_000


def _mapping(value: object) -> object:
    try:
        if isinstance(value, str) and len(value) <= _LONGEST_MAPPING:
            value = jsonio.loads_input(value)
    except ValueError:
        value = None
    if not isinstance(value, dict) or len(value) > limits.MAX_COLUMNS:
        raise ValueError('must be a JSON object from headers to fields, as in {"Prezzo": "price"}')
    for title, field in value.items():
        if field not in (*IMPORTED, None, ""):
            raise ValueError(f'maps "{title[:100]}" to "{str(field)[:100]}", which is not a field')
    return {title[:100]: field or None for title, field in value.items()}


Columns = Annotated[
    dict[str, str | None], BeforeValidator(_mapping), WithJsonSchema({"type": "string"})
]


class Options(BaseModel, frozen=True):
    """What the file does not say of itself."""

    currency: Currency | None = Field(None, description="For new products whose row names none.")
    decimal_mark: amounts.Mark | None = Field(None, description="Settles an amount such as 1,250.")
    encoding: Annotated[str, Field(max_length=40), AfterValidator(encodings.known)] | None = Field(
        None, description="For a text file that is not Unicode, such as windows-1250."
    )
    columns: Columns = Field(
        default_factory=dict,
        description="A JSON object from the file's headers to our fields. Null ignores a column.",
    )
    match: Literal["name"] | None = Field(
        None,
        description="A row with no known id or SKU updates the product of its name that an earlier"
        " import made. `columns` implies it.",
    )
    overwrite: bool = Field(
        False, description="Apply a cell even if its field has changed since the row's `version`."
    )


class Layout(BaseModel, frozen=True):
    """A job keeps this as its parameters, so a new field needs a default."""

    titles: dict[str, str]
    signs: dict[str, str]
    currency: str | None
    decimal_mark: amounts.Mark | None
    mark_is_inferred: bool
    # Whether any amount names a currency other than the default, which is then no safe guess.
    beyond_usd: bool
    format: str = PLAIN
    html: bool = False  # Whether the descriptions are.
    skipped: int = 0  # Headings, and rows that were folded into another row's product.
    by_name: bool = False
    keeps_names: bool = False  # Whether a row that goes by its name never undoes a rename.
    overwrite: bool = False
    filename: str = ""
    previewed_at: datetime | None = None  # What has been asked for since then wins over the rows.

    def amount(self, text: str, currency: str, *, fractions: bool = False) -> Decimal:
        mark, inferred = self.decimal_mark, self.mark_is_inferred
        return amounts.read_amount(
            text, currency, decimal_mark=mark, inferred=inferred, fractions=fractions
        )
