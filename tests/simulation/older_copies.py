"""Promise 11: a form, a file or a job is begun, and the catalog moves on before it is applied.

`bulk_changes` checks what each job then does, an import included.
"""

import csv
import io
from typing import NamedTuple
from urllib.parse import urlsplit

from tests.dashboard.visitor import Page, Visitor
from tests.simulation import bulk_changes
from tests.simulation.actions import action, edit, new_price
from tests.simulation.bulk_changes import Change, catalog_of
from tests.simulation.ledger import Item, require


class Copy(NamedTuple):
    item: Item
    row: dict  # As the product was when the copy was taken.
    content: object


def _signed_in(run, shop):
    visitor = Visitor(run.world.app)
    link = run.admin.post(f"/admin/creators/{shop.id}/login-link").json["url"]
    visitor.open(urlsplit(link).path).submit()
    return visitor


def _form(run, item):
    return _signed_in(run, item.shop).open(f"/dashboard/products/{item.id}/edit")


def _take(run, copies, field):
    """Often just after the field that it is about to change has been edited."""
    copies.remove(copy := run.pick(c for c in copies if run.status(c.item) != "deleted"))
    if run.chance.random() < 0.5:
        edit(run, copy.item, field)
        run.done(f"edit {copy.item.label}'s {field}")
    return copy


@action(1)
def overtake_job(run):
    """Set a field that a job is due to change, before it gets to that product."""
    if not (waiting := _waiting(run)):
        bulk_changes.bulk_change(run, run.pick(["update", "reprice"]), ends=True)
        waiting = _waiting(run)
    if not waiting:
        return None
    field, item = run.pick(waiting)
    return new_price(run, "PATCH", "", item) if field == "prices" else edit(run, item, field)


def _waiting(run):
    due = (c for c in run.ledger.changes if not (c.done or c.undoes) and c.at <= run.world.time())
    return [
        (change.field, item)
        for change in due
        for item in change.items or ()
        if change.field != "status" and item.shop is change.shop and item not in change.made
    ]


@action(0.7)
def open_form(run):
    item = run.item()
    run.ledger.forms.append(Copy(item, run.oracle.rows[item.id], _form(run, item).form))
    return item.label


@action(0.7)
def save_old_form(run):
    item, opened_as, typed = _take(run, run.ledger.forms, "name")
    page, before = _form(run, item), run.oracle.rows[item.id]
    # The session that the form came from may have ended.
    typed["csrf_token"], typed["name"] = page.form["csrf_token"], run.word()
    answer = page.visitor.http.post(page.url, data=typed)
    if answer.status_code == 409 and not item.shop.get("/api/stripe").json["connected"]:
        return None
    renamed = before["name"] != opened_as["name"]
    status = 412 if renamed else 303
    require(answer.status_code == status, 11, f"{item.label}'s old form gave {answer.status_code}")
    if renamed:
        asked = Page(page.visitor, answer)
        require(before["name"] in asked.text, 11, f"{item.label}'s newer name was not shown")
        asked.submit()
    wanted, after = before | {"name": typed["name"]}, run.oracle.read_rows()[item.id]
    require(catalog_of(after) == catalog_of(wanted), 11, f"an old form made {after} of {before}")
    item.texts["name"] = [typed["name"]]
    item.unopposed.pop("name", None)
    return f"{item.label} name={typed['name']}"


@action(0.7)
def export(run):
    item = run.item()
    text = item.shop.get("/api/products/export?with_version=true").data.decode("utf-8-sig")
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(text, newline=""))}
    run.ledger.exports.append(Copy(item, run.oracle.rows[item.id], rows))
    return item.label


@action(0.7)
def import_old_export(run):
    """With one cell changed. The other cells and rows are as old, and must change nothing."""
    item, exported_as, rows = _take(run, run.ledger.exports, "description")
    others = _some(run, [i for i in run.ledger.items if i.id in rows and i is not item])
    value = run.word()
    lines = [rows[item.id] | {"description": value}, *(rows[other.id] for other in others)]
    change = _import(run, item, lines, value, [item], exported_as=exported_as, bystanders=others)
    return change and f"{item.label} description={value}"


@action(0.5)
def import_file(run):
    first, value = run.item(), run.word()
    items = [
        first,
        *_some(run, [i for i in run.ledger.items if i.shop is first.shop and i is not first]),
    ]
    lines = [{"id": item.id, "description": value} for item in items]
    change = _import(run, first, lines, value, items)
    return change and f"{' '.join(item.label for item in items)} description={value}"


def _some(run, items):
    live = [item for item in items if run.status(item) != "deleted"]
    return run.chance.sample(live, min(run.chance.randint(0, 4), len(live)))


def _import(run, first, lines, value, items, **more):
    file = io.StringIO()
    writer = csv.DictWriter(file, list(lines[0]))
    writer.writeheader()
    writer.writerows(lines)
    answer = first.shop.post("/api/products/import", data=file.getvalue())
    require(answer.status_code in (200, 202, 409), 0, f"an import gave {answer.text}")
    if answer.status_code == 409:
        return None
    change = Change(answer.json["job_id"], first.shop, "description", value, items, **more)
    run.ledger.changes.append(change)
    if answer.status_code == 200:
        bulk_changes.chunk_ran(run, change.id)
    return change
