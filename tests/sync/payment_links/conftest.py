import pytest

from tests.sync.payment_links.support import (
    link_to,
)


@pytest.fixture
def poster(shop, worker):
    product = shop.add()
    worker.settle(), shop.calls()
    return shop.read(product)


@pytest.fixture
def link(shop, worker, poster):
    made = link_to(shop, poster)
    worker.settle(), shop.calls()
    return made
