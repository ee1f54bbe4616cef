"""What a process and its children have used, from Linux's /proc."""

import os
import re
import statistics
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def _family(pid: int, file: str) -> Iterator[str]:
    """That file of the process, and of each of its children."""
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):  # It ended meanwhile.
            parent = _fields((folder / "stat").read_text())[1]
            if str(pid) in (folder.name, parent):
                yield (folder / file).read_text()


def _fields(stat: str) -> list[str]:
    """Those after the command's name, which may hold anything."""
    return stat.rpartition(")")[2].split()


def children(pid: int) -> list[int]:
    family = (int(stat.split()[0]) for stat in _family(pid, "stat"))
    return [member for member in family if member != pid]


def is_running(pid: int) -> bool:
    try:
        return _fields(Path(f"/proc/{pid}/stat").read_text())[0] != "Z"
    except OSError:
        return False


def peak_mb(pid: int) -> float:
    """Of the largest of them, by the kernel's high-water mark, which misses no spike."""
    peaks = re.findall(r"VmHWM:\s*(\d+) kB", "".join(_family(pid, "status")))
    return max(map(int, peaks)) * 1024 / 10**6


def cpu_seconds(pid: int) -> float:
    """User and system time, with that of children that have ended."""
    ticks = sum(int(field) for stat in _family(pid, "stat") for field in _fields(stat)[11:15])
    return ticks / os.sysconf("SC_CLK_TCK")


def stolen_seconds() -> float:
    """How long each core has waited, on average, while a virtual machine's host served others."""
    _, *cores = (line for line in Path("/proc/stat").read_text().splitlines() if line[:3] == "cpu")
    return statistics.mean(int(core.split()[8]) for core in cores) / os.sysconf("SC_CLK_TCK")
