"""Celery's own tools see real tasks, and a worker can be given one queue."""

import subprocess
import sys
from uuid import uuid4

import pytest

from app.outbox.kinds import Kind
from devstack.process import Command, Process
from tests.e2e.stack import SHELFSYNC, clean_environment, wait_for

pytestmark = pytest.mark.xdist_group("stack")


def inspect(stack, what):
    """Empty if no worker has answered in time."""
    celery = [sys.executable, "-m", "celery", "-A", "workers.celery_app"]
    return subprocess.run(
        [*celery, "inspect", what, "--timeout", "0.5"],
        env=clean_environment(**stack.settings),
        cwd=stack.folder,
        capture_output=True,
        text=True,
    ).stdout


def test_a_bulk_worker_does_only_bulk_work_and_inspect_names_its_task(stack, shop, tmp_path):
    product = shop.settled(shop.create())
    stack.wait_until_idle()
    bulk_worker = Process("worker", tmp_path)
    command = [SHELFSYNC, "worker", "--queues", "bulk"]

    with stack.supervisor_paused(), stack.database() as obstacle:
        stack.kill("worker")
        bulk_worker.start(Command(command, clean_environment(**stack.settings), tmp_path))
        try:
            obstacle.execute("SELECT FROM products WHERE id = %s FOR UPDATE", [product["id"]])
            ids = [product["id"], *(str(uuid4()) for _ in range(1000))]
            job_id = shop.send("POST", "/api/products/bulk/archive", product_ids=ids)["job_id"]
            shop.create(name="Waits for the sync queue")
            wait_for("the task", lambda: "bulk.apply_actions" in inspect(stack, "active"))
            obstacle.rollback()
            wait_for("the job", lambda: shop.send("GET", f"/api/jobs/{job_id}")["state"] == "done")
            registered = wait_for("an answer", lambda: inspect(stack, "registered"))
        finally:
            bulk_worker.stop()
        assert [kind.task for kind in Kind if kind.task not in registered] == []
        assert shop.calls() == ["product.create"]
        assert [found["sync"]["state"] for found in shop.products()] == ["pending", "pending"]

    shop.settled(product)
    stack.wait_until_idle()
    assert sorted(shop.calls()) == ["product.create", "product.create", "product.update"]
