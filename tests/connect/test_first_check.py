"""An account id that nobody has tried yet."""

from tests.support.clients import ok, sql
from tests.support.worker import do_chores


def test_a_mistyped_id_is_checked_soon_and_named_by_the_doctor(new_shop, stripe, worker, cli):
    good, typo = new_shop(), new_shop("acct_mistyped", name="Ada")
    sql("UPDATE stripe_accounts SET connected_at = now() - interval '15 seconds'")

    for _ in range(2):
        do_chores(), worker.run()

    states = [ok(shop.get("/api/stripe"))["state"] for shop in (good, typo)]
    assert (states, good.calls()) == (["connected", "revoked"], ["account.retrieve"])
    said = cli("doctor").stdout
    assert f'acct_mistyped, of "Ada" ({typo.id}), has never answered' in said
    assert good.account not in said
