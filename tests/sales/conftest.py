import pytest

pytest.register_assert_rewrite("tests.sales.support")

from tests.sales.support import Seller  # noqa: E402


@pytest.fixture
def seller(shop, worker):
    return Seller(shop, worker)
