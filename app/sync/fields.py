"""The field table: each mirrored field of a product, with its way to Stripe and back.

Pushing, pulling, importing and comparing all work from `MIRRORED`, so a field cannot go one way
only. What does not fit in Stripe stays here, with a warning.
"""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from app.catalog import billing, edits, metadata
from app.catalog.model import Dimensions, Product
from app.gateway.urls import encoded
from app.sync.model import DEFAULT_PRICE, Fields
from app.sync.wire import Json, id_of

MAX_IMAGES = 8
MAX_FEATURES = 15
MAX_FEATURE_LENGTH = 80
MAX_UNIT_LABEL = 12

ARCHIVED_IN_STRIPE = "Archived in Stripe"


def _unchanged(value: Any) -> Any:
    return value


@dataclass(frozen=True)
class MirroredField:
    name: str  # Stripe's.
    # The value that Stripe should have. It adds a warning for what it leaves out.
    ours: Callable[[Product, list[str]], Any]
    # The product with Stripe's value in it, which is None if Stripe has none.
    adopt: Callable[[Product, Any], Product]
    # From that value to a request's parameter, and from Stripe's object to that value.
    to_param: Callable[[Any], Any] = _unchanged
    from_object: Callable[[Any], Any] = _unchanged
    # Whether Stripe would show our value (the first) as the second.
    shows_as: Callable[[Any, Any], bool] = operator.eq
    # Each key of a map is a field of its own, "name.key", so edits to different keys never clash.
    is_map: bool = False
    services_only: bool = False  # Stripe forbids it on a product of type `good`.
    own_name: str | None = None  # In our API, where that differs.


def _plain(name: str, **options: Any) -> MirroredField:
    """A field that has the same name and value here."""
    return MirroredField(
        name,
        ours=lambda product, _: getattr(product, name),
        adopt=lambda product, value: product.but(**{name: value}),
        **options,
    )


def _fitting_images(images: Sequence[str]) -> list[str]:
    return [image for image in images if "://" in image][:MAX_IMAGES]


def _fitting_features(features: Sequence[str]) -> list[str]:
    return [feature for feature in features if len(feature) <= MAX_FEATURE_LENGTH][:MAX_FEATURES]


def _limited_list(
    name: str,
    own: str,
    fitting: Callable[[Sequence[str]], list[str]],
    limit: str,
    as_sent: Callable[[str], str] = _unchanged,
    **options: Any,
) -> MirroredField:
    """A list of which Stripe takes only some. The rest survive an edit made there."""

    def ours(product: Product, warnings: list[str]) -> list[str]:
        sent = fitting(getattr(product, own))
        if len(sent) < len(getattr(product, own)):
            warnings.append(f"{own}: {limit}, so the rest are not sent")
        return sent

    def adopt(product: Product, theirs: Sequence[str] | None) -> Product:
        unsent = list(getattr(product, own))
        spelling = {as_sent(item): item for item in fitting(unsent)}
        for item in fitting(unsent):
            unsent.remove(item)
        return product.but(**{own: (*(spelling.get(item, item) for item in theirs or ()), *unsent)})

    return MirroredField(name, ours, adopt, own_name=own if own != name else None, **options)


def _encoded_all(urls: Sequence[str] | None) -> list[str]:
    return [encoded(url) for url in urls or ()]


def _sizes(dimensions: Json) -> dict[str, str]:
    """As text, which compares equal after a trip through the database."""
    return {name: str(float(size)) for name, size in dimensions.items() if size is not None}


def _same_descriptor(ours: str | None, theirs: str | None) -> bool:
    """Stripe drops what is not ASCII, and may show the rest in capitals."""
    if not (ours and theirs):
        return ours == theirs
    return len({text.encode("ascii", "ignore").strip().upper() for text in (ours, theirs)}) == 1


def _unit_label(product: Product, warnings: list[str]) -> str | None:
    label = product.unit_label or product.usage_unit or (product.unit and product.unit.singular)
    if not label or len(label) <= MAX_UNIT_LABEL:
        return label or None
    short = re.sub(r"^per\s+", "", label, flags=re.IGNORECASE)
    fits = len(short) <= MAX_UNIT_LABEL
    outcome = f'it is sent as "{short}"' if fits else "it is not sent"
    warnings.append(f"unit_label: Stripe takes {MAX_UNIT_LABEL} characters, so {outcome}")
    return short if fits else None


def _tax_code(product: Product, _warnings: list[str]) -> str | None:
    """Any other category is the creator's own note."""
    return product.tax_category if (product.tax_category or "").startswith("txcd_") else None


def _with_metadata(product: Product, theirs: dict[str, str | None]) -> Product:
    others = {key: value for key, value in product.metadata.items() if key not in theirs}
    return product.but(metadata=others | {key: value for key, value in theirs.items() if value})


