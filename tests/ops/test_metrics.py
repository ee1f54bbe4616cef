"""Metrics and `shelfsync status`."""

import json

from prometheus_client.parser import text_string_to_metric_families

from app.ops import chores
from app.outbox.routing import QUEUES
from tests.support.clients import refused, sql


def scrape(admin):
    families = text_string_to_metric_families(admin.get("/metrics").text)
    return {
        (sample.name.removeprefix("shelfsync_"), *sample.labels.values()): sample.value
        for family in families
        for sample in family.samples
    }


def test_metrics_need_the_admin_key(shop):
    refused(shop.get("/metrics"), 403)


def test_metrics_show_the_backlog_its_age_and_each_outcome(shop, admin, stripe, webhooks, worker):
    shop.add()
    worker.run()
    shop.add()
    stripe.fail("product.create", "error_before")
    worker.run()
    sql("UPDATE due SET ready_at = now() + interval '1 minute' WHERE kind = 'product'")
    shop.add()
    sql("UPDATE due SET owed_since = now() - interval '90 seconds' WHERE last_error IS NOT NULL")
    webhooks.post({}, secret="whsec_another")

    found = scrape(admin)
    assert (found["owed", "product", "ready"], found["owed", "product", "retrying"]) == (1, 1)
    assert (
        found["oldest_owed_seconds", "product"] >= 90,
        found["oldest_owed_seconds", "event"],
    ) == (True, 0)
    assert (found["products", "pending"], found["products", "synced"]) == (2, 1)
    for outcome in ("ok", "unknown"):
        assert found["stripe_calls_total", "product.create", outcome] == 1
    assert (found["work_errors_total", "product"], found["refused_webhooks_total",]) == (1, 1)
    assert found["sweep_reads_left",] == 150


def test_a_worker_never_heard_from_is_infinitely_late(admin):
    assert scrape(admin)["worker_heartbeat_age_seconds",] == float("inf")
    chores.worker_is_alive(QUEUES)
    assert scrape(admin)["worker_heartbeat_age_seconds",] < 60


def test_paused_work_does_not_age(shop, admin, stripe, worker):
    shop.add()
    stripe.revoke(shop.account)
    worker.run()
    sql("UPDATE due SET owed_since = now() - interval '1 day' WHERE kind = 'product'")

    found = scrape(admin)
    assert (found["owed", "product", "paused"], found["oldest_owed_seconds", "product"]) == (1, 0)


def test_status_shows_the_same_to_a_person_and_a_program(shop, cli):
    shop.add()

    assert "1 pending, 0 synced, 0 failed" in cli("status").stdout
    assert json.loads(cli("status", "--json").stdout)["products"]["pending"] == 1
