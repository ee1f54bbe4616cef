"""The demo creator of a sandbox stack, made with the commands and routes that anyone has."""

import json
import subprocess
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import psycopg
import requests

from devstack.environment import child_environment
from devstack.errors import StackError
from devstack.files import write_private
from devstack.sandbox.control import Control

PRODUCTS: list[dict[str, Any]] = [
    {
        "name": "Watercolour Brush Pack",
        "description": "Forty brushes, scanned from real paper.",
        "price": "19.00",
        "product_type": "one_time",
        "category": "Downloads",
        "tags": ["brushes", "watercolour"],
    },
    {
        "name": "Studio Membership",
        "description": "A new lesson every week, and a monthly critique.",
        "price": "12.50",
        "currency": "eur",
        "product_type": "subscription",
        "billing_interval": "month",
        "trial_period_days": 14,
        "features": ["Weekly lessons", "Monthly critique"],
        "category": "Memberships",
    },
    {
        "name": "Kyoto Sketchbook",
        "description": "Eighty pages of temples and side streets.",
        "price": "2400",
        "currency": "jpy",
        "product_type": "one_time",
        "category": "Books",
    },
    {
        "name": "Portrait Masterclass",
        "description": "A draft: not on sale yet.",
        "price": "149.00",
        "product_type": "one_time",
        "active": False,
        "category": "Courses",
    },
    {
        "name": "Monthly Reference Pack",
        "description": "Two hundred new photographs to draw from, each month.",
        "price": "6.00",
        "product_type": "subscription",
        "billing_interval": "month",
        "category": "Memberships",
    },
]
# Each is a buyer, and the name of what they buy.
SALES = [
    ("buyer1", "Watercolour Brush Pack"),
    ("buyer2", "Watercolour Brush Pack"),
    ("buyer2", "Monthly Reference Pack"),
    ("buyer3", "Kyoto Sketchbook"),
    ("buyer4", "Monthly Reference Pack"),
    ("buyer3", "Studio Membership"),
]
_SYNC_SECONDS = 60


def local_session() -> requests.Session:
    session = requests.Session()
    session.trust_env = False  # No proxy and no .netrc for our own loopback servers.
    return session


class Demo(NamedTuple):
    creator_id: str
    api_key: str
    is_new: bool


def ensure_creator(settings: Mapping[str, str], record: Path) -> Demo:
    """Needs no web server, so the key can be in the settings file before anything answers."""
    if record.exists():
        creator_id, api_key = record.read_text(encoding="utf-8").split()
        url = "postgresql://" + settings["DATABASE_URL"].partition("://")[2]
        with psycopg.connect(url) as database:
            if database.execute("SELECT FROM creators WHERE id = %s", [creator_id]).rowcount:
                return Demo(creator_id, api_key, is_new=False)
    account = Control(settings["STRIPE_API_BASE"]).create_account()
    arguments = ["creators", "create", "--name", "Demo Studio", "--stripe-account", account]
    made = subprocess.run(
        [sys.executable, "-m", "app.cli", *arguments],
        env=child_environment(settings),
        cwd=record.parent,
        capture_output=True,
        text=True,
    )
    if made.returncode:
        raise StackError(f"Could not make the demo creator: {made.stderr}")
    creator = json.loads(made.stdout)
    write_private(record, f"{creator['id']} {creator['api_key']}")
    return Demo(creator["id"], creator["api_key"], is_new=True)


def open_shop(url: str, admin_key: str, demo: Demo) -> str:
    """Stock a new demo's catalog, and return a link into its dashboard."""
    for product in PRODUCTS if demo.is_new else ():
        _call(f"{url}/api/products", demo.api_key, product)
    return str(_call(f"{url}/admin/creators/{demo.creator_id}/login-link", admin_key, {})["url"])


def make_sales(url: str, sandbox_url: str, demo: Demo) -> None:
    """Pay for a few checkouts in the sandbox, whose webhooks then make the orders."""
    deadline = time.monotonic() + _SYNC_SECONDS
    while _call(f"{url}/api/stats", demo.api_key)["sync"]["pending"]:
        if time.monotonic() > deadline:
            print("The demo has no sales, because its products did not sync in time.", flush=True)
            return
        time.sleep(0.1)
    account = _call(f"{url}/api/stripe", demo.api_key)["stripe_account_id"]
    ids = {p["name"]: p["id"] for p in _call(f"{url}/api/products", demo.api_key)["data"]}
    for buyer, name in SALES:
        email = f"{buyer}@example.com"
        order = {"customer_reference": buyer, "customer_email": email, "success_url": url}
        checkout = _call(f"{url}/api/products/{ids[name]}/checkout", demo.api_key, order)
        Control(sandbox_url).complete_checkout(account, checkout["id"], email)


def _call(url: str, key: str, body: dict[str, Any] | None = None) -> Any:
    """A POST if there is a body, and otherwise a GET."""
    method = "GET" if body is None else "POST"
    try:
        with local_session() as http:
            reply = http.request(method, url, json=body, headers={"X-API-Key": key}, timeout=30)
    except requests.RequestException as error:
        raise StackError(f"Could not set the demo up: {error}") from error
    if not reply.ok:
        raise StackError(f"Could not make the demo: {url} gave {reply.status_code}, {reply.text}")
    return reply.json()
