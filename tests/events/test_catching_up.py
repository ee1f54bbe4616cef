"""Finding lost events in Stripe's list of them."""

import re

import pytest
import responses

from app import db
from app.events import rounds
from app.gateway import connected
from devstack.sandbox.old_events import in_old_version
from tests.sales.support import MONTHLY, Seller
from tests.support.clients import ok, sql
from tests.sync.support import catalog, make, run_job


@pytest.fixture
def seller(shop, worker):
    return Seller(shop, worker)


@pytest.fixture
def losses(seller, shop, stripe):
    """A rename, a refund and a cancellation happen, and their events are lost."""
    book, club = seller.add(name="Book"), seller.add(name="Club", **MONTHLY)
    bought, joined = (seller.buy(each, customer_reference="ada") for each in (book, club))
    shop.dashboard.products.update(book["stripe_product_id"], {"name": "Novel"})
    stripe.refund(shop.account, bought["id"])
    stripe.set_subscription(shop.account, joined["subscription"], "canceled")
    lost = stripe.take_events()
    shop.calls()
    return lost, lambda: (shop.read(book)["name"], seller.access()) == ("Novel", {})


def wait(worker, hours):
    """Let time pass for catching up, but not for sweeps."""
    sql(
        """UPDATE stripe_accounts SET swept_at = now(),
           connected_at = connected_at - make_interval(hours => :hours),
           caught_up_at = caught_up_at - make_interval(hours => :hours)""",
        hours=hours,
    )
    sql("DELETE FROM notes WHERE name = :name", name=rounds.NOTE)
    with db.transaction() as tx:
        rounds.schedule(tx)
    worker.settle(deliver=False)


def test_an_account_that_sells_is_caught_up_within_six_hours(shop, worker, losses):
    _, are_mended = losses
    wait(worker, 5)
    assert (are_mended(), shop.calls()) == (False, [])

    wait(worker, 1)
    assert are_mended()

    shop.calls(), wait(worker, 6)
    assert shop.calls() == ["event.list"]


def test_a_quiet_account_costs_one_read_in_fourteen_days(shop, worker):
    for days, calls in ((13, []), (1, ["event.list"]), (13, []), (1, ["event.list"])):
        wait(worker, days * 24)
        assert shop.calls() == calls


def test_no_reads_for_sweeps_means_none_in_the_background(shop, worker, configure, cli, losses):
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=0)
    wait(worker, 15 * 24)

    assert shop.calls() == []
    assert "nothing looks for lost events" in cli("doctor").stdout


def test_the_job_resumes_after_a_failure_and_moves_the_cursor_only_at_its_end(
    shop, stripe, worker, losses, monkeypatch
):
    monkeypatch.setattr(connected, "PAGE_SIZE", 2)
    stripe.fail("event.list", "error_before", skip=1)
    path = f"/api/jobs/{ok(shop.post('/api/stripe/catch-up'), 202)['job_id']}"
    worker.run()
    assert ok(shop.get("/api/stripe"))["last_caught_up_at"] is None

    worker.skip_waits(3600), worker.settle(deliver=False)

    job = ok(shop.get(path))
    assert (job["state"], job["succeeded"] >= 3, losses[1]()) == ("done", True, True)
    assert ok(shop.get("/api/stripe"))["last_caught_up_at"]
    assert run_job(shop, worker, "catch-up")["succeeded"] == 0


def test_the_command_goes_on_past_an_account_that_it_cannot_reach(
    shop, new_shop, stripe, worker, cli, losses
):
    gone = new_shop()
    stripe.revoke(gone.account, event=False)

    done = cli("catch-up")
    worker.settle(deliver=False)

    assert (done.exit_code, losses[1]()) == (1, True)
    assert re.search(f"{gone.account} .* cut short: No access", done.stdout)
    assert re.search(f"{shop.account} .*: [1-9] events recovered", done.stdout)
    assert "0 events recovered" in cli("catch-up", "--creator", shop.id).stdout


def test_listed_events_may_be_in_an_old_api_version(shop, stripe, worker, losses):
    lost, are_mended = losses
    old = [in_old_version(event) for event in reversed(lost)]
    for event in old:
        del event["account"]
        for item in event["data"]["object"].get("items", {}).get("data", []):
            del item["price"], item["current_period_start"], item["current_period_end"]

    with responses.RequestsMock() as stripe_says:
        stripe_says.add_passthru(stripe.url)
        listed = {"object": "list", "data": old, "has_more": False}
        stripe_says.get(f"{stripe.url}/v1/events", json=listed)
        run_job(shop, worker, "catch-up")

    assert are_mended()
    assert sql("SELECT id FROM events WHERE handled_at IS NULL") == []


def test_what_is_older_than_stripes_list_is_found_by_listing_the_objects(
    shop, stripe, worker, losses
):
    make(shop, "Never imported")
    with responses.RequestsMock() as stripe_says:
        stripe_says.add_passthru(stripe.url)
        expired = {"object": "list", "data": [], "has_more": False}
        stripe_says.get(f"{stripe.url}/v1/events", json=expired)
        wait(worker, 31 * 24)

    assert losses[1]()
    assert list(catalog(shop)) == ["Novel", "Club"]


@pytest.mark.parametrize(("accounts", "level"), [(2000, "ok"), (3000, "warning")])
def test_the_doctor_says_when_the_quota_cannot_pay_for_quiet_accounts(app, cli, accounts, level):
    sql(
        """WITH made AS (
               INSERT INTO creators (id, name, stripe_account_id)
               SELECT gen_random_uuid(), 'Quiet', 'acct_' || n FROM generate_series(1, :count) n
               RETURNING *)
           INSERT INTO stripe_accounts (id, creator_id, state)
           SELECT stripe_account_id, id, 'connected' FROM made""",
        count=accounts,
    )

    [line] = [line for line in cli("doctor").stdout.splitlines() if "Read quota" in line]

    assert line.lower().startswith(level[:4]), line
    assert f"{accounts:,} quiet accounts take {round(accounts * 30 / 14):,} reads" in line
