"""Sends the calls of a `./dev rehearse --record` file to a new sandbox, and compares the answers.

The sandbox may leave out fields that Stripe has. What it does show must be what Stripe showed.
"""

import json
from contextlib import closing, suppress

from app.events.handlers import HANDLERS
from devstack.rehearsal.recording import ID, REDACTED
from devstack.sandbox.api import Api, find_route
from devstack.sandbox.errors import ApiError
from devstack.sandbox.messages import Request
from devstack.sandbox.resources import accounts, checkout_payment
from devstack.sandbox.store import Store

KEY = "sk_test_replay"
TIMES_FROM, TIMES_WITHIN = 1_500_000_000, 300


def differences(record):
    """One line for each way in which the sandbox is unlike the recorded Stripe."""
    entries = [json.loads(line) for line in record.read_text().splitlines()]
    entries = list(filter(is_about_stripes_rules, entries))
    # A read that is repeated may have been waiting for Stripe, so only the last one counts.
    last_reads = {(each["path"], each["sent"]): each for each in entries}
    with closing(Store(None, livemode=False)) as store:
        replay = Replay(store)
        for entry in entries:
            with store.transaction():
                store.advance_clock(entry["at"] - store.now())
            if entry["path"] == "/v1/events":
                replay.events(entry)
            else:
                counts = (
                    entry["method"] != "GET" or last_reads[entry["path"], entry["sent"]] is entry
                )
                replay.call(entry, counts)
    # A record leaves out the events that are about the account itself.
    unsent = replay.types_in_sandbox - replay.types_in_stripe - {"account.updated"}
    replay.found |= {f"{type}: only the sandbox sends it" for type in unsent & HANDLERS.keys()}
    return sorted(replay.found)


def is_about_stripes_rules(entry):
    """Not an outage, a limit, or the kind of account that this one platform cannot make."""
    if entry["path"] in ("/v1/accounts", "/v2/core/accounts"):
        return entry["status"] == 200
    return 200 <= entry["status"] < 500 and entry["status"] not in (409, 429)


def is_id(value):
    return isinstance(value, str) and ID.fullmatch(value)


def pairs(theirs, ours, path=""):
    """Each value that the sandbox shows, with its place and Stripe's. `...` is an absent one."""
    if isinstance(theirs, dict) and isinstance(ours, dict):
        for name in ours:
            yield from pairs(theirs.get(name, ...), ours[name], f"{path}.{name}".lstrip("."))
    elif isinstance(theirs, list) and isinstance(ours, list) and len(theirs) == len(ours):
        for their_item, our_item in zip(theirs, ours, strict=True):
            yield from pairs(their_item, our_item, f"{path}[]")
    else:
        yield path, theirs, ours


def worded(value):
    """Without ids and times, so that a difference reads the same in each replay."""
    if value is ...:
        return "no such field"
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, dict):
        return "an object"
    return "an id" if is_id(value) else "a time" if is_time(value) else json.dumps(value)


def is_time(value):
    return isinstance(value, int) and value > TIMES_FROM


class Replay:
    def __init__(self, store):
        self.api = Api(store, KEY, "http://127.0.0.1")
        self.ids = {}  # The sandbox's, by the record's.
        self.found = set()
        self.types_in_stripe, self.types_in_sandbox = set(), set()

    def scope(self, entry):
        if entry["account"] and entry["account"] not in self.ids:  # Given with --account.
            self.ids[entry["account"]] = accounts.add_onboarded(self.api.scope())["id"]
        return self.api.scope(self.ids.get(entry["account"]))

    def ours(self, text):
        return ID.sub(lambda found: self.ids.get(found[0], found[0]), text)

    def call(self, entry, counts):
        method, path, sent = entry["method"], self.ours(entry["path"]), self.ours(entry["sent"])
        with self.api.store.transaction():
            scope = self.scope(entry)
        headers = {"authorization": f"Bearer {KEY}", "stripe-account": scope.account}
        if entry["idempotency_key"]:
            headers["idempotency-key"] = self.ours(entry["idempotency_key"])
        query, body = ("", sent) if method == "POST" else (sent, "")
        answer = self.api.handle(Request(method, path, query.encode(), body.encode(), headers))
        route, ids = find_route(method, path)
        op = route.op if route else f"{method} {ID.sub('{id}', path)}"
        theirs, ours = entry["reply"], json.loads(answer.body)
        if outcome(entry["status"], theirs) != outcome(answer.status, ours):
            if counts:
                said = outcome(entry["status"], theirs), outcome(answer.status, ours)
                self.found.add("{}: Stripe answers {}, and the sandbox {}".format(op, *said))
        elif answer.status == 200 and theirs:
            self.compare(op, theirs, ours, lambda *values: not counts or self.is_same(*values))
        if route and route.kind == "payment_page" and entry["status"] != 200:
            with suppress(ApiError), self.api.store.transaction():
                checkout_payment.complete(scope, *ids)  # As someone then did by hand.

    def events(self, entry):
        """Stripe takes smaller steps than the sandbox, so only an event's fields are compared."""
        with self.api.store.transaction():
            scope = self.scope(entry)
            unmet = list(scope.scan("event"))
        self.types_in_sandbox |= {event["type"] for event in unmet}
        for theirs in reversed(entry["reply"]["data"]):
            type, taken = theirs["type"], set(self.ids.values())
            self.types_in_stripe.add(type)
            alike = (each for each in unmet if each["type"] == type and each["id"] not in taken)
            about = theirs["data"]["object"]
            ours = next((e for e in alike if self.can_be(about, e["data"]["object"], taken)), None)
            if ours:
                self.ids[theirs["id"]] = ours["id"]
                self.compare(type, about, ours["data"]["object"], lambda its, _: its is not ...)
            elif type in HANDLERS:
                self.found.add(f"{type}: Stripe sent one that the sandbox did not")

    def can_be(self, theirs, ours, taken):
        return all(
            self.ids[its] == mine if its in self.ids else mine not in taken
            for _, its, mine in pairs(theirs, ours)
            if is_id(its) and is_id(mine)
        )

    def compare(self, what, theirs, ours, agree):
        for path, its, mine in pairs(theirs, ours):
            if is_id(its) and isinstance(mine, str):
                self.ids.setdefault(its, mine)
            if not agree(its, mine):
                self.found.add(
                    f"{what} {path}: Stripe has {worded(its)}, the sandbox {worded(mine)}"
                )

    def is_same(self, theirs, ours):
        if is_time(theirs) and is_time(ours):
            return abs(theirs - ours) <= TIMES_WITHIN
        if theirs == REDACTED:
            return ours is not None
        return ours == (self.ours(theirs) if isinstance(theirs, str) else theirs)


def outcome(status, reply):
    code = reply.get("error", {}).get("code")
    return f"{status} {code}" if code else str(status)
