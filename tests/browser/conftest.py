"""Real Chromium against a real `shelfsync up`. Any console error fails the test."""

import os
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser import chromium
from tests.browser.studio import Studio
from tests.e2e.stack import DEADLINE_SECONDS, Stack

# A quarter of the stack's own deadline: still only a hang should reach it.
_PATIENCE_MS = DEADLINE_SECONDS * 250


@pytest.fixture(scope="package")
def browser():
    if not chromium.find():
        why = "No Chromium found: install it, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") == "1" else pytest.skip)(why)
    expect.set_options(timeout=_PATIENCE_MS)
    with chromium.launch() as launched:
        yield launched


@pytest.fixture(scope="package")
def stack(browser, tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("browser")) as running:
        yield running


@pytest.fixture
def studio(stack):
    return Studio(stack)


@pytest.fixture
def open_page(browser):
    """`refusals` lists the 4xx answers that the test provokes, which Chromium also logs."""
    contexts, errors, expected, hosts = [], [], [], set()

    def make(refusals=(), **options):
        contexts.append(browser.new_context(**chromium.DESKTOP | options))
        expected.extend(f"status of {status}" for status in refusals)
        page = contexts[-1].new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
        return page

    yield make
    for context in contexts:
        context.close()
    assert len(errors) == len(expected), errors
    assert all(status in error for status, error in zip(expected, errors, strict=True)), errors
    assert hosts == {"127.0.0.1"}


@pytest.fixture(scope="package")
def audit():
    """Checks the page as it stands: nothing serious from axe, and no sideways scrolling."""
    axe = Axe()

    def check(page):
        page.wait_for_load_state()
        found = axe.run(page).response["violations"]
        serious = {
            finding["id"]: [node["html"] for node in finding["nodes"]]
            for finding in found
            if finding["impact"] in ("serious", "critical")
        }
        assert serious == {}, page.url
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]

    return check
