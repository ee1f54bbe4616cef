"""Which changes are recorded, and that nothing else is."""

from app import db
from app.changes.recording import record
from tests.support.clients import sql


def test_a_change_commits_with_its_transaction(shop):
    with db.transaction() as tx:
        record(tx, shop.id, "job.done", {"failed": 0})
    assert sql("SELECT data FROM new_changes") == [{"data": {"failed": 0}}]
