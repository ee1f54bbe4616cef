import pytest

from tests.sales.support import Seller


@pytest.fixture
def seller(shop, worker):
    return Seller(shop, worker)
