"""Any mix of edits on both sides and of lost, repeated and shuffled events ends in agreement."""

import os
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test
from stripe import InvalidRequestError

from devstack.sandbox.control import ControlError
from tests.support.clients import sql
from tests.sync.support import run_sweep, writes

SEED = int(os.environ.get("CONVERGENCE_SEED", "1"))
EXAMPLES = int(os.environ.get("CONVERGENCE_EXAMPLES", "6"))

MARKER = "shelfsync_product_id"

picks = st.integers(0, 5)
words = st.sampled_from(["red", "green", "blue"])
cents = st.sampled_from([100, 200, 300, 400, 500])
FAULTS = ["lose_reply", "lose_request", "error_before", "error_after", "rate_limit"]


class TwoSides(RuleBasedStateMachine):
    def __init__(self, shop, admin, worker):
        super().__init__()
        self.admin, self.other_account = admin, None
        self.names, self.renamed_there = {}, set()
        self.shop, self.stripe, self.worker = shop, shop.stripe, worker
        self.dashboard, self.products, self.in_transit = shop.dashboard, [], []

    def ours(self, method, pick, path="", body=None):
        product = self.products[pick % len(self.products)]
        answer = self.shop.request(method, f"/api/products/{product['id']}{path}", body)
        assert answer.status_code < 500, answer.text
        if answer.status_code == 200 and "name" in (body or {}):
            self.names[product["id"]] = body["name"]

    def theirs(self, kind, pick, action):
        """Stripe refuses some of these, as it would refuse a person."""
        if found := self.shop.in_stripe(kind):
            with suppress(InvalidRequestError, ControlError):
                action(found[pick % len(found)])

    def add(self, **fields):
        self.products.append(
            self.shop.add(product_type="subscription", billing_interval="month", **fields)
        )

    @initialize(trial=st.sampled_from([None, 7]), synced=st.booleans())
    def open_shop(self, trial, synced):
        self.add()
        self.worker.run()
        self.add(trial_period_days=trial)
        if synced:
            self.worker.run()

    @rule(
        pick=picks,
        change=st.one_of(
            st.fixed_dictionaries({"name": words}),
            st.fixed_dictionaries({"description": st.none() | words}),
            st.fixed_dictionaries({"metadata": st.dictionaries(words, words, max_size=2)}),
            st.fixed_dictionaries({"price": st.integers(1, 5)}),
            st.fixed_dictionaries({"active": st.booleans()}),
        ),
    )
    def edit_here(self, pick, change):
        self.ours("PATCH", pick, body=change)

    @rule(pick=picks, action=st.sampled_from(["add", "default", "archive", "delete"]), n=picks)
    def reprice_or_delete_here(self, pick, action, n):
        prices = self.shop.active_prices(self.products[pick % len(self.products)])
        if action == "delete":
            self.ours("DELETE", pick)
        elif action == "add" or not prices:
            self.ours("POST", pick, "/prices", {"price": n + 1, "billing_interval": "month"})
        else:
            self.ours("POST", pick, f"/prices/{prices[n % len(prices)]['id']}/{action}")

    @rule(
        pick=picks,
        change=st.one_of(
            st.fixed_dictionaries({"name": words}),
            st.fixed_dictionaries({"description": st.just("") | words}),
            st.fixed_dictionaries({"metadata": st.dictionaries(words, st.just("") | words)}),
            st.fixed_dictionaries({"active": st.booleans()}),
            st.just({"default_price": ""}),
        ),
    )
    def edit_there(self, pick, change):
        def edit(product):
            self.dashboard.products.update(product["id"], change)
            if "name" in change:
                self.renamed_there.add(product["metadata"][MARKER])

        self.theirs("product", pick, edit)

    @rule(pick=picks, amount=cents)
    def add_price_there(self, pick, amount):
        terms = {"currency": "usd", "unit_amount": amount, "recurring": {"interval": "month"}}
        create = self.dashboard.prices.create
        self.theirs("product", pick, lambda p: create(terms | {"product": p["id"]}))

    @rule(pick=picks, action=st.sampled_from(["switch", "default", "edit", "delete"]), amount=cents)
    def change_price_there(self, pick, action, amount):
        account, api = self.shop.account, self.dashboard
        actions = {
            "switch": lambda p: api.prices.update(p["id"], {"active": not p["active"]}),
            "default": lambda p: api.products.update(p["product"], {"default_price": p["id"]}),
            "edit": lambda p: self.stripe.edit_price(account, p["id"], amount),
            "delete": lambda p: self.stripe.delete_price(account, p["id"]),
        }
        self.theirs("price", pick, actions[action])

    @rule(pick=picks, really=st.booleans())
    def delete_there(self, pick, really):
        def delete(product):
            for price in self.shop.in_stripe("price") if really else ():
                if price["product"] == product["id"]:
                    self.stripe.delete_price(self.shop.account, price["id"])
            self.dashboard.products.delete(product["id"])

        self.theirs("product", pick, delete)

    @rule(pick=picks, status=st.sampled_from([None, "active", "past_due", "canceled"]))
    def subscribe_or_change(self, pick, status):
        account = self.shop.account
        if status is None:
            self.theirs("price", pick, lambda p: self.stripe.subscribe(account, [p["id"]]))
        else:
            change = self.stripe.set_subscription
            self.theirs("subscription", pick, lambda s: change(account, s["id"], status))

    @rule(fates=st.lists(st.sampled_from(["drop", "once", "twice", "later"]), min_size=1), n=picks)
    def deliver(self, fates, n):
        events, self.in_transit = self.in_transit + self.stripe.take_events(), []
        for place, event in enumerate(events[n:][::-1] + events[:n]):
            fate = fates[place % len(fates)]
            if fate in ("once", "twice"):
                self.worker.webhooks.deliver([event])
            if fate in ("twice", "later"):
                self.in_transit.append(event)
        self.worker.run()

    @rule(fault=st.none() | st.sampled_from(FAULTS), skip=st.integers(0, 2))
    def work(self, fault, skip):
        if fault:
            self.stripe.fail("*", fault, skip=skip, account=self.shop.account)
        self.worker.skip_waits()
        self.worker.run()
        self.stripe.clear_faults()

    @rule(how=st.sampled_from(["event", "silently", "switch"]))
    def lose_the_account(self, how):
        account = self.shop.account
        if how == "switch":
            account, self.other_account = (
                self.other_account or self.stripe.create_account(),
                account,
            )
        else:
            self.stripe.revoke(account, event=how == "event")
            self.worker.run()
            self.stripe.authorize(account)
        self.admin.connect(self.shop, account)
        self.dashboard = self.shop.dashboard

    def teardown(self):
        self.worker.webhooks.deliver(self.in_transit)
        self.worker.settle(deliver=False)
        # Whatever was not delivered by now is lost, and so is one last edit.
        self.edit_there(pick=0, change={"description": "Unheard"})
        self.stripe.take_events()
        run_sweep(self.worker, deliver=True)
        agreed = [self.shop.read(product) for product in self.products]
        for product in agreed:
            assert_agrees(self.shop, product)
            if product["id"] not in self.renamed_there:  # No acknowledged edit is lost.
                assert product["name"] == self.names.get(product["id"], "Poster")
        assert {
            row["id"]: row["status"]
            for row in sql(
                "SELECT * FROM subscriptions WHERE is_live AND account_id = :a", a=self.shop.account
            )
        } == {s["id"]: s["status"] for s in self.shop.in_stripe("subscription") if live(s)}

        self.shop.calls()
        run_sweep(self.worker, deliver=True)
        assert self.shop.calls() == ["product.list", "price.list", "subscription.list"]
        for product in agreed:
            assert self.shop.post(f"/api/products/{product['id']}/sync").status_code < 300
        self.worker.settle()
        assert writes(self.shop.calls()) == []
        versions = [self.shop.read(product)["version"] for product in agreed]
        assert versions == [product["version"] for product in agreed]
        sql("UPDATE stripe_accounts SET state = 'revoked'")  # Out of the next example's sweeps.


