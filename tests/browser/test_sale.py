"""A weekend's sale, from the table to its end, over a night when the clocks change."""

import re
from datetime import UTC, date, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import DESKTOP, PHONE
from tests.browser.test_journeys import field, press, says
from tests.e2e.stack import wait_for

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

BERLIN = {"timezone_id": "Europe/Berlin", "locale": "en-GB"}
# Its clocks go forward on the last Sunday of March.
_APRIL = date(datetime.now(UTC).year + 1, 4, 1)
SUNDAY = _APRIL - timedelta(days=_APRIL.weekday() + 1)
FRIDAY, MONDAY = SUNDAY - timedelta(days=2), SUNDAY + timedelta(days=1)


def skip_to_the_next_job(stack, studio):
    with stack.database() as database:
        database.execute(
            """WITH next AS (SELECT id FROM jobs WHERE creator_id = %s AND state = 'queued'
                             ORDER BY starts_at LIMIT 1),
               job AS (UPDATE jobs SET starts_at = now() WHERE id IN (TABLE next))
               UPDATE due SET ready_at = now() WHERE key IN (SELECT id::text FROM next)""",
            [studio.id],
        )


def test_a_sale_is_previewed_scheduled_run_and_ended(open_page, stack, studio, audit):
    def audit_both_widths():
        audit(page)
        page.set_viewport_size(PHONE["viewport"])
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
        page.set_viewport_size(DESKTOP["viewport"])

    def on_sale_in_stripe():
        return sorted(p["unit_amount"] for p in studio.in_stripe("price") if p["active"])

    def run_next_job():
        skip_to_the_next_job(stack, studio)
        pending = """SELECT FROM due WHERE priority < 3 AND ready_at < now() + interval '1 day'"""
        with stack.database(autocommit=True) as database:
            wait_for("the job and its pushes", lambda: not database.execute(pending).fetchall())

    studio.create(name="Mug", price="9")
    heron = studio.create(name="Heron", price="19.99", tags=["prints"])
    studio.create(name="Print Club", price="10", tags=["prints"], product_type="subscription")
    page = open_page(**BERLIN)
    studio.sign_in(page)

    page.goto(f"{studio.url}/dashboard?tag=prints")
    field(page, "Select all on this page").check()
    press(page, "Reprice selected")
    says(page, "Times are in your time zone, Europe/Berlin.")
    expect(field(page, "Currency")).to_be_hidden()
    field(page, "Percentage").fill("20")
    field(page, "Starts").fill(f"{FRIDAY}T09:00")
    field(page, "Ends").fill(f"{SUNDAY}T02:30")
    assert "no such time" in field(page, "Ends").evaluate("input => input.validationMessage")
    field(page, "Ends").fill(f"{MONDAY}T09:00")
    audit_both_widths()
    press(page, "Preview")

    says(page, re.compile("Starts Fri.* 0?9:00 CET, and ends Mon.* 0?9:00 CEST"))
    says(page, "$19.99 once → $15.99 once")
    says(page, "subscribes")
    audit_both_widths()
    page.get_by_role("button", name="Schedule it").dblclick()
    says(page, "Scheduled")
    jobs = studio.send("GET", "/api/jobs")["data"]
    assert sorted(datetime.fromisoformat(job["starts_at"]) for job in jobs) == [
        datetime.fromisoformat(f"{FRIDAY}T08:00Z"),
        datetime.fromisoformat(f"{MONDAY}T07:00Z"),
    ]

    run_next_job()
    assert on_sale_in_stripe() == [800, 900, 1000, 1599, 1999]  # The usual prices stay active.
    page.goto(f"{studio.url}/dashboard/products/{heron['id']}")
    expect(page.locator("#scheduled")).to_contain_text(re.compile("Mon.* 0?9:00 CEST"))
    audit_both_widths()
    studio.send("PATCH", f"/api/products/{heron['id']}", price="25")
    page.get_by_role("link", name="Jobs", exact=True).click()
    says(page, "20% off On now")
    audit_both_widths()

    run_next_job()
    assert on_sale_in_stripe() == [900, 1000, 2500]
    page.reload()
    page.get_by_role("link", name="1 left alone").click()
    says(page, "Left alone Heron")
    audit_both_widths()
