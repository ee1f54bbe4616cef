"""Take the whole money path through Shelfsync's own API and workers, on a throwaway database.

With STRIPE_SECRET_KEY, which must be a test key, it talks to Stripe, and otherwise to the sandbox.
"""

import argparse
import re
import secrets
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from devstack import environment
from devstack.errors import StackError
from devstack.rehearsal import clients, recording, relay, report, stack, steps, tidying
from devstack.rehearsal.run import Run
from devstack.sandbox import server as sandbox
from devstack.up import interrupt_on_signals


class Target(NamedTuple):
    key: str
    url: str
    name: str
    patience_seconds: float


def main(argv: list[str]) -> int:
    try:
        with ExitStack() as cleanup:
            cleanup.enter_context(interrupt_on_signals())
            return _rehearse(_options(argv), cleanup)
    except KeyboardInterrupt:
        print("Stopped before the last step.", file=sys.stderr)
    except (StackError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
    return 1


def _options(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("./dev rehearse", description=__doc__)
    add = parser.add_argument
    add("--account", metavar="acct_…", help="a connected test account to use, instead of a new one")
    add("--record", metavar="FILE", type=Path, help="save the exchanges with Stripe")
    add("--only", metavar="NAME", nargs="+", default=[], help="such as sales, or sales.refund")
    add("--patience", metavar="SECONDS", type=float, help="how long to wait for any one thing")
    return parser.parse_args(argv)


def _target(account: str | None, cleanup: ExitStack) -> Target:
    if account is not None and not re.fullmatch(r"acct_\w+", account, re.ASCII):
        raise StackError("--account takes a connected account's id, which starts with acct_.")
    given = environment.given_settings(Path(".shelfsync"))
    if key := given.get("STRIPE_SECRET_KEY"):
        if not re.fullmatch(r"[rs]k_test_\w+", key, re.ASCII):
            kind = "a live key" if "_live_" in key else "not a secret test key"
            raise StackError(
                f"STRIPE_SECRET_KEY is {kind}. The rehearsal makes payments and disputes, so it"
                " takes only a key that starts with sk_test_ or rk_test_. Nothing was sent."
            )
        if url := given.get("STRIPE_API_BASE"):
            return Target(key, url, "against the server at STRIPE_API_BASE", 300)
        return Target(key, "https://api.stripe.com", "against Stripe, in test mode", 300)
    if account:
        raise StackError("--account needs STRIPE_SECRET_KEY: the sandbox has no such account.")
    key = f"sk_test_{secrets.token_hex(16)}"
    url = cleanup.enter_context(sandbox.serve(key)).url
    return Target(key, url, "against the local SANDBOX, not real Stripe", 60)


def _rehearse(options: argparse.Namespace, cleanup: ExitStack) -> int:
    chosen = steps.chosen(options.only)
    target = _target(options.account, cleanup)
    if options.record:
        options.record.open("a").close()  # A bad path should not come to light after the run.
    report.say(f"Rehearsing {target.name}.\n")
    wire = cleanup.enter_context(relay.serve(target.url))
    platform = clients.platform_client(target.key, wire.url)
    try:
        with stack.started(target.key, wire.url) as shelfsync:
            patience = options.patience or target.patience_seconds
            run = Run(wire, shelfsync, platform, options.account, patience, report.show)
            for step in chosen:
                run.attempt(step)
    finally:
        exchanges = list(wire.exchanges)
        report.say()
        if options.record:
            options.record.write_text("".join(f"{line}\n" for line in recording.lines(exchanges)))
            report.say(f"Recorded in {options.record}.")
        report.say("Tidying up.")
        for left in tidying.tidy(platform, exchanges):
            report.say(f"Left behind: {left}")
    report.say(report.summary(run.outcomes.values(), target.name))
    return 0 if all(outcome.status == "passed" for outcome in run.outcomes.values()) else 1
