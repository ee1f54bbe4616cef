"""The deployment's state in Prometheus's format. Any web process gives the same figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric

from app import counters
from app.ops.state import State
from app.outbox.kinds import KINDS

_BACKLOG_STATES = ("ready", "running", "retrying", "scheduled", "paused")
_OF_ENDPOINTS = {
    "deliveries_pending": ("pending", "Webhooks that the platform has yet to accept."),
    "oldest_delivery_seconds": ("oldest_seconds", "Age of the oldest pending one."),
    "endpoint_failing_seconds": ("failing_seconds", "How long every delivery has been failing."),
}


def _gauge(name: str, text: str, value: float | None) -> Metric:
    """Something that has never happened is infinitely old, so that an alert on age fires."""
    return GaugeMetricFamily(f"shelfsync_{name}", text, float("inf") if value is None else value)


def _gauges(name: str, text: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(f"shelfsync_{name}", text, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family


def _counter(name: str, text: str, *labels: str) -> Metric:
    family = CounterMetricFamily(f"shelfsync_{name}", text, labels=labels)
    for values, count in counters.read(name).items():
        family.add_metric(values, count)
    return family


@dataclass(frozen=True)
class _Snapshot:
    state: State

    def collect(self) -> Iterator[Metric]:
        state, backlog = self.state, {row.kind: row for row in self.state.backlog}
        owed = GaugeMetricFamily("shelfsync_owed", "Items in the outbox.", labels=["kind", "state"])
        for kind in KINDS:
            for name in _BACKLOG_STATES:
                owed.add_metric([kind, name], getattr(backlog.get(kind), name, 0))
        yield owed
        oldest = {kind: getattr(backlog.get(kind), "oldest_seconds", 0) for kind in KINDS}
        yield _gauges("oldest_owed_seconds", "Age of the oldest unpaused item.", "kind", oldest)
        yield _gauges("products", "Products by sync state.", "sync", state.products)
        yield _gauges("accounts", "Stripe accounts by state.", "state", state.accounts)
        yield _gauges("parked", "Items that wait for an operator.", "kind", state.parked)
        for name, (field, text) in _OF_ENDPOINTS.items():
            values = {str(each.id): getattr(each, field) or 0 for each in state.endpoints}
            yield _gauges(name, text, "endpoint", values)
        yield _gauges("stripe_reads_today", "Reads since 00:00 UTC.", "purpose", state.reads_today)
        yield _gauge("sweep_reads_left", "Today's unspent read budget.", state.sweep_reads_left)
        yield _gauge("stripe_key_refused", "1 if Stripe refuses our key.", state.stripe_key_refused)
        outage, problems = state.stripe_outage_seconds, len(state.platform_problems)
        yield _gauge("stripe_breaker_open", "1 while work waits for Stripe.", outage is not None)
        yield _gauge("platform_problems", "Refusals that only the operator can mend.", problems)
        yield _gauge(
            "failing_chores", "Periodic tasks that last failed.", len(state.failing_chores)
        )
        ages = {
            "worker_heartbeat": min(state.worker_heartbeat_seconds.values(), default=None),
            "beat_heartbeat": state.beat_heartbeat_seconds,
            "last_webhook": state.last_webhook_seconds,
        }
        for name, age in ages.items():
            yield _gauge(f"{name}_age_seconds", "Seconds since the latest one.", age)
        yield _counter(counters.STRIPE_CALLS, "Calls made to Stripe.", "op", "outcome")
        yield _counter(counters.WORK_ERRORS, "Failed tries at outbox work.", "kind")
        yield _counter(counters.REFUSED_WEBHOOKS, "Webhooks with a bad signature.")


def render(state: State) -> bytes:
    return generate_latest(_Snapshot(state))