MIRRORED = (
    _plain("name"),
    _plain("description"),
    _limited_list(
        "images",
        "images",
        _fitting_images,
        f"Stripe takes {MAX_IMAGES} http(s) URLs",
        as_sent=encoded,
        to_param=_encoded_all,
        shows_as=lambda ours, theirs: _encoded_all(ours) == _encoded_all(theirs),
    ),
    _plain(
        "url",
        to_param=encoded,
        shows_as=lambda ours, theirs: encoded(ours or "") == encoded(theirs or ""),
    ),
    _plain("shippable"),
    MirroredField(
        "package_dimensions",
        lambda product, _: product.package_dimensions and _sizes(vars(product.package_dimensions)),
        lambda product, sizes: product.but(package_dimensions=sizes and Dimensions(**sizes)),
        from_object=_sizes,
    ),
    _limited_list(
        "marketing_features",
        "features",
        _fitting_features,
        f"Stripe lists {MAX_FEATURES} of up to {MAX_FEATURE_LENGTH} characters",
        to_param=lambda features: [{"name": feature} for feature in features],
        from_object=lambda features: [item["name"] for item in features if item.get("name")],
    ),
    _plain("statement_descriptor", shows_as=_same_descriptor, services_only=True),
    MirroredField(
        "unit_label",
        _unit_label,
        lambda product, label: product.but(unit_label=label),
        services_only=True,
    ),
    MirroredField(
        "tax_code",
        _tax_code,
        lambda product, code: product.but(tax_category=code),
        from_object=id_of,
        own_name="tax_category",
    ),
    MirroredField("metadata", metadata.of_product, _with_metadata, is_map=True),
    MirroredField(
        "active",
        lambda product, _: product.shown_status == "active",
        lambda product, active: edits.with_active(product, active, ARCHIVED_IN_STRIPE),
    ),
)
_BY_NAME = {field.name: field for field in MIRRORED}


def _row_and_key(name: str) -> tuple[MirroredField, str]:
    row, _, key = name.partition(".")
    return _BY_NAME[row], key


def _flat(values: dict[str, Any]) -> Fields:
    """With a name for each key of a map, and without what is empty."""
    flat: Fields = {}
    for name, value in values.items():
        if value and _BY_NAME[name].is_map:
            flat |= {f"{name}.{key}": item for key, item in value.items()}
        else:
            flat[name] = value
    return {name: value for name, value in flat.items() if value or value is False}


def desired(product: Product) -> Fields:
    """What Stripe should have. The default price is the plan's to add."""
    return _flat({field.name: field.ours(product, []) for field in MIRRORED})


def observed(theirs: Json) -> Fields:
    """What a Stripe product has, with its default price."""
    present = [field for field in MIRRORED if theirs.get(field.name) is not None]
    fields = _flat({field.name: field.from_object(theirs[field.name]) for field in present})
    default = id_of(theirs.get(DEFAULT_PRICE))
    return fields | ({DEFAULT_PRICE: default} if default else {})


def is_good(theirs: Json) -> bool:
    return theirs.get("type") == "good"


def allowed(fields: Fields, *, is_good: bool) -> Fields:
    """Without those that the product's type in Stripe forbids."""
    forbidden = [field.name for field in MIRRORED if is_good and field.services_only]
    return {name: value for name, value in fields.items() if name not in forbidden}


def worded(name: str) -> str:
    """For an error: our name for a field, and Stripe's if that differs."""
    own_name = _BY_NAME[name].own_name if name in _BY_NAME else None
    return f"{own_name} ({name})" if own_name else name


def as_params(fields: Fields) -> Json:
    """The SDK drops None and empty lists, so a field is cleared with ""."""
    params: Json = {}
    for name, value in fields.items():
        if name == DEFAULT_PRICE:
            params[name] = value or ""
            continue
        row, key = _row_and_key(name)
        holder = params.setdefault(row.name, {}) if row.is_map else params
        holder[key if row.is_map else name] = "" if value is None else row.to_param(value)
    return params


def adopt(product: Product, name: str, value: Any) -> Product:
    """Take Stripe's value for one field, keeping whatever part of ours was never sent."""
    row, key = _row_and_key(name)
    return row.adopt(product, {key: value} if row.is_map else value)


def shows_as(name: str, ours: Any, theirs: Any) -> bool:
    """Whether Stripe would show our value like this."""
    same = operator.eq if name == DEFAULT_PRICE else _row_and_key(name)[0].shows_as
    return bool(same(ours, theirs))


def warnings_for(product: Product) -> list[str]:
    """All that a creator should know about how this product differs in Stripe."""
    found: list[str] = []
    for field in MIRRORED:
        if field.ours(product, found) and field.services_only and product.stripe.is_good:
            found.append(f"{field.name}: not sent, because Stripe takes none on a physical good")
    for price in product.active_prices:
        metadata.of_price(price, found)
    return [*found, *billing.warnings(product), *product.stripe.warnings]
