"""Any change and its undo leave the catalog, and what is on sale in Stripe, as they were.

TEST_UNDO_EXAMPLES=50 tries more of each kind than the usual few.
"""

import json
import os

import pytest
from hypothesis import HealthCheck, Phase, event, given, note, settings
from hypothesis import strategies as st

from tests.bulk import support
from tests.bulk.files.kinds import KINDS, add
from tests.support.clients import ok
from tests.sync.support import run_job
from tests.sync.test_any_catalog import PRODUCTS, make_in_stripe, prices


def some_of(strategies):
    names = st.lists(st.sampled_from(list(strategies)), min_size=1, max_size=3, unique=True)
    return names.flatmap(lambda chosen: st.fixed_dictionaries({n: strategies[n] for n in chosen}))


TAGS = st.lists(st.sampled_from(["a", "b", "c", "prints"]), unique=True, max_size=3)
STATUSES = st.sampled_from([None, None, "archive"])
# Doubling $5 gives a price that the product already has, and an ending can make two prices equal.
NEIGHBOURS = {"prices": [{"price": 5, "lookup_key": "five"}, {"price": 10}, {"price": "10.20"}]}
MADE_HERE = st.lists(
    st.tuples(st.sampled_from([*KINDS, NEIGHBOURS, {"price": "999999.99"}]), TAGS, STATUSES),
    min_size=1,
    max_size=3,
    unique_by=lambda made: id(made[0]),
)
MADE_IN_STRIPE = st.none() | st.tuples(PRODUCTS, st.lists(prices(), min_size=1, max_size=3))

ENDING = {"ending": st.sampled_from(["0.99", "0.00", "0.50"])}
PERCENTS = st.sampled_from(["-20", "100", "-50", "-99.9", "0.01", "33.333"])
FIELDS = {
    "name": st.just("Renamed"),
    "description": st.sampled_from([None, "On sale"]),
    "category": st.sampled_from([None, "Sale"]),
    "features": st.sampled_from([[], ["Signed"]]),
    "images": st.sampled_from([[], ["https://x.test/sale.png"]]),
    "metadata": st.sampled_from([{}, {"k": "2", "sale": "yes"}]),
    "custom_attributes": st.sampled_from([{}, {"n": [True, 1.25]}]),
    "display_on_storefront": st.booleans(),
    "url": st.sampled_from([None, "https://x.test/sale"]),
    "package_dimensions": st.sampled_from(
        [None, {"height": 1, "length": 2, "weight": "0.3", "width": 4}]
    ),
    "tax_category": st.sampled_from([None, "txcd_10000000"]),
}
CELLS = {
    "name": st.just("From a file"),
    "description": st.sampled_from(["", "New words"]),
    "tags": st.sampled_from(["", "x, a"]),
    "status": st.sampled_from(["active", "inactive", "archived"]),
    "price": st.sampled_from(["7", "10"]),
    "nickname": st.just("Filed"),
    "lookup_key": st.just("filed"),
    "tax_behavior": st.just("exclusive"),
    "product_type": st.sampled_from(["one_time", "subscription"]),
    "other_prices": st.sampled_from(["", '[{"price": 77}]']),
}
AMOUNTS = {
    "amount": st.sampled_from(["5", "-5", "0.20"]),
    "currency": st.sampled_from(["usd", "eur"]),
}
RETAGGING = {"add_tags": st.just(["c", "sale"]), "remove_tags": st.just(["a", "prints"])}
CHANGES = {
    "archive": st.just({}),
    "restore": st.just({}),
    "reprice": st.fixed_dictionaries({"percent": PERCENTS}, optional=ENDING)
    | st.fixed_dictionaries(AMOUNTS, optional=ENDING),
    "update": st.fixed_dictionaries({"set": some_of(FIELDS)}, optional=RETAGGING),
    "import": some_of(CELLS),
}


def without(values, *names):
    return {name: value for name, value in values.items() if name not in names}


def as_text(value):
    """Which pytest compares line by line, and in which 1 is not true."""
    return json.dumps(value, indent=1, sort_keys=True)


def in_any_order(items):
    return sorted(items, key=as_text)


