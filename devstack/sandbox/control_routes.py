"""The `/_sandbox/...` routes. Each takes a JSON object of its function's keyword arguments."""

import inspect
import json
import time
from collections.abc import Callable, Collection
from typing import Any, get_args

from devstack.sandbox.api import ROUTES, Api
from devstack.sandbox.delivery import Delivery, Mode
from devstack.sandbox.errors import ApiError, invalid
from devstack.sandbox.faults import Fault, How, RateLimits
from devstack.sandbox.messages import Reply, Request, json_reply
from devstack.sandbox.refusals import Platform, Refusals, RefusedField
from devstack.sandbox.render import EVERY_CURRENCY
from devstack.sandbox.resources import (
    accounts,
    checkout,
    checkout_payment,
    history,
    lifecycle,
    payment_links,
    portal,
    prices,
    reversals,
    schedules,
    single_invoices,
    tax,
    webhook_endpoints,
)
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

OPS = {"*"} | {route.op for route in ROUTES.values()}
KINDS = {route.kind for route in ROUTES.values()}
EVERYTHING_STORED: Obj = {
    "tiers": {},
    "line_items": {},
    "payments": {},
    "currency_options": {EVERY_CURRENCY: {"tiers": {}}},
}
PRODUCT_FIELDS = {
    name
    for route in ROUTES.values()
    if route.op in ("product.create", "product.update")
    for name in route.models.split()
}

# Changes to one account that no API call can make, and the kind of object each returns.
ACTIONS: dict[str, tuple[Callable[..., Obj | None], str]] = {
    "edit_account": (accounts.edit, "account"),
    "edit_price": (prices.edit_amount, "price"),
    "plant_price": (prices.plant, "price"),
    "delete_price": (prices.delete, "price"),
    "subscribe": (lifecycle.subscribe, "subscription"),
    "set_subscription": (lifecycle.set_subscription, "subscription"),
    "open_payment_link": (payment_links.open_link, checkout.KIND),
    "add_history": (history.add, "invoice"),
    "send_invoice": (single_invoices.send, "invoice"),
    "complete_checkout": (checkout_payment.complete, checkout.KIND),
    "settle_checkout": (checkout_payment.settle, checkout.KIND),
    "refund": (reversals.refund, "refund"),
    "fail_refund": (reversals.fail_refund, "refund"),
    "dispute": (reversals.dispute, "dispute"),
    "close_dispute": (reversals.close_dispute, "dispute"),
    "appeal_dispute": (reversals.appeal_dispute, "dispute"),
    "set_tax": (tax.set_up, tax.KIND),
    "save_portal_settings": (portal.save_settings, portal.CONFIGURATION),
    "cancel_in_portal": (portal.cancel, "subscription"),
    "add_phase": (schedules.add_later_phase, schedules.KIND),
    "renew": (lifecycle.renew, "invoice"),
    "finalize_invoice": (lifecycle.finalize_invoice, "invoice"),
    "pay_invoice": (lifecycle.pay_invoice, "invoice"),
}


def _check_choice(given: str, known: Collection[str], what: str) -> None:
    # A misspelt fault would never fire, and its test would pass without it.
    if given not in known:
        raise invalid(f"Unknown {what} {given}: use one of {', '.join(sorted(known))}.", what)


