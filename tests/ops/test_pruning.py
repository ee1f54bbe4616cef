"""Old records go, and nothing that is still needed."""

from app.ops import pruning
from tests.support.clients import sql


def count(table):
    return sql(f"SELECT count(*) AS n FROM {table}")[0]["n"]


def test_only_finished_records_past_their_time_are_pruned(shop, worker, monkeypatch):
    for n in range(2):
        shop.post("/api/products", {"name": "x", "price": 1}, {"Idempotency-Key": str(n)})
    many = {"product_ids": [str(n) for n in range(1001)]}
    shop.post("/api/products/bulk/archive", many)
    worker.settle()
    shop.post("/api/products/bulk/archive", many)
    assert (pruning.prune(), count("events") > 2) == (0, True)

    long_ago = "now() - interval '31 days'"
    sql(f"UPDATE events SET received_at = {long_ago}, handled_at = {long_ago}")
    sql("UPDATE events SET handled_at = NULL, parked_at = now() WHERE type = 'price.created'")
    sql(f"UPDATE jobs SET created_at = {long_ago}, finished_at = finished_at - interval '31 days'")
    sql(f"UPDATE idempotent_requests SET created_at = {long_ago}")
    assert pruning.prune() == 0  # It has run within the hour.

    sql("DELETE FROM notes")
    monkeypatch.setattr(pruning, "BATCH", 1)
    assert len(list(iter(pruning.prune, 0))) > 1
    tables = ("events", "jobs", "job_errors", "idempotent_requests", "history")
    assert [count(table) for table in tables] == [2, 1, 0, 0, 2]
