"""The next Stripe write that a product needs. Pure: no database, network or clock."""

from app.catalog.model import Price, Product
from app.sync import fields, wire
from app.sync.model import DEFAULT_PRICE, Fields, Mirror, Step


def plan(desired: Product, observed: Mirror) -> Step | None:
    """None when both sides agree. The caller settles any unanswered call first."""
    if observed.sent is None:
        wanted = not desired.deleted_at and (desired.status == "active" or not observed.gone)
        return _create(desired, observed) if wanted else None
    # Stripe deletes only a product that has never had a price. Others go off sale.
    if desired.deleted_at and not (observed.prices or observed.unsupported or observed.undeletable):
        return Step(op="product.delete", target=observed.stripe_product_id)

    changed = differences(fields.desired(desired), observed.sent)
    for price in _on_sale(desired):
        link = observed.prices.get(price.id)
        if link is None or not link.active:
            # Going off sale must not wait behind a price that Stripe may refuse.
            if changed.get("active") is False:
                return _update(observed, changed)
            return (
                _switch(observed, price, True) if link else _create_price(desired, observed, price)
            )

    # Stripe will not archive a default price, so the default moves first.
    to_archive = _to_archive(desired, observed)
    default = default_wanted(desired, observed)
    blocking = observed.price_id_of((observed.seen or {}).get(DEFAULT_PRICE))
    if default != observed.sent.get(DEFAULT_PRICE) or blocking in [p.id for p in to_archive]:
        changed[DEFAULT_PRICE] = default
    if changed:
        return _update(observed, changed)
    return _switch(observed, to_archive[0], False) if to_archive else None


def differences(desired: Fields, sent: Fields) -> Fields:
    names = sorted((desired.keys() | sent.keys()) - {DEFAULT_PRICE})
    return {name: desired.get(name) for name in names if desired.get(name) != sent.get(name)}


def default_wanted(desired: Product, observed: Mirror) -> str | None:
    price = None if desired.deleted_at else desired.default_price
    link = observed.prices.get(price.id) if price else None
    return link.stripe_id if link else None


def _on_sale(desired: Product) -> list[Price]:
    return [] if desired.deleted_at else desired.active_prices


def _to_archive(desired: Product, observed: Mirror) -> list[Price]:
    live = {price_id for price_id, link in observed.prices.items() if link.active}
    return [p for p in desired.prices if p.id in live and (desired.deleted_at or not p.is_active)]


def _create(desired: Product, observed: Mirror) -> Step:
    values = fields.desired(desired)
    params = {"id": observed.stripe_product_id} | fields.as_params(values)
    price = desired.default_price
    if price is None or not wire.is_plain(price):
        return Step(op="product.create", params=params, fields=values)
    params["default_price_data"] = wire.price_params(price)
    return Step(op="product.create", params=params, fields=values, price_id=price.id)


def _update(observed: Mirror, values: Fields) -> Step:
    params = fields.as_params(values)
    return Step(
        op="product.update", target=observed.stripe_product_id, params=params, fields=values
    )


def _create_price(desired: Product, observed: Mirror, price: Price) -> Step:
    meter_id = None
    if formula := wire.formula(price):
        # Prices share a meter, so a price change never strands usage.
        usable = [
            key
            for key, meter in observed.meters.items()
            if meter.active and meter.formula == formula and not meter.windowed
        ]
        if not usable:
            params = wire.meter_params(desired.id, desired.name, formula, observed.meters)
            return Step(op="meter.create", params=params)
        in_use = [link.meter_id for link in observed.prices.values() if link.active]
        meter_id = min(usable, key=lambda key: (key not in in_use, key))
    params = wire.price_params(price, meter_id)
    params |= {"product": observed.stripe_product_id, "lookup_key": wire.lookup_key(price.id)}
    return Step(op="price.create", params=params, price_id=price.id)


def _switch(observed: Mirror, price: Price, active: bool) -> Step:
    target = observed.prices[price.id].stripe_id
    return Step(op="price.update", target=target, params={"active": active}, price_id=price.id)
