"""SHELFSYNC_URL may have a path, which the proxy in front may keep or remove."""

import re

import pytest

from tests.dashboard.visitor import Visitor
from tests.support.clients import ok


@pytest.fixture(autouse=True)
def under_shop(configure, app):
    configure(SHELFSYNC_URL="http://localhost/shop")


@pytest.mark.parametrize("kept", ["/shop", ""])
@pytest.mark.parametrize("path", ["/", "/docs"])
def test_every_address_in_a_page_is_under_the_prefix_and_answers(app, kept, path):
    client = app.test_client()
    found = re.findall(r'(?:href=|src=|url: )"(/[^"]*)"', client.get(kept + path).text)

    assert len(found) > 3
    for address in found:
        assert address.startswith("/shop/")
        with client.get(kept + address.removeprefix("/shop")) as answer:
            assert answer.status_code == 200, address


def test_signing_in_leads_to_the_dashboard_and_the_admin_can_sign_it_out(app, admin, shop):
    def link():
        return ok(admin.post(f"/admin/creators/{shop.id}/login-link"))["url"]

    visitor, unused = Visitor(app), link()
    visitor.open(link()).submit()
    visitor.open("/shop/dashboard")

    ok(admin.post(f"/admin/creators/{shop.id}/sign-out"))

    visitor.open("/shop/dashboard", status=401)
    visitor.open(unused, status=410)


def test_a_jobs_location_and_the_openapi_document_have_the_prefix(shop):
    ids = [str(n) for n in range(1001)]
    started = shop.post("/shop/api/products/bulk/archive", {"product_ids": ids})

    assert started.location == f"/shop/api/jobs/{ok(started, 202)['job_id']}"
    assert ok(shop.get("/openapi.json"))["servers"] == [{"url": "/shop"}]


def test_a_prefix_that_is_one_of_our_own_names_is_left_to_the_proxy(shop, configure):
    configure(SHELFSYNC_URL="http://localhost/api")

    assert ok(shop.get("/api/products")) == {"data": [], "next_cursor": None}
