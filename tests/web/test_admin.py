"""The platform's routes, and the same from the command line."""

import json

import pytest

from tests.support.clients import Client, at_once, ok, refused, sql


def test_creators_are_created_listed_and_changed(admin):
    first = admin.create_creator("One", email="one@example.com", application_fee_percent=2.5)
    admin.create_creator("Two")

    page = ok(admin.get("/admin/creators?limit=1"))
    rest = ok(admin.get(f"/admin/creators?cursor={page['next_cursor']}"))
    changed = ok(admin.patch(f"/admin/creators/{first['id']}", {"application_fee_percent": "7.25"}))

    assert [creator["name"] for creator in page["data"] + rest["data"]] == ["Two", "One"]
    assert (changed["application_fee_percent"], changed["email"]) == (7.25, "one@example.com")
    assert changed.pop("warnings") == []
    assert ok(admin.get(f"/admin/creators/{first['id']}")) == changed


def test_a_change_to_one_way_of_working_with_stripe_keeps_the_others(admin):
    ways = {"watch_only": True, "follow_stripe": True, "reference_from": "metadata.user_id"}
    path = f"/admin/creators/{admin.create_creator('One', **ways)['id']}"

    assert ok(admin.patch(path, {"name": "Two"})).items() >= ways.items()
    for change in ({"watch_only": False}, {"reference_from": None}):
        ways |= change
        assert ok(admin.patch(path, change)).items() >= ways.items()


@pytest.mark.parametrize(
    "fields",
    [
        {"name": ""},
        {"email": "nobody"},
        {"application_fee_percent": 100.01},
        {"application_fee_percent": 1.234},
        {"stripe_account_id": "sk_test_an_access_token"},
        {"stripe_account_id": "acct_1\n"},
        {"watch_only": None},
        {"follow_stripe": "yes"},
        {"reference_from": "email"},
        {"reference_from": "metadata."},
        {"reference_from": "metadata.user[id]"},
        {"reference_from": "metadata." + "k" * 41},
    ],
)
def test_a_bad_creator_field_is_named(admin, fields):
    refused(admin.post("/admin/creators", {"name": "x"} | fields), 400, *fields)


def test_an_account_has_one_creator_even_when_many_ask_at_once(admin, stripe):
    body = {"name": "x", "stripe_account_id": stripe.create_account()}

    assert sorted(at_once(6, lambda _: admin.post("/admin/creators", body).status_code)) == (
        [201] + [409] * 5
    )
    assert len(sql("SELECT id FROM creators")) == 1


def test_an_account_attached_by_mistake_can_go_to_its_owner(shop, new_shop, admin, stripe):
    mistaken = shop.account
    admin.connect(shop, stripe.create_account())

    assert ok(new_shop(mistaken).get("/api/stripe"))["stripe_account_id"] == mistaken


def test_health_and_docs_need_no_key(app):
    anyone = Client(app, None)

    assert [anyone.get(p).status_code for p in ("/healthz", "/readyz", "/docs")] == [200] * 3
    with anyone.get("/docs/static/js/swagger-ui-bundle.js") as script:
        assert script.status_code == 200


def test_an_old_schema_is_not_ready(app):
    [row] = sql("SELECT version_num FROM alembic_version")
    sql("UPDATE alembic_version SET version_num = '0001'")
    try:
        refused(Client(app, None).get("/readyz"), 503, code="NOT_READY")
    finally:
        sql("UPDATE alembic_version SET version_num = :version_num", **row)


def test_the_command_line_manages_creators_and_keys(app, cli, stripe):
    creator = json.loads(cli("creators", "create", "--name", "Studio").stdout)
    account = stripe.create_account()
    cli("creators", "connect", creator["id"], account)
    updated = cli("creators", "update", creator["id"], "--application-fee-percent", "2.5").stdout
    assert json.loads(updated)["application_fee_percent"] == 2.5
    key = json.loads(cli("keys", "create", creator["id"], "--permission", "can_sell").stdout)

    assert json.loads(cli("creators", "list").stdout)["stripe_account_id"] == account
    ok(Client(app, creator["api_key"]).get("/api/stats"))
    refused(Client(app, key["api_key"]).get("/api/stats"), 403)
    cli("keys", "revoke", creator["id"], key["id"])
    refused(Client(app, key["api_key"]).get("/api/stats"), 401)
    assert len(cli("keys", "list", creator["id"]).stdout.splitlines()) == 2


def test_a_command_explains_bad_input(cli):
    result = cli("creators", "create", "--name", "x", "--stripe-account", "nonsense")

    assert (result.exit_code, "stripe_account_id" in result.stderr) == (1, True)
