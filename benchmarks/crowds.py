"""Many creators at once, with 150 ms of Stripe latency."""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager

from benchmarks import catalogs
from benchmarks.findings import Finding, interleaved, ratio, verify, wait_for
from benchmarks.pushes import DEFAULT_LIMIT, LATENCY_SECONDS, edit_ms
from benchmarks.rig import ROOT, Rig, running

_ENROLLED_AT_ONCE = 1000
_READS = (".list", ".retrieve")


def _limited(calls_a_second: int, **settings: str) -> AbstractContextManager[Rig]:
    rate = str(calls_a_second)
    return running(SHELFSYNC_STRIPE_RPS=rate, SHELFSYNC_STRIPE_ENDPOINT_RPS=rate, **settings)


def _start_at_the_default_limit(rig: Rig) -> None:
    rate = str(DEFAULT_LIMIT)
    rig.start_worker(SHELFSYNC_STRIPE_RPS=rate, SHELFSYNC_STRIPE_ENDPOINT_RPS=rate)


def _script(rig: Rig, argument: str) -> None:
    rig.run("enrol", [sys.executable, "-m", "benchmarks.enrol", argument], PYTHONPATH=str(ROOT))


def enrol(rig: Rig, count: int) -> None:
    """Each creator has one product, which is not in Stripe yet. Leaves the worker stopped."""
    rig.stop_worker()
    for start in range(0, count, _ENROLLED_AT_ONCE):
        with tempfile.NamedTemporaryFile("w") as file:
            for _ in range(min(_ENROLLED_AT_ONCE, count - start)):
                print(rig.stripe.create_account(), file=file, flush=True)
            _script(rig, file.name)


def wait_until_pushed(rig: Rig, count: int) -> float:
    """Return the time at which they were."""
    pending = "SELECT EXISTS (SELECT FROM due WHERE kind = 'product')"
    wait_for("the drain", lambda: not rig.value(pending), 0.1)
    ended = time.time()
    verify("Synced", rig.value("SELECT count(*) FROM products WHERE sync_state = 'synced'"), count)
    return ended


def _share(calls: int, seconds: float, at_least: float) -> Finding:
    detail = f"{calls:,} calls in {seconds:.1f} s, from the first call to the last record"
    share = 100 * calls / seconds / DEFAULT_LIMIT
    return Finding(f"Share of {DEFAULT_LIMIT} calls a second", share, "%", detail, at_least)


def stripe_outage(quick: bool) -> Iterator[Finding]:
    """500 creators' edits, through 90 s in which Stripe answers every call with a 500"""
    count, seconds = (100, 10) if quick else (500, 90)
    with _limited(1000) as rig:
        enrol(rig, count)
        rig.send_webhooks()
        rig.start_worker()
        wait_until_pushed(rig, count)
        rig.stop_worker()
        _start_at_the_default_limit(rig)
        rig.stripe.set_latency(LATENCY_SECONDS)
        rig.stripe.clear_calls()
        rig.stripe.fail("*", "error_before", times=10**9)
        _script(rig, "edit")
        time.sleep(seconds)
        rig.stripe.clear_faults()
        mended = time.time()
        took = wait_until_pushed(rig, count) - mended
        rig.wait_until_idle()
        calls = rig.stripe.calls()
        edited = {
            call.account for call in calls if (call.op, call.status) == ("product.update", 200)
        }
        verify("Accounts that have the edit", len(edited), count)

    failing = sum(call.at < mended for call in calls)
    reads = sum(call.op.endswith(_READS) for call in calls)
    yield Finding("Calls into the outage", failing, "", f"in {seconds} s", at_most=300)
    yield Finding("Reads", reads, "", "during the outage and after it", at_most=100)
    needed = count / DEFAULT_LIMIT
    detail = f"{took:.1f} against {needed:.1f} s"
    yield Finding("Time to catch up, to what the limit needs", took / needed, "x", detail, None, 2)


def many_creators(quick: bool) -> Iterator[Finding]:
    """Draining 5,000 products of 5,000 creators"""
    count = 400 if quick else 5000
    with running() as rig:
        enrol(rig, count)
        rig.send_webhooks()
        rig.stripe.set_latency(LATENCY_SECONDS)
        rig.start_worker()
        ended = wait_until_pushed(rig, count)
        creates = [call for call in rig.stripe.calls() if call.op == "product.create"]
        verify("Accounts with a product", len({call.account for call in creates}), count)
    yield _share(count, ended - min(call.at for call in creates), 90)


def sweeps(quick: bool) -> Iterator[Finding]:
    """A round of sweeps over 2,000 accounts of one product each, with the budget raised"""
    count = 150 if quick else 2000
    with _limited(1000, SHELFSYNC_DRIFT_READS_PER_DAY="100000") as rig:
        enrol(rig, count)
        rig.start_worker()
        wait_until_pushed(rig, count)
        rig.stop_worker()
        rig.stripe.set_latency(LATENCY_SECONDS)
        rig.stripe.clear_calls()
        rig.run_sql("UPDATE stripe_accounts SET swept_at = now() - interval '2 days'")
        _start_at_the_default_limit(rig)
        stale = "SELECT count(*) FROM stripe_accounts WHERE swept_at < now() - interval '1 day'"
        cost = rig.cpu_cost(
            "CPU for one sweep",
            lambda: wait_for("the sweeps", lambda: not rig.value(stale), 0.1),
            count,
        )
        ended, calls = time.time(), rig.stripe.calls()
        verify("Reads", sum(call.op.endswith(_READS) for call in calls), 3 * count)
    yield _share(len(calls), ended - min(call.at for call in calls), 80)
    yield cost


def backing_off(quick: bool) -> Iterator[Finding]:
    """One edit's way to Stripe, with no latency, while 100,000 other rows are backing off"""
    rows, rounds, edits = (20_000, 2, 4) if quick else (100_000, 3, 10)
    with running() as rig:
        shop = rig.new_shop()
        product_id = rig.call(shop.key, "POST", "/api/products", json=catalogs.fields(0))["id"]
        rig.wait_until_idle()

        def median_ms(creators: int) -> float:
            rig.run_sql("TRUNCATE due")
            rig.run_sql(f"""
                INSERT INTO due (kind, key, creator_id, priority, ready_at, attempts, last_error)
                SELECT 'product', gen_random_uuid(), md5(mod(n, {creators})::text)::uuid, 1,
                       now() + interval '1 hour', 9, 'Unknown: no reply'
                FROM generate_series(1, {rows if creators else 0}) AS n""")
            return statistics.median(edit_ms(rig, shop, product_id) for _ in range(edits))

        times = interleaved(
            rounds,
            {
                "Idle": lambda: median_ms(0),
                "Of one creator": lambda: median_ms(1),
                "Of as many creators": lambda: median_ms(rows),
            },
        )
    idle = times.pop("Idle")
    for whose, beside in times.items():
        yield ratio(f"{whose}, time to the idle one", beside, idle, "ms", at_most=2)
