"""The path of one API call: key, account, limits, parameters, idempotency, faults, handler."""

import base64
import threading
import time
from collections import deque
from contextlib import ExitStack
from copy import deepcopy
from urllib.parse import unquote

from devstack.sandbox import idempotency
from devstack.sandbox.calls import Call
from devstack.sandbox.errors import ApiError, invalid, refused, server_error
from devstack.sandbox.faults import Fault, Faults, RateLimits, lock_timeout, rate_limited
from devstack.sandbox.messages import Reply, Request, error_reply, json_reply
from devstack.sandbox.params import Params, check_modelled, coerce, decode, decode_json
from devstack.sandbox.refusals import Refusals
from devstack.sandbox.render import list_object, parse_expand
from devstack.sandbox.resources import (
    accounts,
    accounts_v2,
    api_onboarding,
    card_payments,
    checkout,
    clocks,
    connect,
    coupons,
    customers,
    events,
    invoice_payments,
    invoices,
    meters,
    payment_links,
    payment_methods,
    payments,
    portal,
    prices,
    products,
    reversals,
    schedules,
    subscription_routes,
    tax,
    usage,
    webhook_endpoints,
)
from devstack.sandbox.routing import Page, Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Store, new_id

RESOURCES = (
    accounts,
    accounts_v2,
    api_onboarding,
    card_payments,
    checkout,
    clocks,
    connect,
    coupons,
    customers,
    events,
    invoice_payments,
    invoices,
    meters,
    payment_links,
    payment_methods,
    payments,
    portal,
    prices,
    products,
    reversals,
    schedules,
    subscription_routes,
    tax,
    usage,
    webhook_endpoints,
)
ROUTES: dict[str, Route] = {route.request: route for m in RESOURCES for route in m.ROUTES}
CALLS_KEPT = 100_000


def find_route(method: str, path: str) -> tuple[Route | None, list[str]]:
    """The route and the id in its path, if it has one."""
    if route := ROUTES.get(f"{method} {path}"):
        return route, []
    parts = path.split("/")
    for index in range(3, min(len(parts), 5)):
        template = "/".join([*parts[:index], "{id}", *parts[index + 1 :]])
        if parts[index] and (route := ROUTES.get(f"{method} {template}")):
            return route, [unquote(parts[index])]
    return None, []


