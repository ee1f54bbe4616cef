"""The `sync` queue: keeping our side and Stripe's in agreement, and beat's poll."""

from app.catalog import pending
from app.connect import service as connection
from app.ops import chores
from app.sync import subscriptions
from app.sync.pull import service as pull
from app.sync.reconcile import sweep
from workers.draining import drain, failing_briefly_without_postgres, task


@task("sync.push_products")
def push_products() -> int:
    """Write edited products and their prices to Stripe."""
    return drain(pending.KIND)


@task("sync.pull_products")
def pull_products() -> int:
    """Read and merge the products that have changed in Stripe."""
    return drain(pull.KIND)


@task("sync.refresh_subscriptions")
def refresh_subscriptions() -> int:
    """Read subscriptions whose events did not settle their state."""
    return drain(subscriptions.KIND)


@task("sync.check_accounts")
def check_accounts() -> int:
    """Ask Stripe whether we can reach an account, and what it may do."""
    return drain(connection.KIND)


@task("sync.sweep_accounts")
def sweep_accounts() -> int:
    """The drift sweep, which makes up for events that never arrived."""
    return drain(sweep.KIND)


@task("sync.poll_outbox")
def poll_outbox() -> int:
    """Catch what no message announced: lost wake-ups, ended backoffs and expired leases."""
    with failing_briefly_without_postgres():
        try:
            return chores.wake_ready_work()
        finally:
            chores.housekeeping()
