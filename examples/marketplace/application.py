"""Assembling the platform."""

import secrets

import requests
from flask import Flask, render_template
from flask_wtf import CSRFProtect
from werkzeug.exceptions import HTTPException

from examples.marketplace import pages, webhooks
from examples.marketplace.shelfsync import Refused, Shelfsync
from examples.marketplace.store import Store


def create_app(shelfsync: Shelfsync, store: Store, webhook_secret: str) -> Flask:
    app = Flask(__name__)
    if not store.setting("cookie_key"):
        store.save_setting("cookie_key", secrets.token_hex(32))
    app.config.update(
        SECRET_KEY=store.setting("cookie_key"),
        SESSION_COOKIE_NAME="marketplace_session",
        SESSION_COOKIE_SAMESITE="Lax",
        TRUSTED_HOSTS=["127.0.0.1", "localhost"],  # It has no login, so it is for this machine.
    )
    signed = webhooks.routes(shelfsync, store, webhook_secret)
    CSRFProtect(app).exempt(signed)
    app.register_blueprint(signed)
    app.register_blueprint(pages.routes(shelfsync, store))

    @app.errorhandler(Refused)
    def refused(error: Refused) -> tuple[str, int]:
        return _problem(str(error), error.status)

    @app.errorhandler(requests.RequestException)
    def unreachable(_error: requests.RequestException) -> tuple[str, int]:
        return _problem("Shelfsync is not answering. Is ./dev running?", 502)

    @app.errorhandler(403)
    def locked(error: HTTPException) -> tuple[str, int]:
        return _problem(str(error.description), 403)

    return app


def _problem(message: str, status: int) -> tuple[str, int]:
    return render_template("problem.html", message=message), status