class Api:
    def __init__(self, store: Store, secret_key: str, base_url: str) -> None:
        self.store = store
        self.base_url = base_url
        self.keys = idempotency.Keys(store)
        self.faults = Faults()
        self.refusals = Refusals()
        self.rate_limits = RateLimits()
        self.latency_seconds = 0.0
        self.calls: deque[Call] = deque(maxlen=CALLS_KEPT)
        self.stopping = threading.Event()
        basic = base64.b64encode(f"{secret_key}:".encode()).decode()
        self._credentials = (f"Bearer {secret_key}", f"Basic {basic}")
        with store.transaction():
            accounts.add_onboarded(self.scope(), store.platform)

    def scope(self, account: str | None = None) -> Scope:
        """A scope for changes that no API request made."""
        return Scope(self.store, account or self.store.platform, self.base_url)

    def handle(self, request: Request) -> Reply | None:
        """Answer a call, or return None to close the connection without a reply."""
        route, ids = find_route(request.method, request.path)
        headers = request.headers
        account = headers.get("stripe-account") or headers.get("stripe-context")
        call = Call(
            op=route.op if route else "unknown",
            method=request.method,
            path=request.path,
            account=account or self.store.platform,
            idempotency_key=headers.get("idempotency-key"),
            at=time.time(),
        )
        honours_keys = request.method == "POST" and request.path.startswith(("/v1/", "/v2/"))
        key = call.idempotency_key if honours_keys else None
        scope = Scope(self.store, call.account, self.base_url, new_id("req"), key)
        self._wait(self.latency_seconds / 2)
        fault = None
        try:
            route = self._admit(request, route, scope, call)
            with ExitStack() as held:
                replay = self._claim_key(scope, call, held)
                fault = self.faults.take(call.op, call.account, replay is not None)
                call.fault = fault.how if fault else None
                if call.fault == "lose_request":
                    self.calls.append(call)
                    return None
                self._interfere(fault)
                call.replayed = replay is not None
                reply = replay or self._execute(route, ids, scope, call)
        except ApiError as error:
            reply = error_reply(error)
        call.status = reply.status
        self.calls.append(call)
        stall = fault.seconds if fault and fault.how == "stall" else 0
        self._wait(self.latency_seconds / 2 + stall)
        reply.headers["Request-Id"] = str(scope.request_id)
        if reply.status == 500 and key and not _is_v2(call):
            reply.headers["Stripe-Should-Retry"] = "false"  # The key would only replay it.
        return None if call.fault == "lose_reply" else reply

    def _wait(self, seconds: float) -> None:
        if seconds and self.stopping.wait(seconds):
            raise ConnectionAbortedError

    def _admit(self, request: Request, route: Route | None, scope: Scope, call: Call) -> Route:
        """The checks that come before execution. No idempotency key remembers their failures."""
        if request.headers.get("authorization") not in self._credentials:
            raise ApiError(401, "Invalid API Key provided.")
        if route is None:
            raise ApiError(404, f"Unrecognized request URL ({request.method}: {request.path}).")
        # Logged as sent, if typing them fails.
        if _is_v2(call):
            call.params = decode(request.query) | decode_json(request.body)
        else:
            call.params = decode(request.form)
        call.params = coerce(route.shape, call.params)
        with self.store.transaction():
            accounts.reachable(scope, scope.account)
        self.refusals.check_permission(call)
        if too_fast := self.rate_limits.refusal(call.account, call.op):
            raise too_fast
        check_modelled(call.params, f"expand {route.models}")
        return route

    def _claim_key(self, scope: Scope, call: Call, held: ExitStack) -> Reply | None:
        key = scope.idempotency_key
        if not key:
            return None
        if len(key) > 255:
            raise invalid("An idempotency key can have up to 255 characters.")
        held.enter_context(self.keys.hold(scope.account, key))
        return self.keys.recall(scope.account, key, idempotency.fingerprint(call.path, call.params))

    def _interfere(self, fault: Fault | None) -> None:
        if fault is None:
            return
        if fault.how == "rate_limit":
            raise rate_limited("global-rate")
        if fault.how == "lock_timeout":
            raise lock_timeout()
        if fault.how == "delay":
            self._wait(fault.seconds)

    def _execute(self, route: Route, ids: list[str], scope: Scope, call: Call) -> Reply:
        with self.store.transaction():
            try:
                if call.fault == "error_before":
                    raise server_error()
                if call.fault == "reject":
                    raise refused("The sandbox was told to reject this request.")
                self.refusals.check_platform(call)
                self.refusals.check_fields(call, ids)
                with self.store.transaction():
                    reply = _run(route, ids, scope, call.params, call.path)
            except ApiError as error:
                if not error.stored:
                    raise
                reply = error_reply(error)
            sent = error_reply(server_error()) if call.fault == "error_after" else reply
            # v2 replays no failure: a resend runs again, or gets what the first run made.
            kept = reply if _is_v2(call) else sent
            if scope.idempotency_key and (kept.status == 200 or not _is_v2(call)):
                request = idempotency.fingerprint(call.path, call.params)
                self.keys.remember(scope.account, scope.idempotency_key, request, kept)
        return sent


def _is_v2(call: Call) -> bool:
    return call.path.startswith("/v2/")


def _run(route: Route, ids: list[str], scope: Scope, params: Params, path: str) -> Reply:
    params = deepcopy(params)  # Handlers build objects out of these, and the log keeps them.
    expand = parse_expand(route.kind, params.pop("expand", []), route.op.endswith(".list"))
    result = route.handler(scope, params, *ids)
    if isinstance(result, ApiError):
        return error_reply(result)
    if isinstance(result, Page):
        data = [scope.show(route.kind, obj, expand) for obj in result.data]
        return json_reply(list_object(data, path, result.has_more))
    return json_reply(scope.show(route.kind, result, expand))
