"""Signing in and out, and the guards on every page."""

import re
from uuid import uuid4

import pytest
from flask import Flask

from app.web import dashboard
from tests.dashboard.visitor import Visitor
from tests.support.clients import ok, refused, sql

_OPEN = ("signin.", "static", "missing")


@pytest.fixture
def link(admin, shop):
    return ok(admin.post(f"/admin/creators/{shop.id}/login-link"))["url"]


def routes(app, **ids):
    """Each method and address of the signed-in pages, so that a new page cannot be forgotten."""
    for rule in app.url_map.iter_rules():
        name = rule.endpoint.removeprefix("dashboard.")
        if name != rule.endpoint and not name.startswith(_OPEN):
            values = {arg: ids.get(arg, uuid4()) for arg in rule.arguments}
            _, url = rule.build(
                values | {"action": "delete", "choice": "retry", "question": "currency"},
                append_unknown=False,
            )
            yield from ((method, url, rule.arguments) for method in rule.methods & {"GET", "POST"})


def test_only_the_admin_makes_links_and_only_for_real_creators(admin, shop):
    refused(shop.post(f"/admin/creators/{shop.id}/login-link"), 403)
    refused(admin.post(f"/admin/creators/{uuid4()}/login-link"), 404)


def test_a_link_survives_previews_and_signs_in_once(app, link):
    previewer, first = Visitor(app).open(link), Visitor(app).open(link)

    assert "Your shelf is empty" in first.submit().text
    assert "no longer works" in previewer.submit(410).text
    previewer.visitor.open("/dashboard", 401)
    assert "Continue as Studio" in first.visitor.open(link, 410).links


def test_links_and_sessions_expire(app, me, link):
    sql("UPDATE tokens SET expires_at = now()")

    Visitor(app).open(link, 410)
    assert "ask its support for a new sign-in link" in me.open("/").text


def test_signing_out_ends_every_copy_of_the_cookie(app, me):
    copy = Visitor(app)
    copy.http.set_cookie("shelfsync_session", me.http.get_cookie("shelfsync_session").value)
    copy.open("/dashboard")

    assert "You are signed out" in me.open("/").submit(to="logout").text
    copy.open("/dashboard", 401)


def test_the_cookie_and_the_page_are_locked_down(me, stripe):
    cookie, headers = me.http.get_cookie("shelfsync_session"), me.open("/").response.headers
    policy = dict(part.split(" ", 1) for part in headers["Content-Security-Policy"].split("; "))

    assert (cookie.http_only, cookie.same_site) == (True, "Lax")
    assert (policy["default-src"], policy["frame-ancestors"]) == ("'none'", "'none'")
    assert policy["script-src"] == policy["style-src"] == "'self'"
    assert policy["form-action"] == f"'self' https://*.stripe.com {stripe.url}"
    assert headers["Cache-Control"] == "no-store"


def test_behind_https_the_cookie_is_secure(configure):
    configure(SHELFSYNC_URL="https://shop.example.com")
    served = Flask(__name__)

    dashboard.register(served)

    assert served.config["SESSION_COOKIE_SECURE"] is True


def test_every_page_needs_a_session_and_every_write_a_csrf_token(app, me, link):
    found = list(routes(app))

    assert len(found) > 25
    for method, url, _ in found:
        assert Visitor(app).http.open(url, method=method).status_code == 401, url
        assert method == "GET" or me.http.post(url).status_code == 403, url
    assert me.http.post("/dashboard/logout").status_code == 403
    assert Visitor(app).http.post(link).status_code == 403


def test_a_form_left_open_cannot_act_for_the_next_creator(me, admin, new_shop):
    form = me.open("/dashboard/products/new")
    me.open(admin.post(f"/admin/creators/{new_shop().id}/login-link").json["url"]).submit()

    form.submit(403, name="Poster", price="5")


def test_nothing_of_another_creator_can_be_seen_or_changed(
    app, me, shop, new_shop, sign_in, upload
):
    product = shop.add(name="Secret")
    ids = {
        "product_id": product["id"],
        "price_id": product["prices"][0]["id"],
        "fee_id": ok(shop.post("/api/fee-types", {"name": "x", "percentage": 1}), 201)[
            "fee_type_id"
        ],
        "job_id": ok(shop.post("/api/stripe/reconcile"), 202)["job_id"],
        "upload_id": upload(me, "name,price\nMug,5").url.rsplit("/", 1)[1],
    }
    other = sign_in(new_shop())
    form = other.open("/dashboard/products/new").form

    for method, url, arguments in routes(app, **ids):
        if arguments:
            response = other.http.open(url, method=method, data=form)
            assert (response.status_code, response.mimetype) == (404, "text/html"), url
    asked = f"badge={product['id']}:x&subscribers_of={product['id']}"
    assert other.open(f"/dashboard/changes?{asked}").response.text.strip() == ""
    other.open(f"/dashboard/bulk?action=delete&ids={product['id']}", 404)
    assert shop.read(product) == product


@pytest.mark.parametrize(
    ("url", "status", "says"),
    [
        ("/dashboard/nowhere", 404, "nothing at this address"),
        ("/dashboard/products/7", 404, "nothing at this address"),
        ("/dashboard?status=sold", 400, "status"),
        ("/dashboard?q=%00", 400, "NUL"),
        ("/dashboard?trail=" + "9" * 30, 400, "trail"),
        ("/dashboard/changes?badge=7", 400, "ids"),
        ("/dashboard/bulk?action=archive", 400, "No products are selected"),
    ],
)
def test_a_bad_address_gets_a_page_that_says_why(me, url, status, says):
    page = me.open(url, status)

    assert says in page.text
    assert "Back to your products" in page.links


def test_a_creators_text_stays_text(sign_in, new_shop):
    text = "\"'><marquee>{{ 7*7 }}"
    shop = new_shop(name=text)
    names = ("name", "description", "category", "sku", "unit_label")
    lists = {"tags": [text], "features": [text], "metadata": {text: text}}
    product = shop.add(**dict.fromkeys(names, text), **lists)
    shop.act(product, "archive", reason=text)
    me, at = sign_in(shop), f"/dashboard/products/{product['id']}"
    bulk = f"/dashboard/bulk?action=delete&ids={product['id']}"

    for url in (f"/dashboard?q={text}&tag={text}", at, f"{at}/edit", f"{at}/delete", bulk):
        page = me.open(url)
        assert "marquee" not in page.tags, url
        assert len(re.findall(re.escape(text), page.text)) > 1, url
