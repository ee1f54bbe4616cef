"""A creator with the same form open in two tabs."""

import pytest

from tests.browser.chromium import DESKTOP, PHONE
from tests.browser.test_journeys import press, says

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

STORY = "\n\n".join(f"Month {n} brings a new print, signed and numbered." for n in range(1, 13))


@pytest.mark.parametrize("screen", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_each_clash_is_settled_by_itself(open_page, studio, audit, screen):
    product = studio.create(
        name="Print club", price="15", description=STORY, product_type="subscription"
    )
    first = open_page(refusals=[412], **screen)
    studio.sign_in(first)
    second = first.context.new_page()
    for tab, price, more in (
        (second, "20", "Framing is free."),
        (first, "17", "We ship to Japan."),
    ):
        tab.goto(f"{studio.url}/dashboard/products/{product['id']}/edit")
        tab.locator("#price").fill(price)
        tab.locator("#description").fill(f"{STORY}\n\n{more}")
    first.locator("#trial_period_days").fill("7")
    press(second, "Save changes")
    says(second, "Changes saved")

    press(first, "Save changes")
    says(first, "changed while you were editing")
    audit(first)
    first.get_by_role("radio", name="Saved meanwhile $20.00").check()
    first.locator("#description").fill(f"{STORY}\n\nFraming is free.\n\nWe ship to Japan.")
    press(first, "Save with these choices")

    says(first, "Changes saved")
    audit(first)
    [now] = studio.products()
    assert (now["price"], now["trial_period_days"]) == (20, 7)
    assert now["description"].endswith("Framing is free.\n\nWe ship to Japan.")
