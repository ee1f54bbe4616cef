"""One seed: actions and faults with the oracle after each step, and then the ending."""

import random
from collections import Counter
from contextlib import contextmanager, suppress

from app.events.handlers import HANDLERS
from tests.simulation import bulk_changes, ending, links, orders, parked, watching
from tests.simulation import older_copies as older_copies  # Which adds its actions.
from tests.simulation.actions import ACTIONS, NothingToPick
from tests.simulation.faults import CALL_FAULTS, EVENT_FAULTS
from tests.simulation.ledger import Ledger, require
from tests.simulation.listener import Platform
from tests.simulation.offers import KINDS
from tests.simulation.oracle import Oracle
from tests.simulation.workers import AFTER_CHUNK, ANSWERED, IDLE, SENDING, Worker
from tests.support.clients import Admin, Shop, Webhooks, ok

CREATORS = WORKERS = 3
# A seed goes on past the least until every kind of action and fault has happened.
LEAST_STEPS, MOST_STEPS = 200, 4000
KIND_OF = {name: action.kind for name, action in ACTIONS.items()} | {
    name: name for name in (*CALL_FAULTS, *(f"event {fate}" for fate in EVENT_FAULTS))
}


class Run:
    def __init__(self, world, seed, trace):
        self.world, self.stripe, self._trace = world, world.stripe, trace
        self.chance = random.Random(seed)
        self.ledger, self.guest = Ledger(), None
        self.oracle = Oracle(world, self.ledger)
        self.admin, self._webhooks = Admin(world.app), Webhooks(world.app, world.stripe)
        self.platform = Platform(self)
        self.steps, self.succeeded, self.in_transit, self.calls = 0, Counter(), [], []
        self.fault_rate = self.chance.choice([0.08, 0.15, 0.3])
        self._words, self._favourite, self._caught_up = 0, None, False
        self.workers = [Worker(f"w{n + 1}", self._maybe, self.pick) for n in range(WORKERS)]

    def play(self):
        try:
            for _ in range(CREATORS):
                self._enrol()
            for kind in self.chance.sample(list(KINDS), 4):
                self._act(f"create {kind}")
            while self.steps < LEAST_STEPS or self._missing():
                require(self.steps < MOST_STEPS, 0, f"never succeeded: {self._missing()}")
                self._step()
            self.fault_rate = 0
            ending.play(self)
        finally:
            for worker in self.workers:
                worker.retire()

    def _missing(self):
        done = {kind for name, kind in KIND_OF.items() if self.succeeded[name]}
        return sorted({*KIND_OF.values()} - done)

    def _maybe(self, chance=0.15):
        """True by chance, and never once faults have stopped."""
        return self.fault_rate and self.chance.random() < chance

    def _enrol(self):
        account = self.stripe.create_account()
        made = self.admin.create_creator(stripe_account_id=account)
        shop = Shop(self.world.app, self.stripe, made["id"], made["api_key"], account)
        self.ledger.shops.append(shop)
        self.ledger.owners[account] = shop
        self.done(f"enrol {account}")

    def _step(self):
        for worker in self.workers:
            if worker.frozen_until <= self.steps:
                worker.frozen_until = 0
        # Workers roughly keep up, so that products are met both in flight and at rest.
        if self.chance.random() < (0.3 if self._caught_up else 0.7):
            worker = self.pick(worker for worker in self.workers if not worker.frozen_until)
            self._caught_up = not self.work(worker)
            return None
        missing, eagerness = self._missing(), self.steps / 15
        weights = [a.weight + eagerness * (a.kind in missing) for a in ACTIONS.values()]
        while True:
            with suppress(NothingToPick):
                return self._act(*self.chance.choices(list(ACTIONS), weights))

    def _act(self, name):
        outcome = ACTIONS[name].do(self)
        self.succeeded[name] += bool(outcome)
        self.done(f"{name}: {outcome or 'refused'}")

    def work(self, worker):
        """Let a worker run to its next stop."""
        with self.stripe_may_fail(worker.state == SENDING, self._being_written(worker)):
            worker.step()
            if worker.state == ANSWERED and not self._maybe(0.4):
                self.stripe.clear_faults()
                worker.step()
        if worker.state == AFTER_CHUNK:
            bulk_changes.chunk_ran(self, worker.claim.key)
        self.done(f"{worker.name} {worker.state} {worker.op or ''}")
        if worker.state == SENDING:
            held = "SELECT FROM due WHERE (kind, key, token) = (%s, %s, %s)"
            claim = worker.claim.kind, worker.claim.key, worker.claim.token
            require(self.world.rows(held, *claim), 2, f"{worker.name} does another worker's work")
        return worker.state != IDLE

    def _being_written(self, worker):
        if worker.state == SENDING and worker.op.endswith((".create", ".update")):
            return next((item for item in self.ledger.items if item.id == worker.claim.key), None)
        return None

    @contextmanager
    def stripe_may_fail(self, calling=True, item=None):
        """Only a product's write is refused, and often twice running, which makes it `failed`."""
        if item and self._maybe(0.3 if item.refused else self.fault_rate / 4):
            item.refused = True
            self.stripe.fail("*", "reject")
        elif calling and self._maybe(self.fault_rate):
            unseen = [how for how in CALL_FAULTS if not self.succeeded[how]]
            self.stripe.fail("*", self.pick(unseen or CALL_FAULTS))
        else:
            yield
            return
        yield
        self.stripe.clear_faults()

    def done(self, what):
        """End a step."""
        self.steps += 1
        calls, events = self.stripe.calls(), self.stripe.take_events()
        if calls:
            self.stripe.clear_calls()
        self.calls += calls
        self.succeeded.update(call.fault for call in calls if call.fault)
        # As an endpoint is set up: for the types that the app asks for.
        self.in_transit += [event for event in events if event["type"] in HANDLERS]
        self._trace(f"{self.steps:4} {what}{''.join(map(_describe, calls))}")
        self._end_bulk_jobs()
        self.oracle.check(calls, events)
        links.check(self, calls, events)
        orders.check(self)
        parked.check(self)
        watching.check(self, calls)
        self.world.advance(self.chance.uniform(0.01, 0.2))

    def _end_bulk_jobs(self):
        for job in dict.fromkeys(job for item in self.ledger.items for job in item.jobs):
            if self.world.rows("SELECT FROM jobs WHERE id = %s AND state = 'done'", job.id):
                self.bulk_ended(job, ok(job.shop.get(f"/api/jobs/{job.id}")))

    # What actions use

    def pick(self, choices):
        if not (choices := list(choices)):
            raise NothingToPick
        return self.chance.choice(choices)

    def item(self, suits=lambda item: True, deleted=False):
        """Often the same as last time, because races need several things to hit one product."""
        items = [i for i in self.ledger.items if deleted or self.status(i) != "deleted"]
        items = [item for item in items if suits(item)]
        stuck = [worker.claim.key for worker in self.workers if worker.frozen_until]
        if (contended := [item for item in items if item.id in stuck]) and self._maybe(0.7):
            return self.pick(contended)
        if self._favourite not in items or self.chance.random() < 0.5:
            self._favourite = self.pick(items)
        return self._favourite

    def status(self, item):
        return self.oracle.rows[item.id]["status"]

    def word(self):
        self._words += 1
        return f"word{self._words}"

    def ask(self, shop, method, path, body=None):
        """The answer, or None for a refusal. Some POSTs are sent again, as after a lost answer."""
        headers = {"Idempotency-Key": self.word()}
        answer = shop.request(method, path, body, headers)
        require(answer.status_code < 500, 0, f"{method} {path} gave {answer.text}")
        if answer.status_code >= 300:
            self._trace(f"     {answer.json['message']}")
            return None
        if method == "POST" and self.chance.random() < 0.2:
            again = shop.request(method, path, body, headers)
            require(again.json == answer.json, 2, f"repeating {path} gave another answer")
        return answer.json

    def deliver(self, event):
        ok(self._webhooks.post(event))
        stored = self.world.rows("SELECT FROM events WHERE id = %s", event["id"])
        require(stored, 1, f"{event['type']} was acknowledged, and not stored")
        if event["type"] == "invoice.payment_failed":
            self.note_failures_heard()

    def note_failures_heard(self):
        """Of renewals, by a webhook or from the list of events that follows a sweep."""
        failures = "SELECT payload FROM events WHERE type = 'invoice.payment_failed'"
        for row in self.world.rows(failures):
            for buyer in self.ledger.buyers if "subscription_cycle" in row["payload"] else ():
                buyer.failure_heard |= buyer.id in row["payload"]

    def connect(self, shop, account):
        if account != shop.account:
            if account in self.ledger.revoked and ok(shop.get("/api/stripe"))["connected"]:
                path = f"/admin/creators/{shop.id}/stripe-account"
                ok(self.admin.put(path, {"stripe_account_id": account}), 400)
                return
            for item in self.ledger.items:
                if item.shop is shop:
                    item.selling, item.unopposed, item.set_in_stripe = False, {}, {}
            for buyer in self.ledger.buyers:
                buyer.stranded |= buyer.item.shop is shop
        self.ledger.owners[account] = shop
        self.admin.connect(shop, account)

    def live_buyers(self):
        for buyer in self.ledger.buyers:
            buyer.ended = self.subscription(buyer)["status"] == "canceled"
        return [buyer for buyer in self.ledger.buyers if not buyer.ended]

    def subscription(self, buyer):
        subscriptions = self.oracle.objects(buyer.account, "subscription")
        return next(found for found in subscriptions if found["id"] == buyer.id)

    def renew(self, buyer, pay=True):
        self.stripe.renew(buyer.account, buyer.id, pay)
        self.oracle.touched(buyer.account)
        [line] = self.subscription(buyer)["items"]["data"]
        buyer.renewals.append(line["current_period_start"])

    def bulk_ended(self, job, result):
        counted = result["succeeded"] + result["failed"]
        require(counted == len(job.items), 2, f"{len(job.items)} items were counted as {result}")
        refused = {error["id"] for error in result["errors"]}
        for item in job.items:
            if item.shop is not job.shop:
                require(item.id in refused, 6, f"a bulk action took another creator's {item.label}")
                continue
            item.jobs.remove(job)
            [row] = self.world.rows("SELECT shown_status FROM products WHERE id = %s", item.id)
            # A restore between its chunks can overtake a job, unless the product stayed deleted.
            undone = "SELECT FROM history WHERE product_id = %s AND action = 'undeleted'"
            final = job.outcome == "deleted" and not self.world.rows(undone, item.id)
            certain = item.id not in refused and (job.id is None or final)
            if certain or row["shown_status"] == job.outcome:
                item.status = job.outcome
            if item.id not in refused and not item.contested:
                done = "SELECT FROM history WHERE product_id = %s AND changes::text LIKE %s"
                took = self.world.rows(done, item.id, f"%{job.outcome[:-1]}%")
                require(took, 1, f"{item.label} was counted, but never {job.outcome}")


def _describe(call):
    how = " ".join(filter(None, [call.fault, call.replayed and "replayed"]))
    return f"\n       {call.account} {call.method} {call.path} {call.params} -> {call.status} {how}"
