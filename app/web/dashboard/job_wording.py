"""Jobs and bulk changes in a creator's words. Templates know this module as `tell`."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from app.bulk import service
from app.bulk.files import tallies
from app.bulk.model import Change, Reprice, Update, change_of, stored_change
from app.bulk.preview import Preview, Row
from app.catalog import history, money
from app.catalog.model import Price
from app.jobs.model import Job
from app.web.dashboard import wording
from app.web.dashboard.jobs import Entry

# Each kind of job: its title, and what became of the items that it counts.
_JOBS = {
    "archive": ("Archiving products", "archived"),
    "restore": ("Putting products on sale", "put on sale"),
    "update": ("Editing products", "edited"),
    "reprice": ("Changing prices", "repriced"),
    "delete": ("Deleting products", "deleted"),
    "undo": ("Undoing a change", "put back"),
    "import": ("Importing a spreadsheet", "imported"),
    "stripe_import": ("Importing from Stripe", "imported"),
    "reconcile": ("Comparing with Stripe", "products, prices and subscriptions checked"),
    "catch_up": ("Looking for lost events", "lost events found"),
    "move_subscribers": ("Moving subscribers", "moved"),
}
_ASKING = {
    "archive": "Archive {}",
    "restore": "Put {} on sale",
    "update": "Edit {}",
    "reprice": "Reprice {}",
    "delete": "Delete {}",
}


def action(job: Job) -> str:
    return service.action_of(job) or job.kind


def doing(job: Job) -> tuple[str, str]:
    if job.params.get("dry_run"):
        return "Trying an import from Stripe", "would be imported"
    if job.params.get("sales"):
        return "Importing past sales from Stripe", "products and sales imported"
    return _JOBS.get(action(job), ("Background work", "done"))


def asking(action: str, products: str) -> str:
    return _ASKING[action].format(products)


def title(entry: Entry) -> str:
    if not entry.original:
        return _name(entry.job)
    return f"{'End' if entry.original.ends_at else 'Undo'} of “{_name(entry.original)}”"


def _name(job: Job) -> str:
    if filename := job.params.get("filename"):
        return f"Importing {filename}"
    change = change_of(job)
    return (change and gist(change)) or doing(job)[0]


def gist(change: Change) -> str | None:
    """What it does, where its action alone does not say."""
    if isinstance(change, Update):
        return f"Editing {_listed(change.fields)}"
    if not isinstance(change, Reprice):
        return None
    size = change.percent or change.amount
    if not size:
        return None if change.ending is None else f"Prices ending in {change.ending}"
    if change.amount and change.currency:
        by = wording.amount(money.to_minor(abs(size), change.currency), change.currency)
    else:
        by = f"{abs(size):f}%"
    ending = "" if change.ending is None else f", ending in {change.ending}"
    return (f"{by} off" if size < 0 else f"Prices up by {by}") + ending


def new_values(job: Job) -> list[tuple[str, str]]:
    """What an update sets, each with its label."""
    change = change_of(job)
    if not isinstance(change, Update):
        return []
    values = stored_change(job).get("set") or {}
    tags = {name: getattr(change, name) for name in ("add_tags", "remove_tags")}
    values = values | {name: listed for name, listed in tags.items() if listed}
    return [(wording.field(name), wording.value(name, new)) for name, new in values.items()]


def _listed(fields: Iterable[str]) -> str:
    return ", ".join(sorted({wording.field(name.partition(".")[0]).lower() for name in fields}))


def matching(filters: dict[str, Any]) -> str:
    """Such as "all products with tag “prints”"."""
    labels = {"q": "the words", "sync": "sync state"}
    said = [
        f"{labels.get(name) or wording.field(name).lower()} “{wording.value(name, value)}”"
        for name, value in filters.items()
    ]
    return f"all products with {' and '.join(said)}" if said else "all products"


def scope(entry: Entry) -> str:
    """Which products, or how many."""
    job = entry.original or entry.job
    change = change_of(job)
    if change and change.filter is not None:
        return matching(change.filter.model_dump(exclude_none=True))
    if not entry.names:
        return wording.count(job.total, "product") if change else ""
    more = job.total - len(entry.names)
    return ", ".join(entry.names) + (f" and {more:,} more" if more else "")


def state(entry: Entry) -> tuple[str, str]:
    """A badge's text and style."""
    job = entry.job
    if job.state != "done":
        return "Scheduled" if entry.waiting else "Under way", "pending"
    if entry.ends_at:
        return "On now", "active"
    if entry.undo and entry.undo.state == "done" and entry.undo.failed and not job.ends_at:
        return "Not fully undone", "pending"
    if entry.undo and job.has_effect:
        words = ("Ended", "Ending") if job.ends_at else ("Undone", "Being undone")
        return words[entry.undo.state != "done"], "inactive"
    if job.outcome:
        return job.outcome.capitalize(), "archived"
    return "Finished", "active"


def imported(job: Job) -> tuple[str, list[str]]:
    """Such as "10 changed, 5 the same", and the warnings. Empty for other jobs."""
    if (tally := tallies.of_job(job)) is None:
        return "", []
    words: dict[tallies.Action, str] = {
        "create": "new",
        "update": "changed",
        "unchanged": "the same",
    }
    said = (f"{tally.actions[key]:,} {word}" for key, word in words.items() if tally.actions[key])
    return ", ".join(said), tally.warnings


def trouble(entry: Entry) -> str:
    failed = entry.job.failed
    return f"{failed:,} left alone" if entry.original else wording.count(failed, "problem")


def failure(error: dict[str, Any]) -> str:
    if error["code"] == "CHANGED_SINCE" and error.get("fields"):
        return f"{error['message'].partition(':')[0]}: {_listed(error['fields'])}."
    if error["code"] == "CHANGE_IN_PROGRESS":  # Its message has a time in UTC.
        return "An earlier change to this product has yet to end."
    return wording.warning(error["message"]) if error.get("fields") else str(error["message"])


def reason(entry: Entry) -> str | None:
    change = change_of(entry.original or entry.job)
    return change.reason if change else None


def in_utc(moment: datetime) -> str:
    """Until the page's script puts it in the browser's time zone."""
    return moment.astimezone(UTC).strftime("%a %d %b %Y, %H:%M UTC")


def changing(preview: Preview) -> list[Row]:
    return [row for row in preview.rows if row.changes or row.prices]


def changes(
    fields: history.Changes, prices: list[tuple[Price, Price]]
) -> list[tuple[str, str, str]]:
    """A previewed product's label, old value and new value, for each thing that changes."""
    lines = [
        (wording.field(name), *wording.change(name, history.Change(**change)))
        for name, change in fields.items()
    ]
    return lines + [(old.nickname or "", _amounts(old), _amounts(new)) for old, new in prices]


def _amounts(price: Price) -> str:
    """Every amount that it has, without the terms that a repricing leaves alone."""
    bare = price.but(trial_period_days=None, lookup_key=None, tax_behavior=None)
    notes = [*wording.tiers(bare), *wording.small_print(bare)]
    return wording.price(bare) + (f" ({'; '.join(notes)})" if notes else "")
