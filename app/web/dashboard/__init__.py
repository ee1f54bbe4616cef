"""The creator dashboard: server-rendered pages over the same catalog functions as the API."""

from flask import Flask

from app.settings import settings
from app.web.dashboard import (
    bulk,
    connection,
    editor,
    fee_types,
    files,
    frame,
    job_wording,
    jobs,
    orders,
    overview,
    prices,
    product,
    selling,
    signin,
    text_changes,
    wording,
)

_PAGES = (
    signin,
    overview,
    product,
    editor,
    prices,
    selling,
    orders,
    bulk,
    jobs,
    files,
    fee_types,
    connection,
)


def register(app: Flask) -> None:
    """Add the dashboard to the application."""
    app.config.update(
        SESSION_COOKIE_NAME="shelfsync_session",
        SESSION_COOKIE_SAMESITE="Lax",  # Strict would sign out whoever comes back from Stripe.
        SESSION_COOKIE_SECURE=settings().public_url.startswith("https://"),
        WTF_CSRF_TIME_LIMIT=None,  # A form works for as long as its session.
    )
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        frame.TEMPLATE_GLOBALS, say=wording, tell=job_wording, text_changes=text_changes
    )
    dashboard = frame.blueprint()
    for module in _PAGES:
        dashboard.register_blueprint(module.routes)
    app.register_blueprint(dashboard)
