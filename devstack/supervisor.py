"""Keeps the stack's processes running, and shows what they print."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NoReturn

from devstack.errors import StackError
from devstack.process import STOP_SECONDS, Process

MAX_RESTARTS = 5
RESTART_WINDOW_SECONDS = 120


@dataclass
class Service:
    process: Process
    start: Callable[[], None]
    # The app's output is shown. The servers' chatter stays in their logs.
    is_app: bool = False
    restarts: list[float] = field(default_factory=list)


class Supervisor:
    def __init__(self) -> None:
        self._services: list[Service] = []

    def start(self, service: Service) -> None:
        self._services.append(service)
        service.start()

    def watch(self) -> NoReturn:
        while True:
            self.check()
            time.sleep(0.2)

    def check(self) -> None:
        """Show new output and restart whatever has died."""
        for service in self._services:
            process = service.process
            died = not process.running
            if service.is_app:
                for line in process.new_output():
                    print(f"{process.name:>6} | {line}", flush=True)
            if died:
                _restart(service)

    def stop(self) -> None:
        """Stop the app first, so that it can finish its work while the servers still answer."""
        for is_app in (True, False):
            processes = [service.process for service in self._services if service.is_app == is_app]
            for process in processes:
                process.ask_to_stop()
            deadline = time.monotonic() + STOP_SECONDS
            for process in processes:
                process.finish(deadline - time.monotonic())


def _restart(service: Service) -> None:
    process, now = service.process, time.monotonic()
    service.restarts = [at for at in service.restarts if now - at < RESTART_WINDOW_SECONDS]
    if len(service.restarts) >= MAX_RESTARTS:
        raise StackError(process.describe_failure(f"stopped again after {MAX_RESTARTS} restarts"))
    service.restarts.append(now)
    code = process.exit_code or 0
    how = f"was killed by signal {-code}" if code < 0 else f"exited with status {code}"
    print(f"{process.name} {how}; restarting it.", flush=True)
    service.start()
