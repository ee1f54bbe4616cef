"""What a release made public keeps working. Later ones may add to it."""

import inspect
import json
from decimal import Decimal
from pkgutil import resolve_name

import pytest

from tests.upgrade import names
from tests.upgrade.snapshot import FOLDER, RELEASES


def names_of(release):
    return json.loads((FOLDER / release / "names.json").read_text("utf-8"))


@pytest.fixture(params=RELEASES)
def released(request):
    return names_of(request.param)


def gone(then, now):
    assert then
    return sorted(set(then) - set(now))


def test_every_route_keeps_its_methods(released, app):
    assert gone(released["routes"], names.routes(app)) == []


def test_every_command_keeps_its_flags(released):
    assert gone(released["commands"], names.commands()) == []


def test_every_setting_is_still_read(released):
    assert gone(released["settings"], names.settings()) == []


def test_every_metric_keeps_its_name_and_type(released, admin):
    assert gone(released["metrics"], names.metric_names(admin)) == []


def test_an_export_keeps_its_columns(released, shop):
    assert gone(released["export columns"], names.export_columns(shop)) == []


def test_messages_queued_by_any_release_still_find_their_tasks(configure, tmp_path):
    sent = [task for release in RELEASES for task in names_of(release)["tasks"]]

    assert gone(sent, names.tasks(tmp_path)) == []


def test_every_function_takes_the_calls_that_it_took(released):
    assert released["functions"]
    for path, then in released["functions"].items():
        signature = inspect.signature(resolve_name(path))
        positional = [name.strip("=") for name in then if not name.startswith("*")]
        assert list(signature.parameters)[: len(positional)] == positional, path
        required = [name for name in then if not name.endswith("=")]
        # Binding raises if a parameter is gone or newly required, or is passed another way.
        try:
            signature.bind_partial(*positional)
            for given in (then, required):
                signature.bind(**{name.strip("*="): None for name in given})
        except TypeError as error:
            pytest.fail(f"{path}: {error}")


def test_every_class_keeps_its_import_path(released):
    found = [path for path in released["classes"] if inspect.isclass(resolve_name(path))]

    assert gone(released["classes"], found) == []


def test_a_script_written_for_the_first_release_still_runs(admin, stripe, worker):
    import app.db
    from app.catalog import listing, products, removal, stats
    from app.catalog.inputs import ProductInput
    from app.catalog.model import Product
    from app.creators import keys, store
    from app.creators.model import Actor
    from app.due.queue import Priority
    from app.errors import Conflict, NotFound, StaleVersion

    with app.db.transaction() as tx:
        creator = store.create(tx, "Studio", "studio@example.com", Decimal("2.5"))
        key, secret = keys.issue(tx, creator.id)
    with pytest.raises(Conflict, match="not connected"), app.db.transaction() as tx:
        products.create(tx, Actor(creator, "script"), ProductInput(name="Early", price="1"))
    account = stripe.create_account()
    admin.put(f"/admin/creators/{creator.id}/stripe-account", {"stripe_account_id": account})

    with app.db.transaction() as tx:
        actor = keys.actor_for(tx, secret)
        creator = store.get(tx, creator.id)
        guide, mug, cap, pin = (
            products.create(tx, actor, ProductInput(name=name, price="9.00", tags=[name.lower()]))
            for name in ("Guide", "Mug", "Cap", "Pin")
        )
        guide = products.update(tx, actor, guide.id, ProductInput(price="12.50"), if_version=1)
        assert isinstance(guide, Product)
        assert (guide.version, guide.default_price.amount_minor) == (2, 1250)
        assert products.set_status(tx, actor, mug.id, "archived").status == "archived"
        assert removal.delete(tx, actor, pin.id, "Mistake").deleted_at
        result = removal.apply(tx, actor, "archive", [str(cap.id), "nope"], None, Priority.EDIT)
        assert result.succeeded == 1
        assert isinstance(result.errors["nope"], NotFound)
    with pytest.raises(StaleVersion), app.db.transaction() as tx:  # noqa: PT012
        products.create(tx, actor, ProductInput(name="Rolled back", price="1"))
        products.update(tx, actor, guide.id, ProductInput(name="Stale"), if_version=1)

    with app.db.transaction() as tx:
        page = listing.page(tx, creator, listing.Filters(), 2)
        rest = listing.page(tx, creator, listing.Filters(), 2, page.next_seq)
        assert [p.name for p in page.products + rest.products] == ["Cap", "Mug", "Guide"]
        assert listing.count(tx, creator, listing.Filters(status="archived")) == 2
        condition, params = listing.where(creator, listing.Filters(q="gui", tag="guide"))
        assert tx.value(f"SELECT name FROM products WHERE {condition}", **params) == "Guide"
        assert tx.value("SELECT count(*) FROM prices WHERE product_id = :id", id=guide.id) == 2
        counted = stats.of(tx, creator)
        assert (counted.total, counted.active, counted.archived, counted.deleted) == (4, 1, 2, 1)
        assert keys.revoke(tx, creator.id, key.id).revoked_at
        assert keys.actor_for(tx, secret) is None

    worker.settle()
    on_sale = [product for product in stripe.objects(account, "product") if product["active"]]
    assert [product["name"] for product in on_sale] == ["Guide"]
