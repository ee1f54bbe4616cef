"""Joining an account that another system runs: watching it, following it and catching up."""

from collections.abc import Iterator
from contextlib import contextmanager

from devstack.rehearsal.actions import on_sale, path_of
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run, step
from devstack.rehearsal.steps import setup


@contextmanager
def _watched(run: Run) -> Iterator[None]:
    path = f"/admin/creators/{run.require_seller().id}"
    run.stack.admin.patch(path, watch_only=True, follow_stripe=True)
    try:
        yield
    finally:
        run.stack.admin.patch(path, watch_only=False, follow_stripe=False)


def _made_in_stripe(run: Run, name: str) -> Json:
    price = {"currency": "usd", "unit_amount": 700}
    return run.stripe.post("/v1/products", name=name, default_price_data=price)


def _named(run: Run, name: str) -> list[Json]:
    return [p for p in run.shop.get("/api/products?limit=100")["data"] if p["name"] == name]


@step("An import's dry run lists a product, and the import adopts only that one")
def chosen_import(run: Run) -> None:
    name = "Rehearsal: sold before we came"
    chosen = [_made_in_stripe(run, name)["id"]]
    for dry_run, wanted in ((True, {"findings": [{"name": name}]}), (False, {"errors": []})):
        job = run.shop.post("/api/stripe/import", stripe_product_ids=chosen, dry_run=dry_run)
        _expect_done(run, job, {"succeeded": 1, **wanted})
    run.check("the product", _named(run, name), [{"price": 7}])


def _expect_done(run: Run, job: Json, wanted: Json) -> None:
    path, done = f"/api/jobs/{job['job_id']}", {"state": "done"}
    run.expect("the job", lambda: run.shop.get(path), done | wanted, done, with_events=False)


@step("A product that is made in Stripe is adopted by a creator who follows it")
def follow(run: Run) -> None:
    run.need(setup.events)
    name = "Rehearsal: made by the old system"
    with _watched(run):
        _made_in_stripe(run, name)
        run.expect("the product", lambda: _named(run, name), [{"price": 7}])


@step("A list of all types of event brings back an edit whose webhook never came")
def catch_up(run: Run) -> None:
    product, name = on_sale(run, "to be caught up", price=9), "Rehearsal: caught up"
    run.stripe.post(f"/v1/products/{product['stripe_product_id']}", name=name)

    def after_a_catch_up() -> Json:  # Each time, because Stripe can list an event late.
        _expect_done(run, run.shop.post("/api/stripe/catch-up"), {"errors": []})
        return run.shop.get(path_of(product))

    run.expect("the product", after_a_catch_up, {"name": name}, with_events=False)
