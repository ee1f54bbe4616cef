"""The prices' part of `merge.py`: each price as a tree of amounts, and back again. Pure.

In a tree, a price and all its replacements go by one key, the id of the last of them.
"""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from app.catalog import edits
from app.catalog.model import (
    MAX_ACTIVE_PRICES,
    CurrencyOption,
    LabelledTerms,
    Price,
    Product,
    Terms,
    Tier,
)
from app.catalog.prices import lineage, omitted_terms, rules
from app.catalog.three_way import ABSENT, Merger, Node, same
from app.errors import Invalid

# By a price's id, that of its last replacement.
Heirs = Mapping[UUID, UUID]

PATH = ("prices",)
DEFAULT = "default"  # Beside the prices, the key of the one that is the default.

_AMOUNTS = ("amount_minor", "minimum_minor", "maximum_minor")
_IN_A_TIER = ("unit_minor", "flat_minor")
_LABELS = ("nickname", "lookup_key")
_APART = (*_LABELS, "trial_period_days", "tax_behavior")
_NOT_BASIS = (*_AMOUNTS, *_APART, "tiers", "currency_options", "metadata", "licensed_usage")
# What the amounts are amounts of. 17 a month says nothing about a price that has become yearly.
_BASIS = tuple(name for name in Terms.model_fields if name not in _NOT_BASIS)


def tree(product: Product, heirs: Heirs) -> Node:
    prices = _by_key(product, heirs)
    parts: dict[str, object] = {key: _price_tree(price) for key, price in prices.items()}
    parts[DEFAULT] = next((key for key, price in prices.items() if price.is_default), None)
    # With this frame, two different first prices clash, and do not both go on sale.
    return Node(parts, frame=bool(prices))


def heirs_between(before: Product, after: Product) -> Heirs:
    edit = lineage.between(before.active_prices, after.active_prices)
    return {old.id: new.id for old, new in edit.replaced}


def _by_key(product: Product, heirs: Heirs) -> dict[str, Price]:
    return {str(heirs.get(price.id, price.id)): price for price in product.active_prices}


def _price_tree(price: Price) -> Node:
    amounts = {price.currency: _amounts_tree(price)} | {
        code: _amounts_tree(option, tax_behavior=option.tax_behavior)
        for code, option in price.currency_options.items()
    }
    basis = {name: getattr(price, name) for name in (*_BASIS, "product_type")}
    apart = {name: getattr(price, name) for name in _APART}
    return Node(apart | {"metadata": Node(price.metadata), "amounts": Node(amounts, basis)})


def _amounts_tree(one: Terms | CurrencyOption, **more: object) -> Node:
    parts = {name: getattr(one, name) for name in _AMOUNTS}
    for index, tier in enumerate(one.tiers):
        parts |= {f"tiers.{index}.{name}": getattr(tier, name) for name in _IN_A_TIER}
    return Node(parts | more, frame=tuple(tier.up_to for tier in one.tiers))


def _amounts_of(node: Any) -> dict[str, Any]:
    tiers = (
        Tier(up_to=up_to, **{name: node.parts[f"tiers.{index}.{name}"] for name in _IN_A_TIER})
        for index, up_to in enumerate(node.frame)
    )
    return {name: node.parts[name] for name in _AMOUNTS} | {"tiers": tuple(tiers)}


def _terms_of(node: Node, mine: Price | None, theirs: Price | None) -> LabelledTerms:
    """Raises Invalid if the two sides add up to a price that we would not make."""
    labels = {name: node.parts[name] for name in _LABELS}
    for side in filter(None, (theirs, mine)):
        # Not checked again: a price made in Stripe may be one that we would not make either.
        if same(_price_tree(relabelled := side.but(**labels)), node):
            return relabelled.labelled
    amounts = node.parts["amounts"]
    values = amounts.frame | {name: node.parts[name] for name in _APART}
    product_type, currency = values.pop("product_type"), values["currency"]
    options = {
        code: CurrencyOption(**_amounts_of(option), tax_behavior=option.parts["tax_behavior"])
        for code, option in amounts.parts.items()
        if code != currency
    }
    values |= _amounts_of(amounts.parts[currency])
    terms = LabelledTerms(**values, currency_options=options, metadata=node.parts["metadata"].parts)
    return rules.settled(terms, product_type, free=True, was=theirs)


