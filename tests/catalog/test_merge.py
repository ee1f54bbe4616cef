"""The three-way merge, on seeded random edits and on the cases that need a rule of their own."""

import random
from decimal import Decimal
from uuid import uuid4

import pytest

from app.catalog import edits, inputs
from app.catalog.inputs import ProductInput
from app.catalog.merge import merge
from app.catalog.prices import adjustments, repricing
from app.catalog.prices.inputs import ListedPrice, PriceInput

MONTHLY = {"product_type": "subscription", "billing_interval": "month"}
PLANS = [
    {"nickname": "small", "price": 10, "currency_options": {"eur": {"price": 9}}, **MONTHLY},
    {"nickname": "large", "price": 20, **MONTHLY},
    {"nickname": "yearly", "price": 100, **MONTHLY, "billing_interval": "year"},
]


def made(prices=(), **fields):
    listed = [ListedPrice(**price) for price in prices]
    return inputs.created(uuid4(), ProductInput(name="Club", **fields), listed)


def edited(product, **fields):
    return inputs.updated(product, ProductInput(**fields))


def plan(product, nickname):
    return next((p for p in product.active_prices if p.nickname == nickname), None)


def with_plan(product, nickname, **fields):
    return repricing.edit_price(product, plan(product, nickname).id, PriceInput(**fields).given())


def facts(product):
    """Each value that an edit below can set. Written apart from the merge, to check it."""
    found = {name: getattr(product, name) for name in ("name", "description", "status")}
    found["default"] = product.default_price.nickname
    for name in ("tags", "features"):
        found |= {(name, item): True for item in getattr(product, name)}
    found |= {("metadata", key): value for key, value in product.metadata.items()}
    for price in product.active_prices:
        assert (price.nickname, "usd") not in found, "a price is doubled"
        found[price.nickname, "usd"] = price.amount_minor
        found[price.nickname, "trial"] = price.trial_period_days
        found |= {(price.nickname, c): o.amount_minor for c, o in price.currency_options.items()}
    return {key: value for key, value in found.items() if value is not None}


