"""Assembling the Flask application."""

import random
import re
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import structlog
from flask import Flask, Request, Response, request
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface, SessionMixin
from flask_openapi import Info, OpenAPI

from app import logs
from app.settings import settings
from app.web import admin, compat, connect, dashboard, health, openapi, parsing, webhooks
from app.web.api import bulk, connection, events, fees, files, prices, products, sales
from app.web.replies import ErrorView, error_reply

log = structlog.get_logger()

_REQUEST_ID = re.compile(r"[A-Za-z0-9._-]{8,200}")

_DOCUMENTED = [
    products.api,
    prices.api,
    bulk.api,
    files.api,
    fees.api,
    sales.api,
    connection.api,
    admin.api,
    events.api,
    *compat.APIS,
]
_OTHERS = [
    webhooks.routes,
    connect.routes,
    health.routes,
    openapi.routes,
]


def create_app() -> OpenAPI:
    logs.configure()
    app = _App(
        __name__,
        info=Info(title="Shelfsync", version=version("shelfsync")),
        security_schemes={
            "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
            "bearer": {"type": "http", "scheme": "bearer"},
        },
        validation_error_status=400,
        validation_error_model=ErrorView,
        doc_ui=False,
        static_folder=None,
    )
    app.openapi_version = "3.1.0"
    app.url_map.strict_slashes = False
    app.url_map.merge_slashes = False
    app.config["SECRET_KEY"] = settings().secret_key.get_secret_value()
    app.config["MAX_CONTENT_LENGTH"] = parsing.MAX_BODY_BYTES
    for api in _DOCUMENTED:
        app.register_api(api)
    for routes in _OTHERS:
        app.register_blueprint(routes)
    dashboard.register(app)
    openapi.complete(app)
    app.session_interface = _Sessions()
    app.before_request(_begin)
    app.after_request(_end)
    app.register_error_handler(Exception, error_reply)
    return app


class _App(OpenAPI):
    def ensure_sync(self, func: Callable[..., Any]) -> Callable[..., Any]:
        """Nothing here is async, so Flask need not inspect each view and hook on each request."""
        return func


class _Sessions(SecureCookieSessionInterface):
    """No signer and no cookie settings for API calls and webhooks, which have no session."""

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        if "HTTP_COOKIE" not in request.environ:
            return self.session_class()
        return super().open_session(app, request)

    def save_session(self, app: Flask, session: SessionMixin, response: Response) -> None:
        if session or session.accessed or session.modified:
            super().save_session(app, session, response)


def _begin() -> None:
    environ = request.environ
    given = environ.get("HTTP_X_REQUEST_ID", "")
    logs.request_id.set(given if _REQUEST_ID.fullmatch(given) else random.randbytes(16).hex())
    environ["shelfsync.began"] = time.monotonic()


def _end(response: Response) -> Response:
    response.headers.add("X-Request-Id", logs.request_id.get() or "")
    response.headers.add("X-Content-Type-Options", "nosniff")
    environ, rule = request.environ, request.url_rule
    if not (rule and rule.endpoint.startswith("health.")):
        # The route's pattern, not the URL, which may hold a login token or a creator's text.
        log.info(
            "request",
            method=environ["REQUEST_METHOD"],
            route=rule.rule if rule else None,
            status=response.status_code,
            ms=round((time.monotonic() - environ["shelfsync.began"]) * 1000, 1),
        )
    return response
