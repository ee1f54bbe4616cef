"""Photographs each page, at desktop and phone width, on a stack of its own.

python -m tests.browser.screenshots FOLDER

FOLDER/products-desktop.png is the README's docs/images/dashboard.png.
"""

import random
import sys
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

from tests.browser import chromium
from tests.browser.studio import Studio, pictures
from tests.e2e.stack import Stack

_MONTHLY = {"product_type": "subscription", "billing_interval": "month"}
_CATALOG = [
    {"name": "2025 Wall Calendar", "price": "24.00", "category": "Prints"},
    {"name": "Portrait Masterclass", "price": "1250", "category": "Courses", "active": False},
    {"name": "Tip Jar", "price": "5", "pricing_model": "pay_what_you_want", "minimum_amount": 1},
    {"name": "Reference Photo API", "price": "0.004", "product_type": "usage_based"},
    {"name": "Kyoto Sketchbook", "price": "2400", "currency": "jpy", "category": "Books"},
    {"name": "Watercolour Brush Pack", "price": "19", "category": "Downloads", "sku": "BRUSH-40"},
    {
        "name": "Studio Membership",
        "description": "A new lesson every week, and a monthly critique of your work.",
        "features": ["Weekly lessons", "Monthly critique"],
        "tags": ["lessons", "community"],
        "category": "Memberships",
        "price": "9.50",
        "currency": "eur",
        **_MONTHLY,
    },
]
_FILE = b"Name;Price;SKU\nWatercolour Brush Pack;21,00;BRUSH-40\nInk Set;34,50;\nEasel;ask;\n"
_LOOKS = {
    "desktop": chromium.DESKTOP,
    "phone": chromium.PHONE,
    "dark": chromium.DESKTOP | {"color_scheme": "dark"},
}


def sell(stack, studio, products):
    """Real checkouts, whose days are then spread over a month so that the charts show something."""
    dice, sold = random.Random(3), []
    for n, product in enumerate(products):
        email = f"buyer{n}@example.com"
        order = {"customer_reference": f"user_{4100 + n}", "success_url": stack.url}
        checkout = studio.send("POST", f"/api/products/{product['id']}/checkout", **order)
        sold.append(stack.stripe.complete_checkout(studio.account, checkout["id"], email))
    stack.stripe.refund(studio.account, sold[0]["id"])
    stack.stripe.refund(studio.account, sold[1]["id"], 500)
    stack.stripe.dispute(studio.account, sold[2]["id"])
    stack.stripe.cancel_in_portal(studio.account, sold[-1]["subscription"])
    stack.wait_until_idle()
    with stack.database() as database:
        for n, session in enumerate(sold):
            database.execute(
                """UPDATE orders SET created_at = created_at - %(age)s, paid_at = paid_at - %(age)s
                   WHERE checkout_id = %(id)s""",
                {"age": timedelta(hours=dice.uniform(0, 690) if n > 2 else n), "id": session["id"]},
            )


def stock(stack, studio, host):
    """Returns the pages to photograph."""
    made = [studio.create(**p, images=[f"{host}/{n * 53 + 15}"]) for n, p in enumerate(_CATALOG)]
    club = studio.settled(made[-1])
    api, old = f"/api/products/{club['id']}", club["prices"][0]
    stack.stripe.subscribe(studio.account, [old["stripe_price_id"]], status="past_due")
    calendar, _, tips, _, book, brushes, _ = map(studio.settled, made)
    sell(stack, studio, [brushes] * 18 + [calendar, tips] * 6 + [book] * 9 + [club] * 12)
    studio.send("PATCH", api, price="12.50", trial_period_days=14)
    studio.send("POST", f"{api}/prices", price="120", billing_interval="year")
    lifetime = {"product_type": "one_time", "nickname": "Lifetime", "tax_behavior": "inclusive"}
    options = {"gbp": {"price": "250"}, "usd": {"price": "320"}}
    studio.send("POST", f"{api}/prices", price="290", currency_options=options, **lifetime)
    newest = studio.send("GET", api)["prices"][-1]
    studio.send("POST", f"/api/products/{made[0]['id']}/archive", reason="Out of date")
    fee = studio.send("POST", "/api/fee-types", name="Handling", percentage="2.5")
    stack.wait_until_idle()
    job = studio.send("POST", "/api/stripe/reconcile")["job_id"]
    start = datetime.now(UTC) + timedelta(days=4)
    times = {"at": start.isoformat(), "until": (start + timedelta(days=3)).isoformat()}
    studio.send("POST", "/api/products/bulk/reprice", filter={}, percent=-20, **times)
    at = f"/products/{club['id']}"
    return {
        "products": "",
        "no-match": "?q=zebra",
        "orders": "/orders",
        "product": at,
        "new": "/products/new",
        "edit": f"{at}/edit",
        "add-price": f"{at}/prices/new",
        "edit-price": f"{at}/prices/{newest['id']}/edit",
        "move": f"{at}/prices/{old['id']}/move",
        "archive": f"{at}/archive",
        "refused-delete": f"{at}/delete",
        "bulk": "/bulk?action=delete&all_matching=true",
        "reprice": "/bulk?action=reprice&all_matching=true",
        "jobs": "/jobs",
        "job": f"/jobs/{job}",
        "fees": "/fees",
        "fee": f"/fees/{fee['fee_type_id']}",
        "stripe": "/stripe",
        "missing": "/nowhere",
        "files": "/files",
    }


def photograph(page, stack, studio, paths, save):
    page.goto(stack.url)
    save("signed-out")
    Studio(stack, connected=False).sign_in(page)
    save("newcomer")
    page.goto(f"{stack.url}/dashboard/stripe")
    save("connect")
    studio.sign_in(page)
    for name, path in paths.items():
        page.goto(f"{stack.url}/dashboard{path}")
        save(name)
    page.set_input_files("#file", {"name": "spring.csv", "mimeType": "text/csv", "buffer": _FILE})
    page.get_by_role("button", name="Preview").click()
    page.wait_for_url("**/files/*")
    save("preview")
    page.goto(f"{stack.url}/dashboard/products/new")
    page.get_by_role("radio", name="Usage-based").check()
    page.get_by_role("radio", name="Tiered").check()
    page.get_by_label("Per unit", exact=True).first.fill("1.250")
    page.get_by_role("button", name="Create").click()
    page.get_by_text("Nothing was saved").wait_for()
    save("problems")
    page.goto(f"{stack.url}/dashboard")
    page.get_by_label("Select Tip Jar").check()
    save("selected")


def main(folder):
    with (
        tempfile.TemporaryDirectory() as scratch,
        Stack(scratch) as stack,
        pictures() as host,
        chromium.launch() as browser,
    ):
        studio = Studio(stack)
        paths = stock(stack, studio, host)
        for look, options in _LOOKS.items():
            page = browser.new_page(**options)

            def save(name, page=page, look=look):
                page.screenshot(path=folder / f"{name}-{look}.png", full_page=True)

            photograph(page, stack, studio, paths, save)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
