"""`shelfsync doctor` names each problem and its fix."""

import pytest

from app import cache
from app.events.handlers import HANDLERS
from app.gateway import platform, transport
from app.ops import chores
from app.outbox.routing import QUEUES
from devstack.ports import free_port
from tests.support.clients import sql
from tests.support.worker import do_chores


@pytest.fixture
def healthy(shop, worker):
    shop.add()
    worker.settle()
    chores.worker_is_alive(QUEUES)
    do_chores()


def problems(cli):
    """Each problem with the fix under it."""
    result = cli("doctor")
    lines = result.stdout.splitlines()
    found = [f"{line} {lines[n + 1]}" for n, line in enumerate(lines) if line.startswith("problem")]
    assert result.exit_code == bool(found), result.output
    return found


def test_a_healthy_deployment_has_no_problem(cli, healthy):
    assert problems(cli) == []
    assert "ok       Webhooks" in cli("doctor").stdout


def test_an_endpoint_that_lacks_events(cli, healthy, stripe):
    endpoints = transport.sdk().v1.webhook_endpoints
    older = [name for name in HANDLERS if name != "charge.refunded"]
    url = "http://localhost/webhooks/stripe"
    id = endpoints.create({"url": url, "connect": True, "enabled_events": older}).id
    try:
        [found] = problems(cli)
        assert found.endswith(f"enable {id} with: charge.refunded.")
        endpoints.update(id, {"enabled_events": list(HANDLERS)})
        assert problems(cli) == []
    finally:
        endpoints.delete(id)


def test_every_bad_setting_is_named_and_none_is_quoted(cli, configure):
    configure(SECRET_KEY="hunter2", STRIPE_WEBHOOK_SECRET="")

    weak, missing = problems(cli)
    assert ("SECRET_KEY is too weak" in weak, "hunter2" in weak) == (True, False)
    assert "STRIPE_WEBHOOK_SECRET is not set" in missing


@pytest.mark.parametrize(
    ("note", "fix"), [("worker", "shelfsync worker"), ("beat", "shelfsync beat")]
)
def test_a_silent_process(cli, healthy, note, fix):
    sql(
        "UPDATE notes SET written_at = now() - interval '1 hour' WHERE name ~ :note",
        note=f":{note}",
    )

    [found] = problems(cli)
    assert fix in found


def test_a_refused_stripe_key(cli, healthy, configure):
    configure(STRIPE_SECRET_KEY="sk_test_wrongwrongwrong")

    [found] = problems(cli)
    assert "Set STRIPE_SECRET_KEY" in found


def test_redis_down(cli, healthy, monkeypatch):
    closed = cache.Redis("127.0.0.1", free_port(), retry=None)
    monkeypatch.setattr("app.ops.servers.redis", lambda: closed)

    [found] = problems(cli)
    assert "REDIS_URL" in found


def test_a_write_with_no_echo_points_at_the_endpoint_or_its_secret(
    cli, healthy, shop, webhooks, worker
):
    shop.add()
    worker.run()
    sql("UPDATE mirrors SET changed_at = now() - interval '5 minutes'")
    sql("UPDATE events SET received_at = now() - interval '1 hour'")

    assert "/webhooks/stripe" in problems(cli)[0]
    webhooks.post({}, secret="whsec_another")
    assert "STRIPE_WEBHOOK_SECRET" in problems(cli)[0]


def test_what_stripe_refuses_the_platform_is_listed_until_it_is_mended(cli, healthy):
    platform.report_problem("accounts", "Turn on Connect in Stripe's dashboard.")

    [found] = problems(cli)
    assert "Turn on Connect" in found
    platform.clear_problem("accounts")
    assert problems(cli) == []


def test_a_check_that_breaks_is_reported_without_a_traceback(cli, healthy, monkeypatch):
    monkeypatch.setattr("app.ops.doctor.request", lambda *_: {})

    [found] = problems(cli)
    assert "a check failed with KeyError" in found


@pytest.mark.parametrize("events", [["*"], [*HANDLERS, "invoice.created"]])
def test_an_endpoint_that_would_hold_up_renewals(cli, healthy, events):
    endpoints = transport.sdk().v1.webhook_endpoints
    url = "http://localhost/webhooks/stripe"
    id = endpoints.create({"url": url, "connect": True, "enabled_events": events}).id
    try:
        assert f"remove invoice.created from {id}" in cli("doctor").stdout
        endpoints.update(id, {"enabled_events": list(HANDLERS)})
        assert "invoice.created" not in cli("doctor").stdout
    finally:
        endpoints.delete(id)


@pytest.mark.parametrize(("country", "warned"), [("FR", True), ("DE", False)])
def test_a_french_platform(cli, healthy, platform_in, country, warned):
    platform_in(country)

    assert ("account tokens" in cli("doctor").stdout) is warned


def test_legacy_express_accounts_are_found_a_few_at_a_time(cli, new_shop, stripe, monkeypatch):
    monkeypatch.setattr("app.ops.stripe_setup._READS_PER_RUN", 2)
    express, *others = (new_shop() for _ in range(3))
    stripe.edit_account(express.account, type="express")

    assert "1 have not been checked" in cli("doctor").stdout
    said = cli("doctor").stdout
    assert f"Express or Custom account is used by creator {express.id}" in said
    assert not any(text in said for text in ("not been checked", *(shop.id for shop in others)))
    stripe.clear_calls(), cli("doctor")
    assert [call for shop in (express, *others) for call in stripe.calls(shop.account)] == []
