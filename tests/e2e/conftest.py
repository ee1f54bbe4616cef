from uuid import uuid4

import psycopg
import pytest

from tests.e2e.stack import Stack


@pytest.fixture(scope="package")
def stack(tmp_path_factory):
    # Short enough to wait out, and long enough that no call times out on a busy machine.
    settings = {"SHELFSYNC_LEASE_SECONDS": "6", "SHELFSYNC_STRIPE_RPS": "400"}
    with Stack(tmp_path_factory.mktemp("e2e"), **settings) as running:
        yield running


@pytest.fixture
def shop(stack):
    return stack.new_shop()


@pytest.fixture
def empty_database(stack):
    """The URL of a new database, borrowing the shared stack's Postgres."""
    url, name = stack.settings["DATABASE_URL"], f"test_{uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{url.rpartition('/')[0]}/{name}"
