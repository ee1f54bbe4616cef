"""The fields in which the API, forms and files state a price. Amounts are in major units."""

from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from app.catalog import money
from app.catalog.fields import (
    BLANK_IS_NONE,
    Amount,
    Currency,
    Flag,
    Input,
    JsonMap,
    Label,
    UpTo,
    Whole,
    text,
    whole,
)
from app.catalog.model import (
    MAX_ACTIVE_PRICES,
    Aggregation,
    Interval,
    PricingModel,
    ProductType,
    Rounding,
    TaxBehavior,
    TiersMode,
    UsageType,
)
from app.catalog.prices import lookup_keys
from app.catalog.prices.rules import MAX_TIERS


class StepInput(Input):
    id: Annotated[str, *text(250)] | None = None
    price: Amount | None = Field(None, description="In a step, used if `unit_amount` is left out.")
    currency: Currency | None = None
    interval: Interval | None = None
    interval_count: Whole | None = None
    trial_period_days: Whole | None = Field(None, description="For a further price. 0 is none.")
    up_to: UpTo = None
    flat_amount: Amount | None = None
    unit_amount: Amount | None = None


class CurrencyOptionInput(Input):
    """The price in another currency, with tiers or bounds where the price has them."""

    price: Amount | None = None
    minimum_amount: Amount | None = None
    maximum_amount: Amount | None = None
    pricing_tiers: Annotated[list[StepInput], Field(max_length=MAX_TIERS)] | None = None
    tax_behavior: TaxBehavior | None = Field(
        None, description="Left out, it stays as it is. A new currency takes the price's."
    )


class PackageInput(Input):
    """The quantity is divided and rounded before it is priced."""

    divide_by: Annotated[int, *whole(1, money.MAX_MINOR)]
    round: Rounding


def _creators_own(key: str) -> str:
    if key.startswith(lookup_keys.GUARD_PREFIX):
        raise ValueError(f"cannot start with {lookup_keys.GUARD_PREFIX}, which is reserved")
    return key


def _each_currency_once(options: Any) -> Any:
    if isinstance(options, dict) and len({str(c).strip().lower() for c in options}) < len(options):
        raise ValueError("names a currency twice")
    return {} if options is None else options


LookupKey = Annotated[
    Annotated[str, *text(200), AfterValidator(_creators_own)] | None, BLANK_IS_NONE
]
CurrencyOptions = Annotated[
    dict[str, CurrencyOptionInput],
    Field(max_length=len(money.EXPONENTS)),
    BeforeValidator(_each_currency_once),
]


class ExtraFields(Input):
    """What any price can state, in `pricing_tiers` too."""

    nickname: Label = None
    lookup_key: LookupKey = Field(None, description="Unique among the creator's active prices.")
    tax_behavior: TaxBehavior | None = None
    currency_options: CurrencyOptions | None = Field(None, description="By currency code.")
    transform_quantity: PackageInput | None = None
    free: Flag | None = Field(None, description="`true` allows a `price` of 0.")


class TierInput(ExtraFields, StepInput):
    """With `up_to` on any of them, one step of a tiered price. Otherwise a further price."""

    product_type: ProductType | None = None


class _MainFields(Input):
    price: Amount | None = Field(None, description="In major units.", examples=["49.99"])
    # A factory, so that the document shows no default: it holds for a first price only.
    currency: Currency = Field(default_factory=lambda: "usd")
    billing_interval: Interval | None = None
    billing_interval_count: Whole | None = None
    trial_period_days: Whole | None = None
    usage_type: UsageType | None = None
    aggregate_usage: Aggregation | None = None
    pricing_model: PricingModel | None = None
    minimum_amount: Amount | None = Field(None, description="Required for `pay_what_you_want`.")
    maximum_amount: Amount | None = None
    pricing_tiers: Annotated[list[TierInput], Field(max_length=MAX_ACTIVE_PRICES)] | None = None
    tiers_mode: TiersMode | None = None


class PriceFields(ExtraFields, _MainFields):
    """At a product's top level, these are the default price's."""


class PriceInput(PriceFields):
    """One price on its own."""

    product_type: ProductType | None = Field(None, description="A new price takes the product's.")
    is_default: Flag = False
    metadata: JsonMap = {}


class ListedPrice(PriceInput):
    id: Annotated[str, *text(250)] | None = Field(
        None, description="Only in a product that is sent back as it was read."
    )
