import pytest
from sqlalchemy import event

from app import db


@pytest.fixture
def deadlocks(app):
    """Every deadlock that Postgres reports to this process, also one that is caught and retried."""
    found = []

    def note(context):
        if getattr(context.original_exception, "sqlstate", None) == "40P01":
            found.append(f"{context.original_exception}\n{context.statement}")

    event.listen(db.engine(), "handle_error", note)
    yield found
    event.remove(db.engine(), "handle_error", note)
