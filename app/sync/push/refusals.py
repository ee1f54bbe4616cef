"""Finding the part of a write that Stripe refuses, so that it holds up nothing else. Pure.

A part is a field, a price, or a field of a price. When Stripe does not say which of several it
refuses, they become suspects, and the plan sends each by itself.
"""

import re
from uuid import UUID

from app.catalog.metadata import PROTECTED_KEYS
from app.catalog.model import Product
from app.gateway.failures import Rejected, Watched
from app.sync import fields, labels
from app.sync.model import DEFAULT_PRICE, Call, Mirror, Refusals, Step

_PRODUCT, _METER = "this product", "the meter"
_WATCHED = (
    "Not sent, because the Stripe account was only being watched. Once that has ended, the next"
    " edit or sync of this product sends it."
)
_INLINE_PRICE = "default_price_data"
_OUR_METADATA = [f"metadata.{key}" for key in PROTECTED_KEYS]
# No field marks a product that Stripe made from inline data, and this refusal has no code.
_READ_ONLY = re.compile("automatically.* cannot be updated")


def price_part(price_id: UUID | None, field: str | None = None) -> str:
    return f"{field} of price {price_id}" if field else f"price {price_id}"


def _whole(step: Step) -> str | None:
    """The name of the object that this step creates, or None if it creates nothing."""
    made = {
        "product.create": _PRODUCT,
        "meter.create": _METER,
        "price.create": price_part(step.price_id),
    }
    return made.get(step.op)


def _separable(step: Step) -> dict[str, str]:
    """The parts that could be sent apart from the rest, by their parameters."""
    if step.op == "product.create":
        parts = {name: name for name in step.fields if name not in ("name", "active")}
        return parts | ({_INLINE_PRICE: price_part(step.price_id)} if step.price_id else {})
    if step.op.startswith("price."):
        names = ["nickname"] if step.op == "price.create" else ["active", *labels.NAMES]
        return {name: price_part(step.price_id, name) for name in names if name in step.params}
    return {name: name for name in step.fields}


def _parts(step: Step) -> list[str]:
    return list(filter(None, [_whole(step), *_separable(step).values()]))


def blocks(mirror: Mirror, step: Step) -> bool:
    """Whether Stripe has refused some of this step during this push."""
    return any(mirror.refusals.parts.get(part) for part in _parts(step))


def is_expected(mirror: Mirror, call: Call, refusal: Rejected) -> bool:
    """Whether the call sent only suspect fields, so that its refusal needs no read to explain."""
    if isinstance(refusal, Watched):
        return True
    suspect = bool(call.fields) and call.fields.keys() <= mirror.refusals.parts.keys()
    return suspect and DEFAULT_PRICE not in call.fields and refusal.status != 404


def blamed(mirror: Mirror, call: Call, refusal: Rejected, product: Product) -> Mirror:
    """Record which parts of the call Stripe refused, or which are suspects if it does not say."""
    parts, whole, reason = _separable(call), _whole(call), str(refusal)
    found: dict[str, str | None]
    if isinstance(refusal, Watched):
        # An earlier send may have landed, and the read that follows will show whether it did.
        found = dict.fromkeys(_parts(call) if call.sends == 1 else (), _WATCHED)
    elif _READ_ONLY.search(reason):
        found = dict.fromkeys(_parts(call), f"{reason} Duplicate it, and edit the copy.")
    elif named := _named(parts, refusal.param):
        found = dict.fromkeys(named, reason if len(named) == 1 else None)
    elif whole is None:
        found = dict.fromkeys(parts.values(), reason if len(parts) == 1 else None)
    elif refusal.param:
        found = {whole: f"{refusal.param}: {reason}"}
    else:
        # A product is not worth creating without its only price, or without our markers.
        needed = [*_OUR_METADATA, *([_INLINE_PRICE] if len(product.active_prices) == 1 else [])]
        optional = [part for name, part in parts.items() if name not in needed]
        found = dict.fromkeys(optional) if optional else {whole: reason}
    return mirror.but(refusals=Refusals(version=call.version, parts=mirror.refusals.parts | found))


def _named(parts: dict[str, str], param: str | None) -> list[str]:
    """Stripe names a key as `metadata[size]`, and a list's item as `images[0]`."""
    root, _, key = (param or "").partition("[")
    if exact := parts.get(f"{root}.{key.removesuffix(']')}"):
        return [exact]
    return [part for name, part in parts.items() if name.partition(".")[0] == root]


def accepted(mirror: Mirror, call: Call) -> Mirror:
    landed = _parts(call)
    parts = {part: why for part, why in mirror.refusals.parts.items() if part not in landed}
    return mirror.but(refusals=mirror.refusals.but(parts=parts))


def for_version(mirror: Mirror, version: int) -> Mirror:
    """An edit may have mended what was refused, so that gets another try."""
    if mirror.refusals.version == version or not mirror.refusals.parts:
        return mirror
    return mirror.but(
        refusals=Refusals(version=version, parts=dict.fromkeys(mirror.refusals.parts))
    )


def concluded(mirror: Mirror) -> tuple[Mirror, str | None]:
    """End a push, and return its error, if any. Refused parts become the next push's suspects."""
    refused = {part: reason for part, reason in mirror.refusals.parts.items() if reason}
    if _WATCHED in refused.values():
        return mirror.but(refusals=Refusals()), _WATCHED
    by_reason: dict[str, list[str]] = {}
    for part, reason in refused.items():
        by_reason.setdefault(reason, []).append(fields.worded(part))
    error = " ".join(
        f"Stripe refused {', '.join(names)}: {why}" for why, names in by_reason.items()
    )
    return mirror.but(refusals=Refusals(parts=dict.fromkeys(refused))), error or None
