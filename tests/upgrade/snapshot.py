"""A release's database and Stripe as they once stood, and what is asked of them to compare.

Each folder in `snapshots` is written once by `make_snapshot.py`, and never edited:

database.sql   The schema and its rows.
stripe.json    The sandbox's objects, undelivered events and keys of unanswered calls.
facts.json     When it was taken, the creators and their keys, and other things a user holds.
answers.json   What the release answered then.
outcome.json   Where the release itself ended up, on finishing the work.
names.json     The release's public names.
"""

import csv
import io
import json
import re
import sqlite3
from collections import Counter
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from prometheus_client.parser import text_string_to_metric_families

from devstack.sandbox import idempotency
from devstack.sandbox.messages import json_reply
from devstack.sandbox.server import serve
from devstack.sandbox.store import Store
from devstack.sandbox.upgrades import ADDED_FIELDS
from tests.support import secrets
from tests.support.clients import ok

FOLDER = Path(__file__).parent / "snapshots"
RELEASES = sorted(path.parent.name for path in FOLDER.glob("*/facts.json"))

# The names of creators that tests single out. UNHELD also names the product with such prices.
CATALOG, UNHELD, REVOKED, SALES = "Settled catalog", "Unheld prices", "Revoked", "Sales"
ORDERS, CALENDAR = "Orders", "Scheduled sales"  # These two begin with 0.2.0.
# The references of the buyers in ORDERS, each named after what becomes of their purchase.
BUYERS = "kept member refunded disputed returning delayed undecided unannounced unheard".split()

_TIMES = re.compile(
    r"(?P<moment>\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d)"
    r"|(?<=')(?P<day>\d{4}-\d\d-\d\d)(?=')"
    r"|(?<![\w.-])(?P<unix>\d{10})(?![\w-])"
)


class Snapshot:
    """Reads as if it had been taken `age` ago: every time in it moves by the same amount."""

    def __init__(self, release, age):
        self.folder = FOLDER / release
        self.facts = json.loads((self.folder / "facts.json").read_text("utf-8"))
        self.taken = datetime.fromisoformat(self.facts["taken_at"])
        self.shift = datetime.now(UTC).replace(microsecond=0) - age - self.taken

    def text(self, name):
        return _TIMES.sub(self._shifted, (self.folder / name).read_text("utf-8"))

    def json(self, name):
        return json.loads(self.text(name))

    def _shifted(self, match):
        found = match[0]
        if match["moment"]:
            return (datetime.fromisoformat(found) + self.shift).isoformat(found[10])
        if match["day"]:
            days = (self.taken + self.shift).date() - self.taken.date()
            return str(datetime.fromisoformat(found).date() + days)
        is_time = abs(int(found) - self.taken.timestamp()) < timedelta(days=1200).total_seconds()
        return str(int(found) + int(self.shift.total_seconds())) if is_time else found

    def write_sandbox(self, path):
        """Through today's store, which builds its own tables and indexes."""
        saved = self.json("stripe.json")
        with closing(Store(path, livemode=False)) as store, store.transaction():
            for row in saved["objects"]:
                kind = row["kind"]
                store.put(row["account"], kind, ADDED_FIELDS.get(kind, {}) | row["body"])
            for event in saved["events"]:
                store.queue_event(event["account"], event)
            for row in saved["keys"]:
                request = idempotency.fingerprint(row["path"], row["params"])
                reply = json_reply(row["body"], row["status"])
                idempotency.Keys(store).remember(row["account"], row["key"], request, reply)
            sql = "UPDATE settings SET value = ? WHERE name = 'platform'"
            store.db.execute(sql, [saved["platform"]])


def sandbox(path):
    return serve(secret_key=secrets.STRIPE_KEY, webhook_secret=secrets.WEBHOOK_SECRET, data=path)


def sandbox_rows(path, query):
    with closing(sqlite3.connect(path)) as db:
        db.row_factory = sqlite3.Row
        return [dict(row) | {"body": json.loads(row["body"])} for row in db.execute(query)]


def answer(client, path):
    response = client.get(path)
    if response.mimetype == "text/csv":
        body = list(csv.DictReader(io.StringIO(response.data.decode("utf-8-sig"), newline="")))
    else:
        body = response.json
    return {"status": response.status_code, "body": body}


