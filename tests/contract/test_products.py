import pytest

from tests.contract.support import MONTHLY, ids, refused, unique

TEN_DOLLARS = {"currency": "usd", "unit_amount": 1000}


def test_a_second_create_with_our_id_fails_as_already_exists(api):
    params = {"id": unique("prod"), "name": "Course"}
    assert api.products.create(params).id == params["id"]
    with refused("resource_already_exists"):
        api.products.create(params)


def test_a_deleted_product_is_missing_and_its_id_is_free(api, product):
    assert api.products.delete(product.id).deleted
    with refused("resource_missing", 404):
        api.products.retrieve(product.id)
    assert api.products.create({"id": product.id, "name": "Again"}).id == product.id


def test_even_an_archived_price_blocks_deletion(api, product, new_price):
    new_price(active=False)
    with refused(match="user-created prices"):
        api.products.delete(product.id)


def test_archiving_a_product_leaves_its_prices_active(api, product, new_price):
    price = new_price()
    api.products.update(product.id, {"active": False})
    assert api.prices.retrieve(price.id).active


def test_default_price_data_makes_the_default_price_in_the_same_call(api):
    data = TEN_DOLLARS | {"recurring": MONTHLY, "metadata": {"ours": "1"}}
    product = api.products.create(
        {"name": "Club", "default_price_data": data, "expand": ["default_price"]}
    )
    price = product.default_price
    assert (price.product, price.unit_amount, price.metadata.ours) == (product.id, 1000, "1")


@pytest.mark.parametrize(
    "extra",
    [
        {"lookup_key": "key"},
        {"nickname": "Monthly"},
        {"billing_scheme": "tiered"},
        {"recurring": MONTHLY | {"trial_period_days": 7}},
        {"recurring": MONTHLY | {"usage_type": "metered"}},
    ],
)
def test_default_price_data_takes_only_plain_terms(api, extra):
    with refused("parameter_unknown"):
        api.products.create({"name": "Club", "default_price_data": TEN_DOLLARS | extra})


def test_a_bad_first_price_makes_no_product(api):
    id = unique("prod")
    with refused():
        api.products.create(
            {"id": id, "name": "Club", "default_price_data": TEN_DOLLARS | {"currency": "zzz"}}
        )
    with refused(status=404):
        api.products.retrieve(id)


def test_an_empty_description_fails_on_create(api):
    with refused("parameter_invalid_empty"):
        api.products.create({"name": "Course", "description": ""})


@pytest.mark.parametrize(
    ("field", "value", "cleared"),
    [
        ("description", "Twelve lessons", None),
        ("images", ["https://example.com/a.png"], []),
        ("marketing_features", [{"name": "Support"}], []),
        ("metadata", {"a": "1"}, {}),
        ("tax_code", "txcd_10000000", None),
        ("unit_label", "seat", None),
    ],
)
def test_only_an_empty_string_clears_a_field(api, field, value, cleared):
    id = api.products.create({"name": "Course", field: value}).id
    assert api.products.update(id, {field: cleared}).to_dict()[field] != cleared
    assert api.products.update(id, {field: ""}).to_dict().get(field) == cleared


def test_metadata_updates_merge(api):
    id = api.products.create({"name": "Course", "metadata": {"a": "1", "b": "2", "0": "x"}}).id
    updated = api.products.update(id, {"metadata": {"a": "", "c": "3"}})
    assert updated.metadata.to_dict() == {"b": "2", "c": "3", "0": "x"}


def test_the_metadata_limit_counts_keys_already_there(api):
    id = api.products.create({"name": "Full", "metadata": {f"k{n}": "v" for n in range(50)}}).id
    with refused():
        api.products.update(id, {"metadata": {"one_more": "v"}})


@pytest.mark.parametrize(
    ("field", "at_limit", "beyond"),
    [
        ("description", "d" * 40_000, "d" * 40_001),
        ("unit_label", "u" * 12, "u" * 13),
        ("statement_descriptor", "S" * 22, "S" * 23),
        ("statement_descriptor", "SHOP 1", "12345"),
        ("statement_descriptor", "JOES SHOP", "JOE'S SHOP"),
        ("images", ["https://example.com/a.png"] * 8, ["https://example.com/a.png"] * 9),
        ("marketing_features", [{"name": "f"}] * 15, [{"name": "f"}] * 16),
        ("marketing_features", [{"name": "f" * 80}], [{"name": "f" * 81}]),
        ("metadata", {"k" * 40: "v"}, {"k" * 41: "v"}),
        ("metadata", {"k": "v" * 500}, {"k": "v" * 501}),
        ("metadata", {"k": "v"}, {"k[0]": "v"}),
        ("tax_code", "txcd_10000000", "digital"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_field_limits(api, field, at_limit, beyond):
    assert api.products.create({"name": "Course", field: at_limit}).to_dict()[field]
    with refused():
        api.products.create({"name": "Course", field: beyond})


def test_lists_page_newest_first(api):
    oldest, middle, newest = (api.products.create({"name": name}).id for name in "ABC")
    first = api.products.list({"limit": 2})
    assert (ids(first), first.has_more) == ([newest, middle], True)
    assert ids(api.products.list({"limit": 1, "starting_after": middle})) == [oldest]
    assert ids(api.products.list({"limit": 2, "ending_before": oldest})) == [newest, middle]


def test_an_unfiltered_list_includes_archived_products(api, product):
    api.products.update(product.id, {"active": False})
    assert product.id in ids(api.products.list())
    assert product.id not in ids(api.products.list({"active": True}))


def test_listing_by_ids_skips_unknown_ones_and_takes_no_cursor(api, product):
    assert ids(api.products.list({"ids": [product.id, unique("prod")]})) == [product.id]
    with refused():
        api.products.list({"ids": [product.id], "starting_after": product.id})


def test_empty_ids_is_no_filter(api, product):
    assert product.id in ids(api.products.list({"ids": []}))
