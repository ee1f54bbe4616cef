"""A key that lacks a permission is the operator's problem, and costs creators only time."""

import pytest
import responses

from app import db
from app.gateway import connected, platform
from app.gateway.failures import Disconnected
from tests.support.clients import sql
from tests.support.worker import do_chores
from tests.sync.support import age


def problems():
    with db.autocommit() as tx:
        return platform.problems(tx)


@pytest.mark.parametrize("with_code", [True, False])
def test_the_operator_is_told_and_the_work_goes_on_once_it_is_granted(
    shop, stripe, worker, cli, with_code
):
    product = shop.add()
    worker.settle(), shop.calls()
    stripe.deny_permission("price.write", with_code=with_code)
    shop.edit(product, price="20")
    for _ in range(4):
        worker.run(), worker.skip_waits()

    assert shop.calls() == ["price.create"] * 4
    assert sql("SELECT state FROM stripe_accounts") == [{"state": "connected"}]
    assert shop.sync_state(product) == "pending"
    assert "lacks the permission price.write" in cli("status").stdout
    assert "lacks the permission price.write" in cli("doctor").stdout

    shop.add()  # Another permission's success says nothing of this one.
    worker.run()
    assert len(problems()) == 1

    stripe.clear_faults(), worker.settle()
    assert (shop.sync_state(product), problems()) == ("synced", [])
    assert [price["unit_amount"] for price in shop.stripe_prices(product)] == [1500, 2000]


def test_work_that_reads_is_tried_rarely_and_one_success_brings_it_all_back(
    new_shop, stripe, worker
):
    made = [(shop, shop.add()) for shop in (new_shop(), new_shop())]
    worker.settle()
    for shop, product in made:
        shop.dashboard.products.update(shop.read(product)["stripe_product_id"], {"name": "Theirs"})
    stripe.deny_permission("product.read"), stripe.clear_calls()
    worker.settle()  # Until the next try is over ten minutes away.
    assert len(stripe.calls()) == 2 * 3

    stripe.clear_faults()
    sql("UPDATE due SET ready_at = now() WHERE key = :key", key=made[0][0].account)
    worker.run()
    assert [shop.read(product)["name"] for shop, product in made] == ["Theirs", "Theirs"]


def test_sweeps_do_not_find_out_one_account_after_another(new_shop, stripe, worker, configure):
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=50)
    new_shop(), new_shop(), new_shop(), age()
    stripe.deny_permission("price.read"), stripe.clear_calls()
    for _ in range(3):
        do_chores(), worker.run()

    assert [call.op for call in stripe.calls()] == ["product.list", "price.list"]


def test_a_403_with_no_code_that_speaks_of_access_is_a_lost_account(shop, stripe):
    error = {"message": f"The provided key does not have access to account '{shop.account}'."}
    with responses.RequestsMock() as mock, pytest.raises(Disconnected):  # noqa: PT012
        mock.post(f"{stripe.url}/v1/products", json={"error": error}, status=403)
        connected.write(shop.account, "product.create", None, {"name": "x"}, "key")
