"""A child process that does not outlive its owner, however the owner ends.

Each child leads its own process group, and two things keep that group from being left behind:

- A small shell watchdog in the group reads a pipe from the owner. When the pipe closes, as it
  does on `kill -9`, the watchdog stops the group.
- The group inherits a lock on its pid file. A held lock proves that the pid is still the child's,
  so the next start can end survivors and never signals a stranger that was given the same pid.
"""

import os
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from devstack.errors import StackError
from devstack.files import try_lock

STOP_SECONDS = 10
START_SECONDS = 300  # Room for crash recovery or a long migration on a busy laptop.
_MAX_LOG_BYTES = 10_000_000

_WATCHDOG = f"""
trap '' HUP INT TERM
read -r _
kill -s "$2" "$1"
waited=0
while kill -0 "$1" && [ "$waited" -lt {STOP_SECONDS} ]; do sleep 1; waited=$((waited + 1)); done
kill -s KILL 0
"""


@dataclass(frozen=True)
class Command:
    argv: Sequence[str]
    env: Mapping[str, str] | None = None
    cwd: Path | None = None
    pass_fds: Sequence[int] = ()
    # Popen's user, group and extra_groups, to run as someone else.
    identity: Mapping[str, Any] = field(default_factory=dict)


class Process:
    """Runs one command at a time, with its pid in `NAME.pid` and its output in `NAME.log`."""

    def __init__(
        self, name: str, folder: Path, stop_signal: signal.Signals = signal.SIGTERM
    ) -> None:
        self.name = name
        self.pid_file = folder / f"{name}.pid"
        self.log_file = folder / f"{name}.log"
        self._stop_signal = stop_signal
        self._child: subprocess.Popen[bytes] | None = None
        self._watchdog: subprocess.Popen[bytes] | None = None
        self._log_start = self._log_shown = 0

    @property
    def running(self) -> bool:
        return self._child is not None and self._child.poll() is None

    @property
    def exit_code(self) -> int | None:
        return self._child.poll() if self._child else None

    def start(self, command: Command) -> None:
        self.kill()
        lock = self._claim_pid_file()
        try:
            with open(self._open_log(), "ab") as log:
                self._child = subprocess.Popen(
                    command.argv,
                    env=command.env,
                    cwd=command.cwd,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    pass_fds=(lock, *command.pass_fds),
                    process_group=0,
                    **command.identity,
                )
            pid = str(self._child.pid)
            os.write(lock, pid.encode())
            self._watchdog = subprocess.Popen(
                ["/bin/sh", "-c", _WATCHDOG, "watchdog", pid, self._stop_signal.name[3:]],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=(lock,),
                process_group=self._child.pid,
            )
        except OSError as error:
            raise StackError(f"Could not start {self.name}: {error}") from error
        finally:
            os.close(lock)

    def wait_until(self, ready: Callable[[], bool]) -> None:
        deadline = time.monotonic() + START_SECONDS
        while not ready():
            # Asked again, because exiting is how a one-off command becomes ready.
            if not self.running and not ready():
                raise StackError(self.describe_failure("stopped while starting"))
            if time.monotonic() > deadline:
                raise StackError(self.describe_failure(f"was not ready in {START_SECONDS} s"))
            time.sleep(0.05)

    def describe_failure(self, what: str) -> str:
        lines = self._read_log(self._log_start).decode(errors="replace").splitlines()[-15:]
        return "\n    ".join([f"{self.name} {what}. Its log is {self.log_file}", *lines])

    def new_output(self) -> list[str]:
        """The whole lines written since the last call."""
        whole, newline, _ = self._read_log(self._log_shown).rpartition(b"\n")
        self._log_shown += len(whole + newline)
        return whole.decode(errors="replace").splitlines()

    def ask_to_stop(self) -> None:
        if self._child:
            self._child.send_signal(self._stop_signal)

    def finish(self, patience_seconds: float = STOP_SECONDS) -> None:
        """Give the child time to exit, then end whatever is left of its group."""
        if self._child:
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(patience_seconds)
        self.kill()

    def stop(self) -> None:
        self.ask_to_stop()
        self.finish()

    def kill(self) -> None:
        if self._child is None:
            return
        # Until we reap the watchdog, the group's id cannot pass to anyone else.
        _kill_group(self._child.pid)
        self._child.wait()
        if self._watchdog:
            self._watchdog.communicate()
        self._child = self._watchdog = None
        self.end_survivors()

    def end_survivors(self) -> None:
        """Return once nothing is left of an earlier run, whoever started it."""
        os.close(self._claim_pid_file())

    def _claim_pid_file(self) -> int:
        lock = os.open(self.pid_file, os.O_RDWR | os.O_CREAT, 0o600)
        if not try_lock(lock):
            pid = os.pread(lock, 32, 0)
            if pid.isdigit():
                _kill_group(int(pid))
            # Postgres backends leave the group, and exit by themselves once the server is gone.
            deadline = time.monotonic() + 3 * STOP_SECONDS
            while not try_lock(lock):
                if time.monotonic() > deadline:
                    os.close(lock)
                    raise StackError(f"An earlier {self.name} still holds {self.pid_file}.")
                time.sleep(0.02)
        os.ftruncate(lock, 0)
        return lock

    def _read_log(self, offset: int) -> bytes:
        with suppress(FileNotFoundError), self.log_file.open("rb") as log:
            log.seek(offset)
            return log.read()
        return b""

    def _open_log(self) -> int:
        log = os.open(self.log_file, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o600)
        if os.fstat(log).st_size > _MAX_LOG_BYTES:
            os.ftruncate(log, 0)
        self._log_start = self._log_shown = os.fstat(log).st_size
        return log


def _kill_group(leader: int) -> None:
    # macOS answers "not permitted" for a group that holds only exited processes.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)
