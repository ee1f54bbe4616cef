"""Workers that run the real drain in threads, one at a time, and stop around each Stripe call."""

import threading
from queue import SimpleQueue

from app import work
from app.gateway import connected, transport
from app.outbox.kinds import Kind
from tests.support.worker import ready_kinds

IDLE, BETWEEN_CLAIMS, SENDING, ANSWERED = "idle", "between claims", "sending", "answered"
BEFORE_CHUNK, AFTER_CHUNK = "before a chunk", "after a chunk"
_CHUNKED = (Kind.BULK_ACTION, Kind.FILE_IMPORT)


class _Killed(BaseException):
    """Passes every `except Exception`, so that nothing more is written, as with kill -9."""


class Worker(threading.Thread):
    def __init__(self, name, rests, pick):
        super().__init__(name=name, daemon=True)
        self.state, self.op = IDLE, None
        self.claim = None  # The last that it began.
        self.frozen_until = 0
        self._rests, self._pick = rests, pick
        self._orders, self._reports = SimpleQueue(), SimpleQueue()
        self.start()

    def step(self):
        """Run to the next stop."""
        self._order("go")

    def kill(self):
        if self.state != IDLE:
            self._order("die")
        self.frozen_until = 0

    def retire(self):
        self.kill()
        self._orders.put("retire")
        self.join()

    def _order(self, order):
        self._orders.put(order)
        if error := self._reports.get():
            raise error

    def run(self):
        while self._orders.get() != "retire":
            error = None
            try:
                # Celery promises no order between the tasks of different kinds.
                while self._keep_going() and (kinds := ready_kinds()):
                    work.drain(self._pick(kinds), self._keep_going)
            except _Killed:
                pass
            except Exception as escaped:
                error = escaped
            self.state, self.op = IDLE, None
            self._reports.put(error)

    def _keep_going(self):
        if self._rests():
            self.stop_at(BETWEEN_CLAIMS)
        return True

    def stop_at(self, state, op=None):
        self.state, self.op = state, op
        self._reports.put(None)
        if self._orders.get() == "die":
            raise _Killed


def stop_at_stripe_calls():
    """No transaction is open during a call, so the others can do anything meanwhile."""

    def request(account_id, op, *arguments, **options):
        worker = threading.current_thread()
        if not isinstance(worker, Worker):
            return transport.request(account_id, op, *arguments, **options)
        worker.stop_at(SENDING, op)
        try:
            return transport.request(account_id, op, *arguments, **options)
        finally:
            worker.stop_at(ANSWERED, op)

    def handle(claim, real=work.handle):
        worker = threading.current_thread()
        worker.claim = claim
        if claim.kind in _CHUNKED:
            worker.stop_at(BEFORE_CHUNK)
        real(claim)
        if claim.kind in _CHUNKED:
            worker.stop_at(AFTER_CHUNK)

    connected.request, work.handle = request, handle
