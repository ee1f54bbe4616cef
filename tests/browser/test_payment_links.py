"""A creator with a Payment Link previews a sale, changes the price, and lets the link go."""

import pytest
from stripe import StripeClient

from tests.browser.chromium import PHONE
from tests.browser.test_journeys import field, press, says
from tests.e2e.stack import wait_for

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


def test_each_page_names_the_link_that_its_change_affects(open_page, stack, studio, audit):
    product = studio.create(name="Heron", price="19.99")
    path = f"/products/{product['id']}"
    [price] = studio.settled(product)["prices"]
    api = StripeClient(
        stack.settings["STRIPE_SECRET_KEY"],
        stripe_account=studio.account,
        base_addresses={"api": stack.stripe.url},
    ).v1
    items = [{"price": price["stripe_price_id"], "quantity": 1}]
    url = api.payment_links.create({"line_items": items}).url
    wait_for("the link", lambda: studio.send("GET", f"/api{path}")["payment_links"])
    page = open_page(**PHONE)
    studio.sign_in(page)

    field(page, "Select all on this page").check()
    press(page, "Reprice selected")
    field(page, "Percentage").fill("20")
    press(page, "Preview")
    says(page, f"{url} will go on selling at the old price")
    audit(page)

    page.goto(f"{studio.url}/dashboard{path}/archive")
    says(page, f"go off until you restore it: {url}")
    audit(page)

    page.goto(f"{studio.url}/dashboard{path}/edit")
    says(page, f"go on selling at $19.99 once: {url}")
    audit(page)
    page.locator("#price").fill("24")
    press(page, "Save changes")
    says(page, "Kept for links")
    audit(page)

    page.once("dialog", lambda question: question.accept() if url in question.message else None)
    press(page, "Switch off its links")
    says(page, f"{url} will be switched off")
    wait_for("the link to go off", lambda: not studio.in_stripe("payment_link")[0]["active"])
