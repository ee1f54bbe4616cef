"""The next Stripe write that a product needs. Pure: no database, network or clock."""

from collections.abc import Iterator, Sequence

from app.catalog import payment_links
from app.catalog.model import Price, Product
from app.sync import fields, labels, wire
from app.sync.model import DEFAULT_PRICE, Fields, Mirror, Step
from app.sync.pull import replacements
from app.sync.push import refusals
from app.sync.push.refusals import price_part


def plan(desired: Product, observed: Mirror, *, links_known: bool = True) -> Step | None:
    """None when both sides agree, but for what Stripe refuses.

    The caller settles any unanswered call first. Unless the account's Payment Links are known,
    a replaced price stays active, since one of them may sell it.
    """
    steps = _steps(desired, observed, links_known)
    return next((step for step in steps if not refusals.blocks(observed, step)), None)


def _steps(desired: Product, observed: Mirror, links_known: bool) -> Iterator[Step]:
    """In order. A step is reached only if Stripe has refused all those before it."""
    if observed.sent is None:
        if not desired.deleted_at and (desired.status == "active" or not observed.gone):
            yield _create(desired, observed)
        return
    # Stripe deletes only a product that has never had a price. Others go off sale.
    if desired.deleted_at and not (observed.prices or observed.unsupported or observed.undeletable):
        yield Step(op="product.delete", target=observed.stripe_product_id)

    changed = differences(fields.desired(desired), observed.sent)
    changed = fields.allowed(changed, is_good=observed.is_good)
    live = {price_id for price_id, link in observed.prices.items() if link.active}
    on_sale = [] if desired.deleted_at else desired.active_prices
    missing = [price for price in on_sale if price.id not in live]
    if missing and changed.get("active") is False:
        yield from _updates(observed, changed)  # Going off sale waits for no price.
    for price in missing:
        if price.id in observed.prices:
            yield _switch(observed, price, True)
        else:
            yield _create_price(desired, observed, price)

    # Stripe will not archive a default price, so the default moves first.
    retired = [
        p for p in desired.prices if p.id in live and (desired.deleted_at or not p.is_active)
    ]
    default = default_wanted(desired, observed)
    their_default = observed.price_id_of((observed.seen or {}).get(DEFAULT_PRICE))
    moves = default != observed.sent.get(DEFAULT_PRICE) or their_default in [p.id for p in retired]
    if moves and not any(price.is_default for price in missing):
        changed[DEFAULT_PRICE] = default
    yield from _updates(observed, changed)
    yield from _relabellings(observed, [price for price in on_sale if price.id in live])
    yield from _reactivations(desired, observed)
    staying = payment_links.staying_active(desired) | {their_default}
    for price in retired:
        may_go = links_known or desired.deleted_at or price.retired_as == "archived"
        if may_go and price.id not in staying and not _awaits_replacement(desired, price, missing):
            yield _switch(observed, price, False)


def _reactivations(desired: Product, observed: Mirror) -> Iterator[Step]:
    """Of the prices that we archived before we heard of their Payment Links."""
    needed = {link.price_id for link in desired.stripe.payment_links if link.off_by_us}
    kept = needed & payment_links.kept_prices(desired)
    for price in desired.prices if kept else ():
        link = observed.prices.get(price.id)
        if price.id in kept and link and link.archived_by_us and not link.active:
            yield _switch(observed, price, True)


def _awaits_replacement(desired: Product, old: Price, missing: Sequence[Price]) -> bool:
    """An old price sells until its own replacement has landed."""
    if not (unsent := {price.id for price in missing}):
        return False
    successors = replacements.successors(desired)
    heir = replacements.replacement_of(desired, old, successors, unsent, was_default=False)
    return heir is not None and heir.id in unsent


def differences(desired: Fields, sent: Fields) -> Fields:
    names = sorted((desired.keys() | sent.keys()) - {DEFAULT_PRICE})
    return {name: desired.get(name) for name in names if desired.get(name) != sent.get(name)}


def default_wanted(desired: Product, observed: Mirror) -> str | None:
    price = None if desired.deleted_at else desired.default_price
    link = observed.prices.get(price.id) if price else None
    return link.stripe_id if link else None


def _create(desired: Product, observed: Mirror) -> Step:
    suspects = observed.refusals.parts
    values = {
        name: value
        for name, value in fields.desired(desired).items()
        if name not in suspects or name in ("name", "active")
    }
    params = {"id": observed.stripe_product_id} | fields.as_params(values)
    price = desired.default_price
    if price is None or not wire.is_plain(price) or price_part(price.id) in suspects:
        return Step(op="product.create", params=params, fields=values)
    params["default_price_data"] = wire.price_params(price)
    return Step(op="product.create", params=params, fields=values, price_id=price.id)


def _batches(changes: Fields, suspects: Sequence[str]) -> list[Fields]:
    """All in one, except that each suspect goes alone, and those that decide sales go first."""
    together = {name: value for name, value in changes.items() if name not in suspects}
    alone = sorted(suspects, key=lambda name: name not in ("active", DEFAULT_PRICE))
    return ([together] if together else []) + [{name: changes[name]} for name in alone]


def _updates(observed: Mirror, changed: Fields) -> Iterator[Step]:
    for values in _batches(changed, [name for name in changed if name in observed.refusals.parts]):
        params = fields.as_params(values)
        yield Step(
            op="product.update", target=observed.stripe_product_id, params=params, fields=values
        )


def _relabellings(observed: Mirror, prices: Sequence[Price]) -> Iterator[Step]:
    # A key's new holder goes first, so that the key always finds a price.
    for price in sorted(prices, key=lambda price: price.lookup_key is None):
        link, ours = observed.prices[price.id], labels.desired(price)
        if ours == (link.labels or {}):
            continue
        changed = differences(ours, link.labels or {})
        suspects = [n for n in changed if price_part(price.id, n) in observed.refusals.parts]
        for values in _batches(changed, suspects):
            params = labels.as_params(price.id, values)
            yield Step(op="price.update", target=link.stripe_id, params=params, price_id=price.id)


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
        meter_id = _meter_for(desired, observed, price, usable)
    params = wire.price_params(price, meter_id)
    retired = (observed.prices.get(old.id) for old in desired.prices if not old.is_active)
    leaving = [link for link in retired if link and link.active]
    wire.drop_presets(params, {code for link in leaving for code in link.without_preset})
    # Our own lookup key stops a second create. The creator's replaces it once this is settled.
    params |= {"product": observed.stripe_product_id, "lookup_key": wire.lookup_key(price.id)}
    if price.nickname and price_part(price.id, "nickname") not in observed.refusals.parts:
        params["nickname"] = price.nickname
    return Step(op="price.create", params=params, price_id=price.id)


def _meter_for(desired: Product, observed: Mirror, price: Price, usable: Sequence[str]) -> str:
    """Prices made in Stripe may count different things, so a replacement keeps its meter."""
    successors = replacements.successors(desired)
    ranked = []
    for old in desired.prices:
        link = observed.prices.get(old.id)
        if link and link.active and link.meter_id and link.meter_id in usable:
            heir = replacements.replacement_of(desired, old, successors, (), was_default=False)
            is_forerunner = heir is not None and heir.id == price.id
            # Next best is a retired price with no successor, as after a change of interval.
            ranked.append((not is_forerunner, old.is_active or old.id in successors, link.meter_id))
    return min(ranked)[-1] if ranked else min(usable)


def _switch(observed: Mirror, price: Price, active: bool) -> Step:
    target = observed.prices[price.id].stripe_id
    return Step(op="price.update", target=target, params={"active": active}, price_id=price.id)
