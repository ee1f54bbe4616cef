"""The lists that an operator copies from the docs are the code's."""

import re
from pathlib import Path

import stripe

from app.events.handlers import HANDLERS
from app.settings import Settings

ROOT = Path(__file__).parents[2]


def test_the_webhook_endpoints_events_and_version():
    page = (ROOT / "docs/going-live.md").read_text()

    assert re.search(r"```text\n(.*?)```", page, re.DOTALL)[1].split() == sorted(HANDLERS)
    assert stripe.api_version in page


def test_every_setting_is_described():
    described = re.findall(
        r"^\| `(\w+)` ", (ROOT / "docs/configuration.md").read_text(), re.MULTILINE
    )

    assert sorted(described) == sorted(name.upper() for name in Settings.model_fields)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_between_pages_leads_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name} links to {path}"
            assert not anchor or anchor in anchors(target), f"{page.name} links to {path}#{anchor}"
