"""A product as it was, from its history."""

from uuid import UUID

from app import db
from app.catalog import history, store, versions
from tests.support.clients import ok


def loaded(shop, product):
    with db.autocommit() as tx:
        return store.get(tx, UUID(shop.id), UUID(product["id"]))


def test_every_version_and_moment_comes_back_as_it_was(shop, worker):
    product = shop.add(price="10", tags=["a"], pricing_tiers=[{"price": "20"}])
    steps = [
        lambda: shop.edit(product, name="Two", unit={"singular": "seat"}, metadata={"k": "v"}),
        lambda: ok(shop.post("/api/products/bulk/reprice", {"filter": {}, "percent": 100})),
        lambda: shop.act(product, "archive"),
        lambda: shop.edit(product, currency_options={"eur": {"price": 3}}, tags=[]),
        lambda: shop.edit(product, nickname="Mine"),
        lambda: shop.remove(product),
    ]
    seen = []
    for step in steps:
        with db.autocommit() as tx:
            seen.append((loaded(shop, product), tx.now()))
        step()
    today = loaded(shop, product)

    with db.autocommit() as tx:
        for was, moment in seen:
            by_version = versions.at_versions(tx, [today], {today.id: was.version})[today.id]
            for past in (by_version, versions.at_moment(tx, [today], moment)[today.id]):
                assert (history.changes(was, past.product), past.product.version) == (
                    {},
                    was.version,
                )
                assert [s.version for s in past.steps] == list(range(was.version + 1, 8))
                default = was.default_price.id
                assert past.heirs.get(default, default) == today.default_price.id
        assert (
            versions.weigh(tx, {today.id: 1})[today.id]
            > versions.weigh(tx, {today.id: 6})[today.id]
        )
        assert versions.at_versions(tx, [today], {today.id: 7})[today.id].product is today
        assert [versions.at_versions(tx, [today], {today.id: v}) for v in (0, 8)] == [{}, {}]
        assert (
            versions.at_moment(tx, [today], today.created_at.replace(year=2000))[
                today.id
            ].product.version
            == 1
        )
