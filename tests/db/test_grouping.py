"""Threads that share a statement."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.db.grouping import Grouped


@pytest.mark.parametrize("error", [None, ConnectionError()])
def test_those_who_waited_share_a_write_and_its_fate_and_hold_up_no_other_key(error):
    groups, began, go_on = [], threading.Event(), threading.Event()

    def write(items):
        groups.append(sorted(items))
        if items == ["slow"]:
            began.set()
            go_on.wait(10)
        elif error and len(items) > 1:
            raise error

    grouped = Grouped(write)
    with ThreadPoolExecutor(4) as pool:
        slow = pool.submit(grouped.run, "one", "slow")
        began.wait(10)
        waiting = [pool.submit(grouped.run, "one", item) for item in "abc"]
        while len(grouped._lines["one"].items) < 3:
            time.sleep(0.001)
        grouped.run("another", "quick")
        assert not any(each.done() for each in waiting)
        go_on.set()

    assert groups == [["slow"], ["quick"], ["a", "b", "c"]]
    assert [each.exception() for each in (slow, *waiting)] == [None, error, error, error]
