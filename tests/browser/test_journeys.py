"""What a creator does, from the sign-in link on."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import PHONE
from tests.browser.studio import Studio, pictures

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def field(page, label):
    return page.get_by_label(label, exact=True)


def says(page, text):
    expect(page.get_by_role("main")).to_contain_text(text)


def test_create_sell_reprice_move_and_a_refused_delete(open_page, studio, audit):
    page = open_page(refusals=[400])
    studio.sign_in(page)
    audit(page)

    press(page, "Create your first product")
    expect(page.locator("#price")).to_be_visible()
    expect(field(page, "Period")).to_be_hidden()
    expect(field(page, "Minimum")).to_be_hidden()
    page.get_by_role("radio", name="Subscription").check()
    expect(field(page, "Period")).to_be_visible()
    field(page, "Name").fill("Sketch Club")
    page.locator("#price").fill("€19,99")
    press(page, "Create and put on sale")
    expect(page.locator("#price")).to_have_accessible_description(re.compile("is in EUR"))
    audit(page)
    field(page, "Currency").select_option("eur")
    page.get_by_role("button", name="Create and put on sale").dblclick()
    says(page, "€19.99 per month")
    says(page, "Synced")
    assert len(studio.products()) == 1

    press(page, "Test checkout")
    page.get_by_role("button", name=re.compile("Pay|Subscribe")).click()
    expect(page.locator("#subscribers")).to_have_text("1")

    press(page, "Edit")
    page.locator("#price").fill("1.250,00")
    page.locator("#price").press("Enter")
    says(page, "€1,250.00 per month")
    says(page, "Synced")
    audit(page)
    press(page, "Move subscribers")
    audit(page)
    press(page, "Move 1 subscriber")
    says(page, "Finished")
    [subscription] = studio.in_stripe("subscription")
    assert subscription["items"]["data"][0]["price"]["unit_amount"] == 125000

    press(page, "Back to your products")
    page.get_by_role("link", name="Sketch Club").click()
    press(page, "Delete")
    says(page, "has 1 active subscription")
    audit(page)
    press(page, "Sign out")
    says(page, "Sign in with a link")
    audit(page)
    assert [product["status"] for product in studio.products()] == ["active"]


def test_import_search_and_bulk_archive_on_a_phone_in_the_dark(open_page, studio, audit):
    page = open_page(**PHONE, color_scheme="dark")
    studio.sign_in(page)

    with pictures() as host:
        rows = [f"Print {n};{n},50;{host}/{n}" for n in range(1, 28)]
        text = "\n".join(["Name;Price;Image", *rows, "Mug;9,00;", "Cap;free;"])
        press(page, "Import a spreadsheet")
        audit(page)
        file = {"name": "shop.csv", "mimeType": "text/csv", "buffer": text.encode()}
        field(page, "File").set_input_files(file)
        press(page, "Preview the import")
        says(page, "Row 30")
        audit(page)
        assert studio.products() == []
        press(page, "Import 28 products")
        says(page, "Finished, with 1 problem")
        audit(page)

        press(page, "Back to your products")
        field(page, "Search products").fill("print")
        says(page, "1–25 of 27")
        expect(page.locator(".thumb img").first).not_to_have_js_property("naturalWidth", 0)
        field(page, "Select all on this page").check()
        field(page, "Select all 27 that match").check()
        says(page, "27 selected")
        audit(page)
        press(page, "Archive selected")
        field(page, "Reason (optional)").fill("End of season")
        press(page, "Archive 27 products")
        says(page, "Finished 27 archived")

    on_sale = studio.send("GET", "/api/products?status=active")["data"]
    assert [(product["name"], product["price"]) for product in on_sale] == [("Mug", 9)]


def test_a_failed_badge_is_retried_by_keyboard_and_mends_itself(open_page, stack, studio, audit):
    stack.stripe.fail("product.create", "reject", times=2, account=studio.account)
    studio.create(name="Poster")
    page = open_page()
    studio.sign_in(page)

    expect(page.locator(".sync")).to_contain_text("Failed")
    field(page, "Select Poster").press("Space")
    audit(page)
    page.get_by_role("button", name="Retry syncing Poster").press("Enter")

    expect(page.locator(".sync")).to_have_text("Synced")
    expect(page.locator("#count-synced")).to_have_text("1 Synced")
    expect(field(page, "Select Poster")).to_be_checked()


def test_tiers_are_typed_in_and_a_newer_edit_is_kept(open_page, studio, audit):
    product = studio.create(product_type="usage_based", description="Two\nlines")
    page = open_page(refusals=[412], **PHONE)
    studio.sign_in(page)
    page.goto(f"{studio.url}/dashboard/products/{product['id']}/edit")

    page.get_by_role("radio", name="Tiered").check()
    expect(page.locator("#price")).to_be_hidden()
    press(page, "Add a tier")
    for row, (up_to, each) in enumerate([("10", "2"), ("100", "1,50"), ("", "0.005")]):
        field(page, "Up to (units)").nth(row).fill(up_to)
        field(page, "Per unit").nth(row).fill(each)
    page.locator("#description").fill("Mine")
    studio.send("PATCH", f"/api/products/{product['id']}", description="Theirs")
    press(page, "Save changes")
    says(page, "changed while you were editing")
    audit(page)
    page.get_by_role("radio", name="Saved meanwhile").check()
    press(page, "Save with these choices")

    says(page, "11 to 100: $1.50 each")
    assert studio.products()[0]["description"] == "Theirs"


def test_one_of_many_prices_is_found_and_sold_in_more_currencies(open_page, studio, audit):
    seats = [{"price": n, "nickname": f"Seat {n}"} for n in range(2, 26)]
    product = studio.create(price="1", prices=[{}, *seats])
    page = open_page(**PHONE)
    studio.sign_in(page)
    page.goto(f"{studio.url}/dashboard/products/{product['id']}")

    field(page, "Find a price").fill("seat 24")
    press(page, "Find")
    audit(page)
    press(page, re.compile(r"Change.*24\.00"))
    says(page, "switches off the payment links")
    page.locator("summary", has_text="Other currencies").click()
    press(page, "Add a currency")
    for row, (code, amount) in enumerate([("EUR", "22,50"), ("JPY", "3600")]):
        field(page, "Currency code").nth(row).fill(code)
        field(page, "Amount").nth(row).fill(amount)
    expect(field(page, "At least").first).to_be_hidden()
    audit(page)
    press(page, "Save price")

    page.get_by_role("link", name="More prices").click()
    says(page, "Seat 24 In EUR: €22.50 In JPY: ¥3,600")


def test_a_newcomer_connects_stripe_from_the_banner(open_page, stack, audit):
    newcomer = Studio(stack, connected=False)
    page = open_page(color_scheme="dark")
    newcomer.sign_in(page)

    press(page, "Connect Stripe")
    audit(page)
    field(page, "Your country").select_option(label="Germany")
    press(page, "Set up Stripe")
    page.wait_for_url(f"{stack.stripe.url}/**")
    page.get_by_role("button").first.click()
    page.get_by_role("link", name="Go to your catalog").click()

    says(page, "Connected to Stripe")