def merged(merger: Merger, base: Product, mine: Product, current: Product, heirs: Heirs) -> Product:
    """`current`, with what `mine` changed in the prices."""
    my_heirs = _my_heirs(base, mine, current, heirs)
    trees = tree(base, heirs), tree(mine, my_heirs), tree(current, {})
    my_prices, their_prices = _by_key(mine, my_heirs), _by_key(current, {})

    def terms(result: Node) -> dict[str, LabelledTerms]:
        wanted = {}
        for key, node in result.parts.items():
            if key == DEFAULT:
                continue
            try:
                wanted[key] = _terms_of(node, my_prices.get(key), their_prices.get(key))
            except Invalid:
                old, my, their = (each.parts.get(key, ABSENT) for each in trees)
                winner = merger.clash(old, my, their, (*PATH, key))
                wanted[key] = (my_prices if winner is my else their_prices)[key].labelled
        return wanted

    result = merger.merged(*trees, PATH)
    wanted = terms(result)
    if not _can_be_sold(wanted, result.parts.get(DEFAULT), needed=bool(my_prices and their_prices)):
        result = merger.clash(*trees, PATH)
        wanted = terms(result)
    return _with(current, wanted, result.parts.get(DEFAULT), _returning(current, wanted, my_prices))


def _returning(
    current: Product, wanted: Mapping[str, LabelledTerms], mine: Mapping[str, Price]
) -> dict[UUID, str]:
    """The retired prices that I am asking for again, as an undo does, each with its key.

    One cannot return if its Stripe price was deleted, or now stands behind another of ours.
    """
    retired = {price.id: price for price in current.prices if not price.is_active}
    return {
        price.id: key
        for key, terms in wanted.items()
        if key in mine and (price := retired.get(mine[key].id))
        if price.id in current.stripe.price_ids or not current.stripe.product_id
        if isinstance(edits.in_place(price, terms), Price)
    }


def _my_heirs(base: Product, mine: Product, current: Product, heirs: Heirs) -> Heirs:
    """The keys of my prices. One that both sides added is one price, and not two."""
    edit = lineage.between(base.active_prices, mine.active_prices)
    found = {new.id: heirs.get(old.id, old.id) for old, new in edit.replaced}
    taken = {heirs.get(price.id, price.id) for price in base.active_prices}
    for price in edit.added:
        twins = (
            p.id for p in current.active_prices if p.id not in taken and p.terms == price.terms
        )
        key = next(twins, heirs.get(price.id, price.id))
        found[price.id] = uuid4() if key in taken else key
        taken.add(key)
    return {**heirs, **found}


def _can_be_sold(wanted: Mapping[str, LabelledTerms], default: str | None, *, needed: bool) -> bool:
    keys = [terms.lookup_key for terms in wanted.values() if terms.lookup_key]
    has_default = default in wanted if wanted else not needed
    return has_default and len(wanted) <= MAX_ACTIVE_PRICES and len(keys) == len(set(keys))


def _with(
    product: Product,
    wanted: Mapping[str, LabelledTerms],
    default: str | None,
    returning: Mapping[UUID, str],
) -> Product:
    """Make these the active prices. Replacements are added in the order of what they replace."""
    moment, left = edits.now(), dict(wanted)
    kept: list[Price] = []
    replacing: dict[str, LabelledTerms] = {}
    for price in product.prices:
        key, after = str(price.id), price
        if price.is_active:
            terms = left.pop(key, None)
            edited = terms and edits.in_place(price, terms)
            if isinstance(edited, Price):
                after = edited.but(is_default=key == default)
            else:
                if terms or default is None:
                    omitted_terms.check_replaceable(product, price)
                after = price.but(**edits.RETIRED)
                replacing |= {key: terms} if terms else {}
        kept.append(price if after == price else after.but(updated_at=moment))
    new = replacing | left
    for place, price in enumerate(kept):
        if (its_key := returning.get(price.id)) in new:
            back = edits.in_place(edits.returned(price, moment), new.pop(its_key))
            assert isinstance(back, Price)
            kept[place] = back.but(is_default=its_key == default)
    fresh = {"is_active": True, "created_at": moment, "updated_at": moment}
    added = [
        Price(**vars(terms), **fresh, id=uuid4(), is_default=key == default)
        for key, terms in new.items()
    ]
    return product.but(prices=(*kept, *added))
