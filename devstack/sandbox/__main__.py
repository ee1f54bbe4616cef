"""`python -m devstack.sandbox`: run the sandbox until SIGTERM or Ctrl-C."""

import argparse
import signal
import sqlite3

from devstack.sandbox.errors import ApiError
from devstack.sandbox.server import serve

STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m devstack.sandbox", description="A local stand-in for Stripe, on loopback."
    )
    parser.add_argument("--port", type=int, required=True, help="0 picks a free one")
    parser.add_argument("--data", help="SQLite file to keep state in; default: memory")
    parser.add_argument("--secret-key", default="sk_test_x", help="the one API key it accepts")
    parser.add_argument("--webhook-url", help="where Connect events go; default: they queue")
    parser.add_argument("--webhook-secret", default="whsec_x", help="signs the events")
    options = parser.parse_args()
    # Blocked before any thread starts, so that only sigwait below receives them.
    signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        with serve(**vars(options)) as sandbox:
            print(f"Stripe sandbox listening on {sandbox.url}", flush=True)
            signal.sigwait(STOP_SIGNALS)
    except (ApiError, OSError, sqlite3.Error) as error:
        raise SystemExit(f"The Stripe sandbox cannot start: {error}") from None


if __name__ == "__main__":
    main()
