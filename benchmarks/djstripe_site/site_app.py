"""The smallest Django site that serves dj-stripe's webhook. Run it as a script to set it up.

It runs in its own environment, in which nothing of Shelfsync is installed.
"""

import os
from urllib.parse import urlsplit

import django
import stripe
import stripe._stripe_client
from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.urls import include, path

SANDBOX = os.environ["STRIPE_API_BASE"]
_BASES = ("api_base", "connect_api_base", "upload_api_base", "meter_events_api_base")

# STRIPE_API_HOST moves only `api_base`, and a StripeClient ignores even that.
for base in _BASES:
    setattr(stripe, base, SANDBOX)
    setattr(stripe._stripe_client, f"DEFAULT_{base.upper()}", SANDBOX)

_database = urlsplit(os.environ["DATABASE_URL"])
settings.configure(
    SECRET_KEY=os.environ["SECRET_KEY"],
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "djstripe"],
    # Tables are made straight from the models: replaying dj-stripe's migrations takes a minute.
    MIGRATION_MODULES=dict.fromkeys(["contenttypes", "auth", "djstripe"]),
    # Sets Content-Length. No other middleware runs.
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    DATABASES={
        "default": {
            "ENGINE": "django.db.backends.postgresql",
            "HOST": _database.hostname,
            "PORT": _database.port,
            "USER": _database.username,
            "PASSWORD": _database.password,
            "NAME": _database.path.lstrip("/"),
            "CONN_MAX_AGE": None,
        }
    },
    LOGGING={
        "version": 1,
        "disable_existing_loggers": False,
        "handlers": {"stderr": {"class": "logging.StreamHandler"}},
        "root": {"handlers": ["stderr"], "level": "ERROR"},
    },
    STRIPE_API_HOST=SANDBOX,
    STRIPE_LIVE_MODE=False,
    STRIPE_TEST_SECRET_KEY=os.environ["STRIPE_SECRET_KEY"],
    DJSTRIPE_FOREIGN_KEY_TO_FIELD="id",
)
django.setup()


def _refuse_all_but_the_sandbox() -> None:
    client = stripe.StripeClient(settings.STRIPE_TEST_SECRET_KEY)
    used = {getattr(stripe, base) for base in _BASES}
    used |= set(client._requestor._options.base_addresses.values())
    if used != {SANDBOX} or urlsplit(SANDBOX).hostname != "127.0.0.1":
        raise SystemExit(f"dj-stripe would call {sorted(used)}, not only the sandbox")


_refuse_all_but_the_sandbox()
urlpatterns = [path("stripe/", include("djstripe.urls", namespace="djstripe"))]
application = get_wsgi_application()

if __name__ == "__main__":
    from djstripe.models import WebhookEndpoint

    call_command("migrate", run_syncdb=True, verbosity=0)
    WebhookEndpoint.objects.create(
        id="we_benchmark",
        djstripe_uuid=os.environ["ENDPOINT_UUID"],
        secret=os.environ["STRIPE_WEBHOOK_SECRET"],
        enabled_events=["*"],
        status="enabled",
        livemode=False,
    )