def edit(product, key, number):
    """Set one of `facts`, to a value that follows from the number."""
    match key:
        case "name" | "description":
            return edited(product, **{key: f"Text {number}"})
        case "status":
            return edits.with_status(product, ("archived", "inactive")[number % 2])
        case "default":
            return edits.set_default(product, plan(product, ("large", "yearly")[number % 2]).id)
        case ("tags" | "features" as name, item):
            items = getattr(product, name)
            toggled = [each for each in items if each != item] if item in items else [*items, item]
            return edited(product, **{name: toggled})
        case ("metadata", name):
            rest = {k: v for k, v in product.metadata.items() if k != name}
            return edited(product, metadata=rest | ({name: str(number)} if number % 3 else {}))
        case (nickname, "usd"):
            return with_plan(product, nickname, price=200 + number)
        case (nickname, "trial"):
            return with_plan(product, nickname, trial_period_days=number)
        case (nickname, code):
            had = plan(product, nickname).currency_options.items()
            options = {c: {"price": o.amount_minor // 100} for c, o in had}
            return with_plan(
                product, nickname, currency_options=options | {code: {"price": number}}
            )


KEYS = [
    *("name", "description", "status", "default"),
    *((name, item) for name in ("tags", "features", "metadata") for item in "abc"),
    *((p["nickname"], part) for p in PLANS for part in ("usd", "eur", "gbp", "trial")),
]


def start():
    return made(PLANS, tags=["a"], features=["a", "b"], metadata={"a": "0"})


def after_edits(product, keys, chance):
    for key in keys:
        product = edit(product, key, chance.randint(1, 8))
    return product


@pytest.mark.parametrize("seed", range(10))
def test_edits_to_different_fields_commute(seed):
    chance = random.Random(seed)
    for _ in range(20):
        base, keys = start(), chance.sample(KEYS, 10)
        one, other = after_edits(base, keys[:5], chance), after_edits(base, keys[5:], chance)

        this_way, that_way = merge(base, one, other), merge(base, other, one)

        assert this_way.clashes == that_way.clashes == []
        expected = {k: facts(one if k in keys[:5] else other).get(k) for k in KEYS}
        for result in (this_way, that_way):
            assert {key: facts(result.product).get(key) for key in KEYS} == expected


@pytest.mark.parametrize("overwrite", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_no_value_vanishes_without_being_listed(seed, overwrite):
    chance, clashed = random.Random(seed), 0
    for _ in range(20):
        base = start()
        mine, theirs = (after_edits(base, chance.sample(KEYS, 9), chance) for _ in range(2))

        result = merge(base, mine, theirs, overwrite=overwrite)

        sides = [facts(side) for side in (base, mine, theirs, result.product)]
        lost = []
        for old, my, their, now in ([side.get(key) for side in sides] for key in KEYS):
            if len({old, my, their}) == 3:
                assert now == (my if overwrite else their)
                lost.append(my)
            else:
                assert now == (their if my == old else my)
        assert len(result.clashes) == len(lost)
        clashed += len(lost)
        again = merge(base, mine, result.product, overwrite=overwrite).product
        assert (again.prices, facts(again)) == (result.product.prices, sides[-1])
    assert clashed


@pytest.mark.parametrize(
    ("mine", "theirs"),
    [
        ({"price": 17}, {"billing_interval": "year"}),
        ({"billing_interval": "year"}, {"price": 17}),
        ({"price": 17}, {"currency": "jpy", "price": 1500}),
        ({"trial_period_days": 7}, {"product_type": "one_time"}),
    ],
)
def test_an_amount_is_not_merged_into_a_price_that_has_come_to_mean_something_else(mine, theirs):
    base = made(price=15, **MONTHLY)
    current = edited(base, **theirs)

    result = merge(base, edited(base, **mine), current)

    assert (result.fields, result.product.prices) == (["prices"], current.prices)


def test_two_edits_that_add_up_to_a_price_that_cannot_be_sold_clash():
    base = made(price=10, pricing_model="pay_what_you_want", minimum_amount=5, maximum_amount=50)
    mine, theirs = edited(base, price=30), edited(base, maximum_amount=20)

    for overwrite, expected in ((False, (1000, 2000)), (True, (3000, 5000))):
        result = merge(base, mine, theirs, overwrite=overwrite)
        price = result.product.default_price
        assert (result.fields, (price.amount_minor, price.maximum_minor)) == (["prices"], expected)


def test_tiers_merge_amount_by_amount_while_their_bounds_stay():
    def tiers(first, second, up_to=10):
        return {"pricing_tiers": [{"up_to": up_to, "unit_amount": first}, {"unit_amount": second}]}

    base = made(**tiers(5, 4), **MONTHLY)
    mine = edited(base, **tiers(6, 4))

    both = merge(base, mine, edited(base, **tiers(5, 3))).product.default_price
    assert [tier.unit_minor for tier in both.tiers] == [600, 300]
    assert merge(base, mine, edited(base, **tiers(5, 4, up_to=20))).fields == ["prices"]


def test_a_price_is_not_taken_for_the_one_that_now_has_its_amount():
    base = made([{"price": 5, **MONTHLY}, {"price": 10, **MONTHLY}, {"price": 20, **MONTHLY}])
    doubled = adjustments.adjusted(base, adjustments.Adjustment(percent=Decimal(100)))
    mine = repricing.edit_price(base, base.prices[2].id, {"trial_period_days": 7})

    prices = merge(base, mine, doubled).product.active_prices

    assert {p.amount_minor: p.trial_period_days for p in prices} == {
        1000: None,
        2000: None,
        4000: 7,
    }


def test_a_product_keeps_a_price_and_a_default_whatever_each_side_archived():
    base = made(PLANS[:2])
    small, large = base.prices
    theirs = edits.archive_price(base, large.id)

    for mine in (edits.archive_price(base, small.id), edits.set_default(base, large.id)):
        result = merge(base, mine, theirs)
        assert (result.fields, result.product.prices) == (["prices"], theirs.prices)


def test_a_price_that_both_added_is_added_once():
    base = made(price=5)
    terms = base.default_price.labelled.but(amount_minor=900)

    result = merge(base, edits.add_price(base, terms), edits.add_price(base, terms))

    assert ([p.amount_minor for p in result.product.prices], result.clashes) == ([500, 900], [])


@pytest.mark.parametrize(
    ("mine", "theirs", "expected"),
    [("xbc", "abcd", "xbcd"), ("cab", "abdc", "cabd"), ("abca", "bc", "bca"), ("cba", "bac", None)],
)
def test_an_ordered_list_keeps_each_item_in_its_place(mine, theirs, expected):
    base = made(price=1, features=list("abc"))

    result = merge(base, edited(base, features=list(mine)), edited(base, features=list(theirs)))

    assert "".join(result.product.features) == (expected or theirs)
    assert result.fields == ([] if expected else ["features"])


def test_lists_and_maps_that_are_too_long_together_clash():
    def filled(letter):
        names = [f"{letter}{number}" for number in range(60)]
        return edited(base, tags=names, metadata=dict.fromkeys(names[:30], "x"))

    base = made(price=1)
    theirs = filled("b")

    result = merge(base, filled("a"), theirs)

    assert (result.fields, result.product) == (["tags", "metadata"], theirs)


def test_what_was_asked_for_later_stays_even_if_it_has_its_old_value_again():
    base = made(price=1, tags=["a"], custom_attributes={"n": 1})
    mine = edited(base, name="Mine", tags=["b"], custom_attributes={"n": True})

    result = merge(base, mine, base, touched=[("name",), ("tags", "a")], overwrite=True)

    assert (result.product.name, result.product.tags) == ("Club", ("a", "b"))
    assert result.product.custom_attributes["n"] is True
    assert result.fields == ["name", "tags"]