def catalog(shop):
    """By id. A price that comes back may be a new one, so prices are known by their terms."""
    found = {}
    for product in ok(shop.get("/api/products"))["data"]:
        assert product["sync"]["state"] == "synced", product["sync"]
        active = [price for price in product["prices"] if price["is_active"]]
        kept = without(product, "version", "updated_at", "archived_at", "sync", "warnings")
        found[product["id"]] = kept | {
            "prices": in_any_order(
                without(price, "id", "stripe_price_id", "created_at", "updated_at")
                for price in active
            ),
            "pricing_tiers": in_any_order(without(t, "id") for t in product["pricing_tiers"]),
        }
    return found


def in_stripe(shop):
    """Each product by id, with its active prices."""
    products = {product["id"]: product | {"prices": []} for product in shop.in_stripe("product")}
    for product in products.values():
        # Our copy of the features. One made in Stripe gains it with the first edit to them.
        copy = ",".join(feature["name"] for feature in product["marketing_features"])
        if product["metadata"].get("features") == copy:
            del product["metadata"]["features"]
    for price in filter(lambda price: price["active"], shop.in_stripe("price")):
        product = products[price["product"]]
        terms = without(price, "id", "created") | {
            "default": product["default_price"] == price["id"],
            "metadata": without(price["metadata"], "shelfsync_price_id"),
        }
        if (price["lookup_key"] or "").startswith("shelfsync_"):
            terms["lookup_key"] = None
        product["prices"] = in_any_order([*product["prices"], terms])
    return {key: without(product, "updated", "default_price") for key, product in products.items()}


def stock(shop, worker, made_here, made_in_stripe):
    if made_in_stripe:
        make_in_stripe(shop, *made_in_stripe, default=0)
        shop.stripe.take_events()
        run_job(shop, worker, "import")
    for fields, tags, action in made_here:
        product = add(shop, {"tags": tags} | fields)
        if action:
            shop.act(product, action, reason="Out of season")
    worker.settle()


def change(shop, kind, body, ids, by_filter):
    """Returns the job's id. A file changes each product's exported row, and adds a product."""
    if kind == "import":
        rows = [row | body for row in support.records(support.export(shop))]
        rows.append(dict.fromkeys(rows[0], "") | {"name": "Newcomer", "price": "3"})
        text = support.text([list(rows[0]), *(row.values() for row in rows)])
        return support.imported(shop, text)["job_id"]
    chosen = {"filter": {"q": "e"}} if by_filter else {"product_ids": ids}
    answer = shop.post(f"/api/products/bulk/{kind}", body | chosen)
    assert answer.status_code in (200, 202), answer.text
    return answer.json["job_id"]


# Shrinking an example takes minutes, so a failure is shown as it was found.
@pytest.mark.slow
@pytest.mark.parametrize("kind", CHANGES)
@settings(
    max_examples=int(os.environ.get("TEST_UNDO_EXAMPLES", 3)),
    derandomize="TEST_UNDO_EXAMPLES" not in os.environ,
    deadline=None,
    phases=[Phase.reuse, Phase.generate],
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
)
@given(MADE_HERE, MADE_IN_STRIPE, st.booleans(), st.sampled_from([2, 1, 0]), st.data())
def test_a_change_and_its_undo_leave_everything_as_it_was(
    new_shop, worker, kind, made_here, made_in_stripe, by_filter, stripe_hears, data
):
    body = data.draw(CHANGES[kind])
    note(repr((made_here, made_in_stripe, body, by_filter, stripe_hears)))
    shop = new_shop()
    stock(shop, worker, made_here, made_in_stripe)
    here, there = catalog(shop), in_stripe(shop)

    job_id = change(shop, kind, body, list(here), by_filter)
    # The undo comes before Stripe has the change, before its echoes, or after both.
    if stripe_hears or support.job(shop, job_id)["state"] != "done":
        worker.settle(deliver=stripe_hears == 2)
    undo_id = ok(shop.post(f"/api/jobs/{job_id}/undo"), 202)["job_id"]
    worker.settle()

    undo = support.job(shop, undo_id)
    event(f"With {'something' if undo['succeeded'] else 'nothing'} to put back")
    assert (undo["state"], undo["errors"]) == ("done", [])
    here_now, there_now = catalog(shop), in_stripe(shop)
    for key in here_now.keys() - here.keys():
        made = here_now.pop(key)
        assert (made["name"], made["status"]) == ("Newcomer", "archived")
        assert not there_now.pop(made["stripe_product_id"])["active"]
    for now, before in ((here_now, here), (there_now, there)):
        assert now.keys() == before.keys()
        for key in before:
            assert as_text(now[key]) == as_text(before[key])
