import pytest

from tests.changes.support import Reader, receiving


@pytest.fixture
def feed(shop):
    """A reader that has caught up."""
    reader = Reader(shop)
    reader.news()
    return reader


@pytest.fixture
def receiver(shop, admin):
    with receiving() as server:
        yield server.register(admin)
