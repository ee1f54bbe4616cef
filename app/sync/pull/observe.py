"""Reading products, their prices and their meters from Stripe, in as few calls as possible."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any
from uuid import UUID

from app.catalog.metadata import PRICE_MARKER
from app.gateway.connected import PAGE_SIZE, Reader
from app.sync import wire
from app.sync.model import DEFAULT_PRICE, Meter, Mirror
from app.sync.pull.merge import Observed
from app.sync.wire import Json

# Stripe leaves these out unless asked.
_HIDDEN = ("tiers", "currency_options")

Page = tuple[list[Json], str | None]


def whole_prices(read: Callable[[list[str]], Page], prefix: str = "data.") -> Page:
    """Call `read` with the expansions that its prices need.

    The tiers of each other currency have to be asked for by name, which takes a second read.
    """
    hidden = set(_HIDDEN)
    while True:
        prices, after = read([prefix + name for name in sorted(hidden)])
        needed = {
            f"currency_options.{code}.tiers"
            for price in prices
            for code, option in wire.other_currencies(price).items()
            if price.get("tiers") and not option.get("tiers")
        }
        if needed <= hidden:
            return prices, after
        hidden |= needed


def _page_of_prices(reader: Reader, after: str | None, **params: Any) -> Page:
    return whole_prices(lambda expand: reader.page("price", after, expand=expand, **params))


def all_prices(reader: Reader, **params: Any) -> Iterator[Json]:
    prices, after = _page_of_prices(reader, None, **params)
    yield from prices
    while after:
        prices, after = _page_of_prices(reader, after, **params)
        yield from prices


def _price_if_any(reader: Reader, stripe_id: str) -> list[Json]:
    def read(expand: list[str]) -> Page:
        price = reader.get("price", stripe_id, expand=expand)
        return [price] if price else [], None

    return whole_prices(read, prefix="")[0]


def observe(reader: Reader, mirrors: Sequence[Mirror], account_size: int) -> dict[UUID, Observed]:
    """Up to a page of mirrors. `account_size` is about how many products the account has."""
    products = _products(reader, [mirror.stripe_product_id for mirror in mirrors])
    priced = [m for m in mirrors if _needs_prices(m, products[m.stripe_product_id])]
    active = _active_prices(reader, [mirror.stripe_product_id for mirror in priced], account_size)
    observed = {}
    for mirror in mirrors:
        product, prices = products[mirror.stripe_product_id], active.get(mirror.stripe_product_id)
        if prices is not None:
            prices = _with_the_missing(reader, mirror, prices)
        meters = meters_behind(reader, mirror, prices or ())
        observed[mirror.product_id] = Observed(product=product, prices=prices, meters=meters)
    return observed


def _products(reader: Reader, ids: Sequence[str]) -> dict[str, Json | None]:
    listed = reader.page("product", ids=list(ids))[0] if len(ids) > 1 else []
    found = {product["id"]: product for product in listed}
    # An object counts as missing only after a read by id says so.
    return {key: found.get(key) or reader.get("product", key) for key in ids}


def _needs_prices(mirror: Mirror, product: Json | None) -> bool:
    if product is None:
        return False
    if mirror.refresh_prices or mirror.unconfirmed_calls or mirror.seen is None:
        return True
    if any(link.active and link.labels is None for link in mirror.prices.values()):
        return True
    return wire.id_of(product.get(DEFAULT_PRICE)) != mirror.seen.get(DEFAULT_PRICE)


def _active_prices(reader: Reader, ids: Sequence[str], account_size: int) -> dict[str, list[Json]]:
    found: dict[str, list[Json]] = {key: [] for key in ids}
    # Prices cannot be listed for a set of products, but the whole account's may take fewer pages.
    whole_account = len(ids) > 2 + 2 * account_size // PAGE_SIZE
    for only in [{}] if whole_account else [{"product": key} for key in ids]:
        for price in all_prices(reader, active=True, **only):
            found.get(wire.id_of(price["product"]) or "", []).append(price)
    return found


def _with_the_missing(reader: Reader, mirror: Mirror, active: list[Json]) -> list[Json]:
    """Add the prices that are no longer active: linked ones, and any that a lost create made."""
    prices = {price["id"]: price for price in active}
    markers = {(price.get("metadata") or {}).get(PRICE_MARKER) for price in active}
    creates = [call for call in mirror.unconfirmed_calls if call.op != "price.update"]
    if any(call.price_id and str(call.price_id) not in markers for call in creates):
        archived = all_prices(reader, active=False, product=mirror.stripe_product_id)
        prices |= {price["id"]: price for price in archived}
    missing = {link.stripe_id for link in mirror.prices.values() if link.active} - prices.keys()
    return [*prices.values(), *_inactive_prices(reader, mirror.stripe_product_id, missing)]


def _inactive_prices(reader: Reader, product_id: str, ids: set[str]) -> Iterator[Json]:
    """Read these archived prices by listing, or by id once that takes fewer calls.

    A product with a long history may have many pages of archived prices before the ones we want.
    """
    pages, after = 0, None
    while len(ids) > pages + 1 and (after or not pages):
        listed, after = _page_of_prices(reader, after, active=False, product=product_id)
        yield from (price for price in listed if price["id"] in ids)
        pages, ids = pages + 1, ids - {price["id"] for price in listed}
    for stripe_id in sorted(ids):
        yield from _price_if_any(reader, stripe_id)


def meters_behind(reader: Reader, mirror: Mirror, prices: Iterable[Json]) -> dict[str, Meter]:
    """The meters that the mirror does not know yet, or that an unconfirmed call involves."""
    wanted = {wire.meter_id_of(price) for price in prices} - mirror.meters.keys()
    wanted |= {wire.meter_id_of(call.params) for call in mirror.unconfirmed_calls}
    found = meters_by_id(reader, wanted)
    names = {
        call.params["event_name"] for call in mirror.unconfirmed_calls if call.op == "meter.create"
    }
    for meter in reader.all("meter", status="active") if names else ():
        if meter["event_name"] in names:
            found[meter["id"]] = wire.meter_of(meter)
    return found


def meters_by_id(reader: Reader, ids: Iterable[str | None]) -> dict[str, Meter]:
    found = [reader.get("meter", meter_id) for meter_id in sorted(filter(None, ids))]
    return {meter["id"]: wire.meter_of(meter) for meter in found if meter}
