"""Importing a list whose columns we misread."""

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import PHONE
from tests.browser.test_journeys import field, press, says

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

LIST = b"Item,Amount,Cost,Type\nVase,3,10.00,Ceramics\nBowl,1,24.50,Ceramics\n"


def upload(page, stack, content):
    page.goto(f"{stack.url}/dashboard/files")
    field(page, "File").set_input_files(
        {"name": "shop.csv", "mimeType": "text/csv", "buffer": content}
    )
    press(page, "Preview the import")


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["desktop", "phone"])
def test_the_preview_follows_each_answer_and_the_next_upload_has_them(
    open_page, stack, studio, audit, screen
):
    page = open_page(**screen)
    studio.sign_in(page)
    upload(page, stack, LIST)
    says(page, "2 rows will be skipped because of this column")
    audit(page)

    page.get_by_label("Type", exact=True).select_option("category")
    says(page, "$3.00 once")
    page.get_by_label("Cost", exact=True).focus()
    page.get_by_label("Cost", exact=True).select_option("price")
    says(page, "$24.50 once")
    expect(page.get_by_label("Cost", exact=True)).to_be_focused()
    page.get_by_label("Currency", exact=True).select_option("gbp")
    press(page, "Import 2 products")
    says(page, "2 new")
    assert {(p["price"], p["currency"]) for p in studio.products()} == {(10, "gbp"), (24.5, "gbp")}

    upload(page, stack, LIST.replace(b"10.00", b"12.00"))
    says(page, "£12.00 once")
    audit(page)
    press(page, "Import 1 product")
    says(page, "1 changed, 1 the same")