def products(shop):
    pages = (ok(shop.get(f"/api/products?limit=100{more}")) for more in ("", "&status=deleted"))
    return [product for page in pages for product in page["data"]]


def metrics(admin):
    return list(text_string_to_metric_families(admin.get("/metrics").text))


def owed(admin, by):
    """Items of owed work, by `kind` or by `state`."""
    [family] = [family for family in metrics(admin) if family.name == "shelfsync_owed"]
    counts = Counter()
    for sample in family.samples:
        counts[sample.labels[by]] += int(sample.value)
    return counts


def finish(facts, shops, admin, worker):
    """Work, end each wait that only someone else can end, and work again."""
    worker.settle()
    stripe = shops[REVOKED].stripe
    stripe.authorize(shops[REVOKED].account)
    ok(admin.post("/admin/events/replay"), 202)
    stripe.renew(shops[SALES].account, facts["moves_at_renewal"])
    stripe.pay_invoice(shops[SALES].account, facts["unpaid_invoice"])
    if ORDERS in shops:
        stripe.settle_checkout(shops[ORDERS].account, facts["delayed_checkout"])
    worker.settle()


def held_by_stripe(shop):
    """Without the ids, which differ from run to run. What exists twice is listed twice."""
    names = {product["id"]: product["name"] for product in shop.in_stripe("product")}
    prices = {
        p["id"]: f"{names[p['product']]}: {p['unit_amount_decimal']} {p['currency']}"
        + ("" if p["active"] else ", archived")
        for p in shop.in_stripe("price")
    }
    return {
        "products": sorted(
            f"{p['name']}, {'on' if p['active'] else 'off'} sale, {prices.get(p['default_price'])}"
            for p in shop.in_stripe("product")
        ),
        "prices": sorted(prices.values()),
        "meters": sorted(meter["event_name"] for meter in shop.in_stripe("meter")),
        "usage": sorted(
            f"{event['event_name']}: {event['payload']['value']}"
            for event in shop.in_stripe("meter_event")
        ),
        "subscriptions": {
            s["id"]: [s["status"], bool(s["pause_collection"])]
            + [prices[item["price"]["id"]] for item in s["items"]["data"]]
            for s in shop.in_stripe("subscription")
        },
    }


def outcome(facts, shops):
    return {name: _outcome(shop, facts["creators"][name]["jobs"]) for name, shop in shops.items()}


def _outcome(shop, job_ids):
    listed = sorted(products(shop), key=lambda product: product["name"])
    jobs = [ok(shop.get(f"/api/jobs/{job_id}")) for job_id in job_ids]

    def below(product, route):
        return ok(shop.get(f"/api/products/{product['id']}/{route}"))["data"]

    updates = [c.path for c in shop.stripe.calls(shop.account) if c.op == "subscription.update"]
    return {
        "products": [[p["name"], p["status"], p["sync"]["state"], p["price"]] for p in listed],
        "stats": ok(shop.get("/api/stats")),
        "jobs": [
            [job[field] for field in ("kind", "state", "total", "succeeded", "failed")]
            + [error["code"] for error in job["errors"]]
            for job in jobs
        ],
        "usage": {
            p["name"]: [[record["quantity"], record["state"]] for record in below(p, "usage")]
            for p in listed
            if p["product_type"] == "usage_based"
        },
        "subscribers": {
            p["name"]: len(below(p, "subscribers"))
            for p in listed
            if p["product_type"] != "one_time"
        },
        "subscription updates": sorted(updates) if shop.account else [],
        "stripe": held_by_stripe(shop) if shop.account else None,
    }


def losses(then, now, where=""):
    """Each place where `now` no longer says what `then` did. It may have further fields."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key in now:
                yield from losses(value, now[key], f"{where} > {key}")
            else:
                yield f"{where} > {key} is gone"
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for place, pair in enumerate(zip(then, now, strict=True)):
            yield from losses(*pair, f"{where} > {place}")
    elif then != now or isinstance(then, bool) != isinstance(now, bool):
        yield f"{where} was {then!r}, and is {now!r}"
