"""How an import's time and memory grow with the file: `python -m benchmarks.file_import`.

Each size gets a new stack. The clock runs from the upload until its job is done, while the worker
also pushes the new products to the Stripe sandbox. Memory is read from /proc, so it needs Linux.
"""

import os
import re
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from devstack.demo import local_session
from tests.e2e.stack import Stack

SMALL, LARGE = 10_000, 100_000
DEADLINE_SECONDS = 1800


class Run(NamedTuple):
    seconds: float
    peak_mb: float


class Result(NamedTuple):
    ratio: float  # The large import's time over the small one's. Linear is 10.
    peak_mb: float  # Of the largest web or worker process, in the large import.
    small_seconds: float
    large_seconds: float


def catalog(rows: int) -> bytes:
    lines = ["name,description,price,currency,product_type,billing_interval,sku,tags"]
    for n in range(rows):
        billing = "subscription,month" if n % 4 == 0 else "one_time,"
        price = f"{5 + n % 200}.{n % 100:02}"
        lines.append(f'Lesson {n},"Video, notes and exercises",{price},usd,{billing},L-{n},"a,b"')
    return "\n".join(lines).encode()


def peak_mb(stack: Stack) -> float:
    """By the kernel's high-water mark, which misses no spike."""
    pids = stack.pids()
    groups, peaks = {pids["web"], pids["worker"]}, []
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):  # It ended meanwhile.
            if os.getpgid(int(status.parent.name)) in groups:
                peaks += map(int, re.findall(r"VmHWM:\s*(\d+)", status.read_text()))
    return max(peaks) * 1024 / 10**6


def run(rows: int) -> Run:
    content = catalog(rows)
    with (
        tempfile.TemporaryDirectory(prefix="shelfsync-") as folder,
        Stack(folder, SHELFSYNC_RATE_LIMIT="1000000 per 15 minutes") as stack,
        local_session() as http,
    ):
        shop = stack.demo_shop()
        stack.wait_until_idle()
        before = shop.send("GET", "/api/stats")["total"]
        key = {"X-API-Key": stack.settings["SHELFSYNC_API_KEY"]}
        began = time.monotonic()
        reply = http.post(f"{stack.url}/api/products/import", content, headers=key, timeout=300)
        reply.raise_for_status()
        while (job := shop.send("GET", reply.headers["Location"]))["state"] != "done":
            if time.monotonic() - began > DEADLINE_SECONDS:
                raise TimeoutError(f"The import stopped at {job['succeeded']:,} rows")
            time.sleep(0.1)
        seconds = time.monotonic() - began
        made = shop.send("GET", "/api/stats")["total"] - before
        if (job["succeeded"], made) != (rows, rows):
            raise RuntimeError(f"{made:,} of {rows:,} products were made: {job['errors'][:3]}")
        print(f"{rows:,} rows: {seconds:.1f} s", file=sys.stderr)
        return Run(seconds, peak_mb(stack))


def measure() -> Result:
    small, large = run(SMALL), run(LARGE)
    return Result(large.seconds / small.seconds, large.peak_mb, small.seconds, large.seconds)


if __name__ == "__main__":
    result = measure()
    print(f"{LARGE:,} rows took {result.ratio:.1f} times as long as {SMALL:,}")
    print(f"Peak memory of a web or worker process: {result.peak_mb:.0f} MB")
