"""The example platform, as docs/integrating.md walks through it."""

import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from devstack.ports import free_port
from tests.e2e.stack import clean_environment, wait_for

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


@pytest.fixture
def platform(stack):
    """Its address."""
    port = free_port()
    argv = [sys.executable, "dev", "example", f"--port={port}", f"--data-dir={stack.data_dir}"]
    with subprocess.Popen(
        argv, cwd=Path(__file__).parents[2], env=clean_environment(), stdout=subprocess.PIPE
    ) as process:
        try:
            assert b"is ready" in process.stdout.readline()
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()


def test_a_user_buys_unlocks_and_is_locked_out_by_a_refund(open_page, stack, platform, audit):
    page, demo = open_page(refusals=[403]), stack.demo_shop()
    main = page.get_by_role("main")
    page.goto(platform)
    page.get_by_role("link", name="Demo Studio").click()
    storefront = page.url
    expect(main).not_to_contain_text("Portrait Masterclass")  # A draft.
    brushes = page.get_by_role("listitem").filter(has_text="Watercolour Brush Pack")
    expect(brushes).to_contain_text("19.00 USD")
    audit(page)

    brushes.get_by_role("button", name="Buy").click()
    page.get_by_label("Email").fill("reader@example.com")
    page.get_by_role("button", name="Pay").click()
    expect(main).to_contain_text("Unlocked")
    unlocked = page.url

    orders = demo.send("GET", "/api/orders")["data"]
    [order] = [order for order in orders if order["customer_email"] == "reader@example.com"]
    account = demo.send("GET", "/api/stripe")["stripe_account_id"]
    stack.stripe.refund(account, order["checkout_id"])
    wait_for("the product to lock", lambda: page.request.get(unlocked).status == 403)
    page.reload()
    expect(main).to_contain_text("This product is locked")
    page.goto(storefront)
    expect(brushes.get_by_role("button", name="Buy")).to_be_visible()

    page.goto(platform)
    studio = page.get_by_role("listitem").filter(has_text="Demo Studio")
    studio.get_by_role("button", name="Sign in").click()
    page.get_by_role("button", name="Continue").click()
    # The demo's own sales, and this one.
    expect(main).to_contain_text("Revenue in USD $69.00 5 orders · $19.00 refunded")
    expect(page.get_by_role("img", name="Revenue by day in JPY")).to_be_visible()
    audit(page)
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_role("link", name="Orders").click()
    expect(page.get_by_role("row").filter(has_text="reader@")).to_contain_text("Refunded")
    audit(page)
