"""One account's view of the store during one request, and the events that the request causes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from stripe import api_version

from devstack.sandbox.errors import missing
from devstack.sandbox.render import Expansion, previous_attributes, render
from devstack.sandbox.store import Obj, Store, Tag, new_id

# The id under which the platform lists the endpoint that events are delivered to.
DELIVERING_ENDPOINT = "we_sandbox"
# Stripe dates these by the real time, even when a test clock caused them.
_OFF_THE_CLOCK = ("charge", "event", "payment_intent")


def hears(endpoint: Obj, type: str) -> bool:
    return endpoint["status"] == "enabled" and not {"*", type}.isdisjoint(
        endpoint["enabled_events"]
    )


@dataclass(frozen=True)
class Scope:
    store: Store
    account: str
    base_url: str
    request_id: str | None = None
    idempotency_key: str | None = None
    frozen_time: int | None = None  # A test clock's.

    def of(self, account: str) -> "Scope":
        return replace(self, account=account)

    @property
    def platform(self) -> "Scope":
        return self.of(self.store.platform)

    def at_clock_of(self, customer_id: str | None) -> "Scope":
        """This scope in the customer's own time, if they are on a test clock."""
        customer = self.find("customer", customer_id) if customer_id else None
        if not (customer and customer["test_clock"]):
            return self
        clock = self.get("test_clock", customer["test_clock"])
        return replace(self, frozen_time=clock["frozen_time"])

    def now(self) -> int:
        return int(self.store.now()) if self.frozen_time is None else self.frozen_time

    def new(self, object: str, prefix: str) -> Obj:
        """The fields that every new object starts with."""
        return {
            "id": new_id(prefix),
            "object": object,
            "created": int(self.store.now()) if object in _OFF_THE_CLOCK else self.now(),
            "livemode": self.store.livemode,
        }

    def find(self, kind: str, id: str) -> Obj | None:
        return self.store.get(self.account, kind, id)

    def get(self, kind: str, id: str, param: str | None = None) -> Obj:
        obj = self.find(kind, id)
        if obj is None:
            raise missing(kind, id, param)
        return obj

    def scan(self, kind: str, tag: Tag | None = None) -> Iterator[Obj]:
        return self.store.scan(self.account, kind, tag)

    def put(self, kind: str, obj: Obj) -> None:
        self.store.put(self.account, kind, obj)

    def delete(self, kind: str, id: str) -> None:
        self.store.delete(self.account, kind, id)

    def show(self, kind: str, obj: Obj, expand: Expansion | None = None) -> Obj:
        return render(self.find, kind, obj, expand or {})

    def add(self, kind: str, obj: Obj, event: str) -> Obj:
        self.put(kind, obj)
        self.emit(event, self.show(kind, obj))
        return obj

    def change(self, kind: str, obj: Obj, event: str) -> Obj:
        """Save an edited object. An edit that changes nothing sends no event."""
        stored = self.get(kind, obj["id"])
        if obj != stored:
            if "updated" in obj:
                obj["updated"] = self.now()
            self.put(kind, obj)
            self.emit_change(event, self.show(kind, stored), self.show(kind, obj))
        return obj

    def emit_change(self, type: str, old: Obj, new: Obj) -> None:
        if previous := previous_attributes(old, new):
            self.emit(type, new, previous)

    def emit(self, type: str, shown: Obj, previous: Obj | None = None) -> None:
        account = self.store.get(self.store.platform, "account", self.account)
        if self.account == self.store.platform or account is None:
            return
        data = {"object": shown} | ({"previous_attributes": previous} if previous else {})
        event = self.new("event", "evt") | {
            "api_version": api_version,
            "data": data,
            "pending_webhooks": 1,
            "request": {"id": self.request_id, "idempotency_key": self.idempotency_key},
            "type": type,
        }
        self.put("event", event)
        # A Connect endpoint hears only from accounts that are connected right now.
        endpoint = self.store.get(self.store.platform, "webhook_endpoint", DELIVERING_ENDPOINT)
        if not account["_revoked"] and (endpoint is None or hears(endpoint, type)):
            self.store.queue_event(self.account, event | {"account": self.account})