def live(subscription):
    return subscription["status"] not in ("canceled", "incomplete_expired")


def assert_agrees(shop, ours):
    """Judged only by what the API and Stripe show."""
    assert ours["sync"]["state"] == "synced", ours["sync"]
    made = [p for p in shop.in_stripe("product") if p["metadata"][MARKER] == ours["id"]]
    assert [p["id"] for p in made] == [key for key in [ours["stripe_product_id"]] if key]
    if not made:
        assert ours["status"] != "active"
        return
    [theirs], deleted = made, ours["status"] == "deleted"
    assert theirs["active"] == (ours["status"] == "active")
    assert (theirs["name"], theirs["description"]) == (ours["name"], ours["description"])
    marks = {"creator_id": shop.id, MARKER: ours["id"]}
    assert theirs["metadata"] == ours["metadata"] | marks

    prices, warnings = shop.stripe_prices(ours), " ".join(ours["warnings"])
    held = {p["id"]: p["unit_amount"] for p in prices if p["active"] and p["id"] not in warnings}
    active = [] if deleted else [price for price in ours["prices"] if price["is_active"]]
    assert held == {price["stripe_price_id"]: price["amount_minor"] for price in active}
    if (theirs["default_price"] or "no default price") not in warnings:
        default = next((p["stripe_price_id"] for p in active if p["is_default"]), None)
        assert theirs["default_price"] == default
    rows = [p["metadata"]["shelfsync_price_id"] for p in prices if p["metadata"]]
    assert len(rows) == len(set(rows)), "a price was created twice"
    items = [i for s in shop.in_stripe("subscription") if live(s) for i in s["items"]["data"]]
    assert not (deleted and any(item["price"]["product"] == theirs["id"] for item in items))


@pytest.mark.slow
def test_both_sides_agree_after_delivery_and_one_sweep(new_shop, admin, worker, configure):
    print(f"CONVERGENCE_SEED={SEED}")
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=10**6)
    run_state_machine_as_test(
        seed(SEED)(lambda: TwoSides(new_shop(), admin, worker)),
        settings=settings(
            max_examples=EXAMPLES,
            stateful_step_count=30,
            deadline=None,
            database=None,
            phases=[Phase.generate],  # Shrinking against real servers takes minutes.
            suppress_health_check=list(HealthCheck),
        ),
    )