class ControlRoutes:
    def __init__(self, api: Api, delivery: Delivery) -> None:
        self._api, self._store, self._delivery = api, api.store, delivery
        self._routes: dict[str, Callable[..., object]] = {
            "GET health": lambda: {"status": "ok"},
            "GET platform": lambda: {"id": api.store.platform},
            "GET pending_events": delivery.pending,
            "POST accounts": self._create_account,
            "POST revoke": self._revoke,
            "POST authorize": self._authorize,
            "POST finish_onboarding": self._finish_onboarding,
            "POST calls": self._calls,
            "POST clear_calls": lambda: api.calls.clear(),
            "POST fail": self._fail,
            "POST clear_faults": self._clear_faults,
            "POST platform": self._set_platform,
            "POST deny_permission": self._deny_permission,
            "POST refuse_field": self._refuse_field,
            "POST latency": self._set_latency,
            "POST rate_limits": self._set_rate_limits,
            "POST forget_keys": api.keys.forget,
            "POST advance_clock": self._advance_clock,
            "POST objects": self._objects,
            "POST take_events": delivery.take,
            "POST delivery": lambda **mode: delivery.set_mode(Mode(**mode)),
            "POST webhook": self.set_webhook,
            "POST act": self._act,
        }

    def handle(self, request: Request) -> Reply:
        route = self._routes.get(f"{request.method} {request.path.removeprefix('/_sandbox/')}")
        if route is None:
            raise ApiError(404, f"No sandbox control at {request.method} {request.path}.")
        try:
            arguments = json.loads(request.body or b"{}")
            inspect.signature(route).bind(**arguments)
        except (TypeError, ValueError) as error:
            raise invalid(f"Bad arguments: {error}") from None
        return json_reply(route(**arguments))

    def set_webhook(self, url: str | None, secret: str, events: list[str] | None = None) -> None:
        with self._store.transaction():
            webhook_endpoints.list_delivering(self._api.scope(), url or None, events)
            self._delivery.set_endpoint(url, secret)

    def _scope(self, account: str) -> Scope:
        self._api.scope().get("account", account)
        return self._api.scope(account)

    def _create_account(self, id: str | None = None) -> Obj:
        with self._store.transaction():
            return {"id": accounts.add_onboarded(self._api.scope(), id)["id"]}

    def _revoke(self, account: str, event: bool = True) -> None:
        with self._store.transaction():
            accounts.revoke(self._api.scope(), account, event)

    def _authorize(self, account: str) -> None:
        with self._store.transaction():
            accounts.authorize(self._api.scope(), account)

    def _finish_onboarding(self, account: str) -> None:
        with self._store.transaction():
            accounts.finish_onboarding(self._api.scope(), account)

    def _calls(self, account: str | None = None) -> list[Obj]:
        return [vars(call) for call in self._api.calls.copy() if account in (None, call.account)]

    def _fail(
        self,
        op: str,
        how: How,
        times: int = 1,
        skip: int = 0,
        account: str | None = None,
        seconds: float = 0,
    ) -> None:
        _check_choice(op, OPS, "op")
        _check_choice(how, get_args(How), "fault")
        if times > 0:
            self._api.faults.add(Fault(op, how, times, skip, account, seconds))

    def _clear_faults(self) -> None:
        self._api.faults.clear()
        self._api.refusals = Refusals()

    def _set_platform(self, kind: Platform) -> None:
        _check_choice(kind, get_args(Platform), "platform")
        self._api.refusals.platform = kind

    def _deny_permission(self, permission: str, with_code: bool = True) -> None:
        known = [f"{kind}.{access}" for kind in KINDS for access in ("read", "write")]
        _check_choice(permission, known, "permission")
        self._api.refusals.denied[permission] = with_code

    def _refuse_field(
        self, account: str, name: str, value: object, product_id: str | None, with_param: bool
    ) -> None:
        _check_choice(name, PRODUCT_FIELDS, "field")
        self._api.refusals.fields.append(RefusedField(account, name, value, product_id, with_param))

    def _set_latency(self, seconds: float) -> None:
        self._api.latency_seconds = float(seconds)

    def _set_rate_limits(
        self, per_account: int | None = None, per_endpoint: int | None = None
    ) -> None:
        self._api.rate_limits = RateLimits(per_account, per_endpoint)

    def _advance_clock(self, seconds: float) -> float:
        with self._store.transaction():
            self._store.advance_clock(seconds)
            for account in self._store.accounts_with(checkout.KIND, ("status", "open")):
                checkout.expire_due(self._api.scope(account))
            return self._store.now()

    def _objects(self, account: str, kind: str) -> list[Obj]:
        _check_choice(kind, KINDS, "kind")
        with self._store.transaction():
            scope = self._scope(account)
            return [scope.show(kind, obj, EVERYTHING_STORED) for obj in scope.scan(kind)]

    def _act(self, action: str, account: str, **arguments: Any) -> Obj | None:
        if action not in ACTIONS:
            raise invalid(f"Unknown action {action}.", "action")
        if action == "renew":
            self._wait_out_second(account, arguments["id"])
        function, kind = ACTIONS[action]
        with self._store.transaction():
            scope = self._scope(account)
            result = function(scope, **arguments)
            return scope.show(kind, result, EVERYTHING_STORED) if result else None

    def _wait_out_second(self, account: str, subscription_id: str) -> None:
        """Usage has whole-second times, so a metered period can only end on a fresh second."""
        with self._store.transaction():
            items = self._scope(account).get("subscription", subscription_id)["items"]
        if any("quantity" not in item for item in items):
            time.sleep(1.001 - self._store.now() % 1)
