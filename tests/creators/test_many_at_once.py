"""`shelfsync creators import`."""

import csv
import io

import pytest

from tests.support.clients import Shop, ok, sql
from tests.sync.support import make, writes


@pytest.fixture
def live_account(app, stripe):
    def create(*names):
        account = stripe.create_account()
        for name in names:
            make(Shop(app, stripe, None, None, account), name, {"unit_amount": 900})
        stripe.take_events(), stripe.clear_calls()
        return account

    return create


@pytest.fixture
def run(cli, tmp_path):
    def run(text, *options):
        file = tmp_path / "creators.csv"
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        done = cli("creators", "import", str(file), *options)
        return done, list(csv.DictReader(io.StringIO(done.stdout)))

    return run


def columns(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def test_each_row_gets_a_result_and_a_bad_one_stops_no_other(run, live_account, admin, stripe):
    first, second = live_account("Zine", "Print"), live_account("Course")
    text = f"""name,stripe_account_id,email,application_fee_percent
"Ada, Ltd",{first},ada@example.com,2.5
Typo,acct_nobody,,
,acct_unnamed,,
Again,{first},,
No account,,,
Bad email,acct_1,nobody,
Comma, Inc,acct_2,a@example.com,1
Platform,{stripe.platform_account()},,

=Bo,{second},,
"""
    done, rows = run(text, "--watch-only", "--reference-from", "metadata.user")

    assert done.exit_code == 1, done.output
    assert columns([rows[0], rows[-1]], "line", "name", "result", "products", "error") == [
        ("2", "Ada, Ltd", "created", "2", ""),
        ("11", "'=Bo", "created", "1", ""),
    ]
    causes = "no such account", "name: is required", "Line 2", "stripe_account_id: is required"
    causes += "email:", "more cells", "not a connected account"
    for row, cause in zip(rows[1:-1], causes, strict=True):
        assert (row["result"], row["creator_id"], cause in row["error"]) == ("failed", "", True), (
            row
        )
    ada = ok(admin.get(f"/admin/creators/{rows[0]['creator_id']}"))
    assert (ada["watch_only"], ada["reference_from"]) == (True, "metadata.user")
    assert (ada["application_fee_percent"], len(sql("SELECT id FROM creators"))) == (2.5, 2)
    assert "Creators: 9 of 9" in done.stderr
    assert writes(call.op for call in stripe.calls()) == []


def test_running_it_again_adds_only_what_is_new_and_watches_nobody_again(
    run, cli, live_account, app, stripe
):
    account = live_account("Zine")
    text = f"\ufeffName;Stripe account id\r\nAda;{account}\r\n"
    [first] = run(text, "--watch-only")[1]
    cli("creators", "update", first["creator_id"], "--no-watch-only")
    make(Shop(app, stripe, None, None, account), "Print")

    done, rows = run(text, "--watch-only")

    assert done.exit_code == 0, done.output
    assert columns(rows, "creator_id", "result", "watch_only", "products") == [
        (first["creator_id"], "found", "false", "1")
    ]


def test_a_dry_run_checks_accounts_and_makes_nothing(run, live_account):
    text = f"name,stripe_account_id\nAda,{live_account('Zine', 'Print')}\nTypo,acct_nobody\n"

    rows = run(text, "--dry-run")[1]

    assert columns(rows, "result", "products") == [("would be created", "2"), ("failed", "")]
    assert sql("SELECT id FROM creators") + sql("SELECT id FROM jobs") == []


def test_an_import_that_has_long_to_wait_is_left_to_the_workers(
    run, live_account, configure, worker
):
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=1)

    done, [row] = run(f"name,stripe_account_id\nAda,{live_account('Zine')}\n")

    assert (done.exit_code, row["result"], "workers" in row["error"]) == (1, "created", True)
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=100)
    worker.skip_waits(3600), worker.settle()
    assert sql("SELECT name FROM products") == [{"name": "Zine"}]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("", [], "no column named name or stripe_account_id"),
        ("name,account\nAda,acct_1\n", [], "no column named stripe_account_id"),
        ("name,stripe_account_id\nZoë,acct_1\n".encode("cp1252"), [], "not UTF-8"),
        ('name,stripe_account_id\n"Ada,acct_1\nBo,acct_2\n', [], "broken at line 3"),
        ("name,stripe_account_id\nAda,acct_1\n", ["--reference-from", "id"], "reference_from"),
    ],
)
def test_a_file_or_option_that_cannot_be_used_is_refused_whole(run, text, options, cause):
    done, rows = run(text, *options)

    assert (done.exit_code, cause in done.stderr, rows) == (1, True, []), done.output
