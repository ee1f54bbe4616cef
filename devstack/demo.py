"""The demo creator of a sandbox stack, made through the same HTTP API that anyone would use."""

from pathlib import Path
from typing import Any, NamedTuple

import requests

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
]


def local_session() -> requests.Session:
    session = requests.Session()
    session.trust_env = False  # No proxy and no .netrc for our own loopback servers.
    return session


class Demo(NamedTuple):
    creator_id: str
    api_key: str
    login_link: str


def ensure_demo(url: str, admin_key: str, sandbox_url: str, record: Path) -> Demo:
    """Make the demo creator, unless this database has it, and a new way into its dashboard."""
    try:
        with local_session() as http:
            creator_id, api_key = _known(http, url, record) or _make(
                http, url, admin_key, sandbox_url, record
            )
            link = _post(http, f"{url}/admin/creators/{creator_id}/login-link", admin_key, {})
            return Demo(creator_id, api_key, link["url"])
    except requests.RequestException as error:
        raise StackError(f"Could not make the demo creator: {error}") from error


def _known(http: requests.Session, url: str, record: Path) -> tuple[str, str] | None:
    if not record.exists():
        return None
    creator_id, api_key = record.read_text(encoding="utf-8").split()
    answer = http.get(f"{url}/api/stats", headers={"X-API-Key": api_key}, timeout=30)
    return None if answer.status_code == 401 else (creator_id, api_key)


def _make(
    http: requests.Session, url: str, admin_key: str, sandbox_url: str, record: Path
) -> tuple[str, str]:
    fields = {"name": "Demo Studio", "stripe_account_id": Control(sandbox_url).create_account()}
    creator = _post(http, f"{url}/admin/creators", admin_key, fields)
    # Saved first: an interrupted start then leaves fewer products, not a second creator.
    write_private(record, f"{creator['id']} {creator['api_key']}")
    for product in PRODUCTS:
        _post(http, f"{url}/api/products", creator["api_key"], product)
    return creator["id"], creator["api_key"]


def _post(http: requests.Session, url: str, key: str, body: dict[str, Any]) -> Any:
    reply = http.post(url, json=body, headers={"X-API-Key": key}, timeout=30)
    if not reply.ok:
        raise StackError(f"Could not make the demo: {url} gave {reply.status_code}, {reply.text}")
    return reply.json()
