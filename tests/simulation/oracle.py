"""The promises that hold after every step, read from tables and the sandbox with no app code."""

from collections import Counter
from decimal import Decimal

from tests.simulation.ledger import TEXTS, require
from tests.simulation.offers import terms_of

_PRODUCTS = """
    SELECT id::text, creator_id::text, name, description, shown_status AS status, sync_state,
           (SELECT coalesce(jsonb_object_agg(id, is_default), '{}') FROM prices
            WHERE product_id = p.id AND is_active) AS prices
    FROM products p ORDER BY seq"""
_TROUBLE = """
    SELECT kind || ' ' || key || ' is unfinished, but not pending' AS what, 1 AS promise FROM (
        SELECT 'product' AS kind, id::text AS key FROM products WHERE sync_state = 'pending'
        UNION ALL SELECT 'event', id FROM events WHERE handled_at IS NULL
        UNION ALL SELECT 'usage', series_id::text FROM usage_records WHERE state = 'pending'
        UNION ALL SELECT kind, id::text FROM jobs WHERE state <> 'done'
        EXCEPT SELECT kind, key FROM due) AS lost
    UNION ALL SELECT kind || ' ' || key || ' met ' || last_error, 3 FROM due
    WHERE last_error !~ '^(Unknown|No access)'
      -- A subscription can end between the read that shows it live and the call that acts on it.
      AND NOT (kind = 'failed_payment' AND last_error ~ '(No such|A canceled) subscription')"""


def marker(stripe_object):
    return stripe_object["metadata"].get(f"shelfsync_{stripe_object['object']}_id")


def _meters(event, item):
    """A customer may subscribe to several products, each with meters of its own."""
    return item.id.replace("-", "") in event["event_name"]


