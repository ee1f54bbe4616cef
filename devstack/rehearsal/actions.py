"""What many steps do: put a product on sale, buy it, and let time pass."""

import secrets
import time
from dataclasses import dataclass
from typing import Any

from devstack.rehearsal import paying
from devstack.rehearsal.checks import Json
from devstack.rehearsal.run import Run
from devstack.rehearsal.steps import setup

HOUR = 3600
_CLOCKS = "/v1/test_helpers/test_clocks"


@dataclass(frozen=True)
class Sale:
    product: Json  # As Shelfsync showed it then.
    reference: str
    session: Json  # As Stripe showed it once it was paid.
    clock: str | None

    @property
    def subscription_path(self) -> str:
        return f"/v1/subscriptions/{self.session['subscription']}"


def path_of(product: Json) -> str:
    return f"/api/products/{product['id']}"


def on_sale(run: Run, name: str, **fields: Any) -> Json:
    """A new product, once Stripe has it. It is one-time unless `product_type` says otherwise."""
    fields = {"name": f"Rehearsal: {name}", "product_type": "one_time", "currency": "usd"} | fields
    return synced(run, run.shop.post("/api/products", **fields))


def edited(run: Run, product: Json, **fields: Any) -> Json:
    return synced(run, run.shop.patch(path_of(product), **fields))


def synced(run: Run, product: Json) -> Json:
    return run.expect(
        "the product",
        lambda: run.shop.get(path_of(product)),
        {"sync": {"state": "synced", "error": None}},
        unless={"sync": {"state": "failed"}},
    )


def default_price(product: Json) -> Json:
    price: Json = next(price for price in product["prices"] if price["is_default"])
    return price


def buy(
    run: Run,
    product: Json,
    due_minor: int,
    *,
    on_clock: bool = False,
    card: paying.Card | None = paying.VISA,
    **checkout: Any,
) -> Sale:
    """A new buyer pays `due_minor` at our checkout. `on_clock` gives them a test clock."""
    run.need(setup.charges)
    run.need(setup.events)
    reference, clock = f"buyer-{secrets.token_hex(4)}", None
    email = f"{reference}@example.com"
    if on_clock:
        # Shelfsync keeps the real time, so the clock starts there.
        clock = run.stripe.post(_CLOCKS, frozen_time=int(time.time()), name="Rehearsal")["id"]
        run.relay.clocks[email] = clock
    made = run.shop.post(
        f"{path_of(product)}/checkout",
        customer_reference=reference,
        customer_email=email,
        success_url="https://example.com/thanks",
        **checkout,
    )
    path = f"/v1/checkout/sessions/{made['id']}"
    session = run.check("the checkout", run.stripe.get(path), {"amount_total": due_minor})
    paying.pay(run.stripe, session, email, card)
    session = run.expect("the checkout", lambda: run.stripe.get(path), {"status": "complete"})
    return Sale(product, reference, session, clock)


def expect_orders(run: Run, sale: Sale, *wanted: Json) -> None:
    """All of the buyer's orders, oldest first."""

    def orders() -> Any:
        return run.shop.get("/api/orders", customer_reference=sale.reference)["data"][::-1]

    run.expect("their orders", orders, list(wanted))


def expect_access(run: Run, sale: Sale, has_it: bool, **details: Any) -> None:
    wanted = [{"product_id": sale.product["id"], **details}] if has_it else []
    path = f"/api/customers/{sale.reference}/access"
    run.expect("their access", lambda: run.shop.get(path)["data"], wanted)


def expect_subscriber(run: Run, sale: Sale, **wanted: Any) -> None:
    path = f"{path_of(sale.product)}/subscribers"
    run.expect("the subscribers", lambda: run.shop.get(path)["data"], [wanted])


def period_end(run: Run, sale: Sale) -> int:
    return int(run.stripe.get(sale.subscription_path)["items"]["data"][0]["current_period_end"])


def advance(run: Run, sale: Sale, to: int) -> None:
    """Move the buyer's test clock, which Stripe does in the background."""
    path = f"{_CLOCKS}/{sale.clock}"
    run.stripe.post(f"{path}/advance", frozen_time=to)
    wanted, broken = {"status": "ready", "frozen_time": to}, {"status": "internal_failure"}
    # Stripe refuses changes while a clock moves, so Shelfsync must not hear of anything yet.
    run.expect("the test clock", lambda: run.stripe.get(path), wanted, broken, with_events=False)


def latest_invoice(run: Run, sale: Sale) -> Json:
    subscription = run.stripe.get(sale.subscription_path, expand=["latest_invoice"])
    return dict(subscription["latest_invoice"])


def collect(run: Run, sale: Sale, renewed_at: int) -> Json:
    """Wait out the time in which a renewal's invoice is a draft, and return the invoice."""
    for hours in (2, 74):  # One hour is usual, and an account can make it up to 72.
        advance(run, sale, renewed_at + hours * HOUR)
        if (invoice := latest_invoice(run, sale))["status"] != "draft":
            break
    return invoice


def renew(run: Run, sale: Sale) -> Json:
    return collect(run, sale, period_end(run, sale))


def start_move(run: Run, sale: Sale, price: str) -> str:
    """Change the product's price and move its subscribers. Returns the job's path."""
    edited(run, sale.product, price=price)
    path, old = f"{path_of(sale.product)}/move-subscribers", default_price(sale.product)
    return f"/api/jobs/{run.shop.post(path, from_price_id=old['id'])['job_id']}"


def expect_moved(run: Run, job_path: str) -> None:
    wanted = {"succeeded": 1, "errors": []}
    run.expect("the move", lambda: run.shop.get(job_path), wanted, unless={"failed": 1})
