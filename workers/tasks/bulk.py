"""The `bulk` queue: jobs over many products."""

from app.bulk import actions
from app.bulk.files import imports
from app.sync.reconcile import importing
from app.sync.reconcile import service as reconcile
from workers.draining import drain, task


@task("bulk.apply_actions")
def apply_actions() -> int:
    return drain(actions.KIND)


@task("bulk.import_files")
def import_files() -> int:
    return drain(imports.KIND)


@task("bulk.import_from_stripe")
def import_from_stripe() -> int:
    return drain(importing.KIND)


@task("bulk.reconcile_accounts")
def reconcile_accounts() -> int:
    """Comparisons with Stripe that a creator has asked for."""
    return drain(reconcile.KIND)
