"""A `.shelfsync` folder that a release's own code made opens whole in today's `shelfsync up`."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.e2e.stack import Stack
from tests.upgrade.snapshot import RELEASES, losses

pytestmark = pytest.mark.slow


@pytest.fixture(params=RELEASES)
def released_code(request, tmp_path):
    archive = subprocess.run(
        ["git", "archive", request.param], cwd=Path(__file__).parents[2], capture_output=True
    )
    if archive.returncode:
        pytest.skip(f"This copy of the project has no commit {request.param}")
    (folder := tmp_path / "released").mkdir()
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder


def test_its_keys_products_and_sandbox_account_go_on_working(released_code, tmp_path):
    old = Stack(tmp_path, PYTHONPATH=str(released_code))
    old.argv[:1] = [sys.executable, "-m", "app.cli"]
    with old:
        shop = old.new_shop()
        product = shop.settled(shop.create(price="29.00"))
        old.wait_until_idle()
        demo = old.demo_shop().products()
        with old.database() as database:
            [version] = database.execute("SELECT version_num FROM alembic_version").fetchone()
    # Or it was today's code that ran.
    assert version in max(released_code.glob("migrations/versions/*[0-9]_*.py")).name

    with Stack(tmp_path) as new:
        assert new.settings["SHELFSYNC_API_KEY"] == old.settings["SHELFSYNC_API_KEY"]
        assert demo
        assert not list(losses(demo, new.demo_shop().products()))

        shop.url, old.stripe.url = new.url, new.stripe.url
        shop.send("PATCH", f"/api/products/{product['id']}", price="31.00")
        shop.settled(product)
        prices = [(price["unit_amount"], price["active"]) for price in shop.in_stripe("price")]
        assert prices == [(2900, False), (3100, True)]