class Oracle:
    def __init__(self, world, ledger):
        self.world, self.ledger = world, ledger
        self.rows = {}
        self._platform = world.stripe.platform_account()
        self._seen = {}

    def read_rows(self):
        return {row["id"]: row for row in self.world.rows(_PRODUCTS)}

    # Stripe's side, read again only after something has touched it

    def touched(self, account):
        self._seen.pop(account, None)

    def objects(self, account, kind):
        seen = self._seen.setdefault(account, {})
        if kind not in seen:
            seen[kind] = self.world.stripe.objects(account, kind)
        return seen[kind]

    def product(self, item, account=None):
        products = self.objects(account or item.shop.account, "product")
        return next((product for product in products if marker(product) == item.id), None)

    def prices(self, item):
        product = self.product(item)
        prices = self.objects(item.shop.account, "price") if product else ()
        return [price for price in prices if price["product"] == product["id"]]

    def reported(self, buyer, skip=()):
        """The values that the meter has for this buyer, in order, outside the spans in `skip`."""
        events = sorted(self.objects(buyer.account, "meter_event"), key=lambda e: e["timestamp"])
        events = [e for e in events if not any(e["timestamp"] in span for span in skip)]
        payloads = [event["payload"] for event in events if _meters(event, buyer.item)]
        return [Decimal(p["value"]) for p in payloads if p["stripe_customer_id"] == buyer.customer]

    # The checks

    def check(self, calls, events):
        """`calls` are the app's in this step, and `events` are what Stripe made of the step."""
        for call in calls:
            self._check_call(call, events)
        self.rows = self.read_rows()
        for row in self.world.rows(_TROUBLE):
            require(False, row["promise"], row["what"])
        for account, shop in self.ledger.owners.items():
            if account not in self._seen:
                self._check_account(account, shop)
        for item in self.ledger.items:
            self._check_kept(item, self.rows.get(item.id))
            if not item.contested:
                self._check_in_stripe(item, self.rows[item.id])
        known = {item.id for item in self.ledger.items}
        others = Counter(row["name"] for key, row in self.rows.items() if key not in known)
        extra = others - Counter(self.ledger.made_in_stripe)
        require(not extra, 2, f"the catalog has products that nobody made: {list(extra)}")

    def _check_call(self, call, events):
        on_platform = call.account == self._platform and not call.op.startswith("account.")
        require(not on_platform, 6, f"{call.op} went to the platform's account")
        if call.method == "GET" or call.replayed:
            return
        self.touched(call.account)
        if call.op == "subscription.update" and "items" in call.params and events:
            self._note_switch(call)
        if call.op in ("product.update", "price.update") and call.status == 200 and not events:
            target = call.path.rpartition("/")[2]
            [found] = [o for o in self.objects(call.account, call.op[:-7]) if o["id"] == target]
            for item in self.ledger.items:
                ours = marker(found) == item.id or marker(found) in item.terms
                needless = ours and not (item.retyped or item.contested)
                require(not needless, 7, f"{call.op} of {item.label} changed nothing")

    def _note_switch(self, call):
        """Without proration, Stripe never bills what the period has used so far."""
        if call.params.get("proration_behavior") != "none":
            return
        target = call.path.rpartition("/")[2]
        [found] = [s for s in self.objects(call.account, "subscription") if s["id"] == target]
        span = range(found["items"]["data"][0]["current_period_start"], int(self.world.time()))
        for buyer in self.ledger.buyers:
            if buyer.id == target:
                buyer.unbilled.append(span)

    def _check_account(self, account, shop):
        products, prices = self.objects(account, "product"), self.objects(account, "price")
        names = [marker(made) for made in products + prices if marker(made)]
        names += [meter["event_name"] for meter in self.objects(account, "meter")]
        twice = [name for name, count in Counter(names).items() if count > 1]
        require(not twice, 2, f"created twice on {account}: {twice}")
        for product in filter(marker, products):
            owner = self.rows[marker(product)]["creator_id"]
            require(owner == shop.id, 6, f"{product['name']} is on another creator's account")
        for item in self.ledger.items:
            for price in () if item.contested else prices:
                if asked := item.terms.get(marker(price)):
                    held = terms_of(price)
                    require(held == asked, 5, f"{item.label} asked for {asked}, and has {held}")
        users = [buyer for buyer in self.ledger.buyers if buyer.account == account and buyer.usage]
        for event in self.objects(account, "meter_event") if users else ():
            customer = event["payload"]["stripe_customer_id"]
            known = any(b.customer == customer and _meters(event, b.item) for b in users)
            require(known, 2, f"{customer} used nothing of {event['event_name']}")
        for buyer in users:
            sent, used = self.reported(buyer), self.ledger.used(buyer).values()
            fits = sum(sent) <= sum(used) if "sum" in buyer.item.kind else {*sent} <= {*used}
            require(fits, 2, f"{buyer.customer} used {list(used)}, and the meter has {sent}")

    def _check_kept(self, item, row):
        require(row, 1, f"{item.label} is gone")
        for name in TEXTS:
            allowed = item.texts[name]
            require(row[name] in allowed, 1, f"{item.label} has {row[name]!r}, not {allowed}")
        allowed = {item.status, *(job.outcome for job in item.jobs)}
        if "deleted" in allowed and any(buyer.item is item for buyer in self.ledger.buyers):
            allowed.add("archived")  # A subscription that we hear of late undoes a delete.
        if not item.contested:
            require(row["status"] in allowed, 1, f"{item.label} is {row['status']}, not {allowed}")
            require(row["prices"] == item.prices, 1, f"{item.label}'s prices changed by themselves")

    def _check_in_stripe(self, item, row):
        product = self.product(item)
        active = {price["id"]: marker(price) for price in self.prices(item) if price["active"]}
        if item.selling:
            buyable = product["active"] and product["default_price"] in active
            require(buyable, 4, f"{item.label} is on sale, but cannot be bought")
        baseless = row["sync_state"] == "failed" and not item.refused
        require(not baseless, 3, f"{item.label} failed, with nothing against it")
        if row["sync_state"] != "synced" or (product is None and row["status"] == "deleted"):
            return
        require(product, 3, f"{item.label} is shown as synced, but is not in Stripe")
        for key, price in list(active.items()):
            retired = price not in row["prices"] and key != product["default_price"]
            if retired and row["status"] != "deleted" and self.ledger.may_stay_active(item, price):
                del active[key]
        ours = [row["status"] == "active", {} if row["status"] == "deleted" else row["prices"]]
        theirs = [product["active"], {v: k == product["default_price"] for k, v in active.items()}]
        if not item.retyped:
            ours += [row[name] for name in TEXTS]
            theirs += [product[name] for name in TEXTS]
        require(ours == theirs, 3, f"{item.label} is shown as synced: {ours}, but Stripe: {theirs}")
        item.selling = row["status"] == "active" and not item.jobs
