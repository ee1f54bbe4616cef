"""Bulk changes, sales, undo and cancel, and what each may do to each product.

A worker stops before and after every chunk of these jobs, so whatever differs across that step is
the chunk's doing. It is checked here, and only then entered in the ledger for the oracle.
"""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from decimal import Decimal

from tests.simulation.actions import action, adopt, edit, new_price
from tests.simulation.ledger import require
from tests.simulation.offers import CURRENCIES, scaled
from tests.support.clients import Shop, ok

_FIELDS = {"archive": "status", "restore": "status", "update": "description", "reprice": "prices"}


@dataclass(eq=False)
class Change:
    id: str
    shop: Shop
    field: str
    value: object  # The status, the description or the percentage. An undo has none.
    items: list | None  # None until its filter is resolved, when it starts.
    at: float = 0
    tag: str | None = None
    undoes: "Change | None" = None
    undo: "Change | None" = None
    made: dict = field(default_factory=dict)  # For each item that it changed, a `Made`.
    refused: set = field(default_factory=set)  # Ids.
    needless: set = field(default_factory=set)  # Items that were as it wants them while it ran.
    stopped: bool = False  # By a cancel or an undo, or because its whole time had passed.
    done: bool = False
    tries: int = 1  # An undo that left something runs again if it is asked for again.
    is_end: bool = False  # An undo that was scheduled, however it was started in the end.
    exported_as: dict | None = None  # For an old export, the product of its one edited cell.
    bystanders: list = field(default_factory=list)  # And those of its other rows.

    @property
    def until(self):
        return self.undo.at if self.undo and not self.undo.stopped else 0


@dataclass
class Made:
    version: int
    old: object  # For prices, the former terms behind each new id.
    texts: list  # What was typed in Stripe, and may yet arrive.
    during: list  # The temporary changes of the field that were in force.
    settled: bool = False  # An undo has put it back, or said why not.


def catalog_of(row):
    return [row[name] for name in ("name", "description", "status", "prices")]


def _time(seconds):
    return datetime.fromtimestamp(seconds, UTC).isoformat()


@action(0.25, "bulk restore", how="restore")
@action(0.5, "bulk update", how="update")
@action(0.5, "bulk reprice", how="reprice")
@action(0.1, "scheduled launch", how="restore", starts=True)
@action(0.1, "archive for a while", how="archive", ends=True)
@action(0.1, "update for a while", how="update", starts=True, ends=True)
@action(0.3, "sale from now", how="reprice", ends=True)
@action(0.6, "scheduled sale", how="reprice", starts=True, ends=True)
def bulk_change(run, how, starts=False, ends=False, first=None):
    """A sale is often followed at once by another that overlaps it."""
    first = first or run.item(lambda item: how != "restore" or run.status(item) != "active")
    shop, everything = first.shop, run.ledger.items
    # Whoever's they are, deleted or not: one bad product must not stop the rest.
    others = run.chance.sample(everything, min(run.chance.randint(0, 4), len(everything)))
    items = list(dict.fromkeys([first, *others]))
    value, body = {"archive": "archived", "restore": "active"}.get(how), {}
    if how == "update":
        body["set"] = {"description": (value := run.word())}
    if how == "reprice":
        body["percent"] = value = run.pick([-30, -20, 10])
    at = round(run.world.time() + run.pick([2, 30, 100])) if starts else 0
    until = round((at or run.world.time()) + run.pick([3, 60, 300])) if ends else None
    body |= {name: _time(moment) for name, moment in (("at", at), ("until", until)) if moment}
    tag = run.word() if starts and run.chance.random() < 0.4 else None
    body |= {"filter": {"tag": tag}} if tag else {"product_ids": [item.id for item in items]}
    if not (answer := run.ask(shop, "POST", f"/api/products/bulk/{how}", body)):
        return None
    change = Change(answer["job_id"], shop, _FIELDS[how], value, items, at)
    run.ledger.changes.append(change)
    if until:
        _expect_undo(run, change, _job(change)["undo_id"], until)
    if tag:
        change.items, change.tag = None, tag
        for item in items:  # Only now, since a filter is for what matches when the job runs.
            run.ask(item.shop, "PATCH", item.path, {"tags": [tag]})
    if "succeeded" in answer:
        _follow(run, change)
    again = how == "reprice" and ends and run.chance.random() < 0.4
    then = again and bulk_change(run, how, starts, ends, first)
    return f"{' '.join(item.label for item in items)} {body}, then {then}"


@action(1)
def undo(run):
    """Often just after one of its products has been edited, in the same field or another."""
    change = run.pick([change for change in run.ledger.changes if not change.undoes][-4:])
    if change.made and run.chance.random() < 0.6:
        item = run.pick(change.made)
        if change.field == "prices" and run.chance.random() < 0.5:
            new_price(run, "PATCH", "", item)
        else:
            edit(run, item)
    if not (answer := run.ask(change.shop, "POST", f"/api/jobs/{change.id}/undo")):
        return None
    _stop(change)
    if change.undo and not change.undo.stopped:
        require(answer["job_id"] == change.undo.id, 2, "undoing again made another job")
        change.undo.at = 0
        if change.undo.done and _job(change.undo)["state"] != "done":
            _expect_another_try(change.undo)
    else:
        _expect_undo(run, change, answer["job_id"], 0)
    return change.id


@action(0.4)
def cancel(run):
    if all(change.done for change in run.ledger.changes):
        bulk_change(run, "reprice", starts=True, ends=True)
    change = run.pick(change for change in run.ledger.changes if not change.done)
    if not run.ask(change.shop, "POST", f"/api/jobs/{change.id}/cancel"):
        return None
    _stop(change)
    if change.undo and not (_job(change)["succeeded"] or change.made):
        _stop(change.undo)
    return change.id


@action(0.3)
def duplicate(run):
    item, name = run.item(lambda item: not item.contested), run.word()
    descriptions, usual = _as_usual(run, item)
    if not (view := run.ask(item.shop, "POST", f"{item.path}/duplicate", {"name": name})):
        return None
    require(view["description"] in descriptions, 11, f"a copy of {item.label} is {view}")
    texts = {"name": name, "description": view["description"]}
    copy = adopt(run, view, item.shop, item.kind, item.currency, texts)
    copy.on_failed_payment, copy.mixed = item.on_failed_payment, item.mixed
    for price in view["prices"]:
        twins = [t for key, t in usual.items() if _shape(price, t) == _shape_of(item, key, t)]
        require(twins, 5, f"a copy of {item.label} has {price}, and not one of {usual}")
        copy.terms[price["id"]] = twins[0]
    return f"{item.label} as {copy.label}"


def _stop(change):
    change.stopped, change.done = change.stopped or not change.done, True


def _expect_undo(run, change, job_id, at):
    change.undo = Change(
        job_id, change.shop, change.field, None, [], at, undoes=change, is_end=bool(at)
    )
    run.ledger.changes.append(change.undo)


def _expect_another_try(undo):
    for item, made in undo.undoes.made.items():
        if item.id in undo.refused:
            made.settled = False
            undo.made.pop(item, None)
    undo.done, undo.refused, undo.tries = False, set(), undo.tries + 1


def _job(change):
    return ok(change.shop.get(f"/api/jobs/{change.id}"))


def chunk_ran(run, job_id):
    for change in run.ledger.changes:
        if change.id == job_id:
            _follow(run, change)


def _follow(run, change):
    job, now = _job(change), run.world.time()
    if 0 < change.until <= now:
        require(job["outcome"] == "skipped", 1, f"a sale that was over is {job}")
        _stop(change)
    if change.stopped or now < change.at:
        return  # The oracle objects to anything that it did.
    if change.undoes:
        change.items = [item for item, made in change.undoes.made.items() if not made.settled]
    elif change.items is None:
        query = "SELECT id::text FROM products WHERE %s = ANY(tags) AND deleted_at IS NULL"
        tagged = [row["id"] for row in run.world.rows(query, change.tag)]
        change.items = [i for i in run.ledger.items if i.id in tagged and i.shop is change.shop]
    rows = run.oracle.read_rows()
    errors = {e["id"]: e["code"] for e in job["errors"] if e["id"] not in change.refused}
    change.refused |= errors.keys()
    for item in change.bystanders:
        was, now = (catalog_of(each[item.id]) for each in (run.oracle.rows, rows))
        require(was == now, 11, f"a row that nobody edited made {now} of {item.label}'s {was}")
    for item in change.items:
        if item.shop is not change.shop or item in change.made:
            continue
        if rows[item.id][change.field] != run.oracle.rows[item.id][change.field]:
            _changed(run, change, item)
        elif item.id in errors:
            excused = _may_refuse(run, change, item)
            if errors[item.id] == "PRODUCT_DEACTIVATE_WITH_CONTRACTS":
                excused = excused or _is_kept_from_draft(run, change, item, rows[item.id]["status"])
            require(excused, 1, f"{item.label} was refused with {errors[item.id]}, for no reason")
        elif _is_back(run, change, item) if change.undoes else _is_needless(run, change, item):
            change.needless.add(item)
        elif not change.undoes and _overtaken(run, change, item):
            change.needless.add(item)  # On time, it may have had nothing to change.
        if change.undoes and (item in change.made or item in change.needless or item.id in errors):
            change.undoes.made[item].settled = True
    if job["state"] == "done":
        change.done = True
        _check_end(change, job)


def _check_end(change, job):
    for item in change.items:
        if item.shop is not change.shop:
            require(item.id in change.refused, 6, f"a job took another creator's {item.label}")
        elif not item.contested:
            dealt_with = item in change.made or item in change.needless or item.id in change.refused
            require(dealt_with, 1, f"{item.label} was passed over by {job}")
    counted = job["succeeded"] + job["failed"]
    require(
        change.undoes or counted == len(change.items + change.bystanders), 2, f"miscounted: {job}"
    )


def _changed(run, change, item):
    view, old = ok(item.shop.get(item.path)), run.oracle.rows[item.id][change.field]
    earlier = change.undoes and change.undoes.made[item]
    typed = item.texts["description"][1:]
    if change.field == "prices":
        old = {} if item.contested else _repriced(run, change, item, view)
    else:
        wanted, got = earlier.old if earlier else change.value, view[change.field]
        if item.id in change.refused and _is_kept_from_draft(run, change, item, got):
            wanted = got
        require(got == wanted, 1, f"{item.label}'s {change.field} became {got}, not {wanted}")
        theirs = earlier and old != change.undoes.value
        require(not theirs, 11, f"an undo overwrote {item.label}'s {old}, which was set since")
        late = not earlier and (_outdated(run, change, item) or _set_later(run, change, item))
        require(not late, 11, f"an older change overwrote {item.label}'s {old}")
    if change.field == "description":
        item.texts["description"] = [wanted, *(earlier.texts + typed if earlier else ())]
        item.unopposed.pop("description", None)
    else:
        item.acknowledged(view)
    change.made[item] = Made(view["version"], old, typed, _holding(run, change, item))


def _is_kept_from_draft(run, change, item, status):
    """What has subscribers cannot be a draft again, so an undo leaves it archived and says so."""
    wanted = change.undoes and change.undoes.made[item].old
    subscribed = any(buyer.item is item for buyer in run.ledger.buyers)
    return (wanted, status) == ("inactive", "archived") and subscribed


def _new_terms(change, item):
    """For each active price that the change should replace."""
    if change.undoes:
        return {k: terms for k, terms in change.undoes.made[item].old.items() if k in item.prices}
    wanted = {key: scaled(item.terms[key], change.value, item.kind) for key in item.prices}
    return {key: terms for key, terms in wanted.items() if terms != item.terms[key]}


def _repriced(run, change, item, view):
    """Returns the former terms behind each new price."""
    wanted, active = _new_terms(change, item), [p for p in view["prices"] if p["is_active"]]
    gone = [key for key in item.prices if all(price["id"] != key for price in active)]
    # An undo goes price by price, so it may do a part.
    partly = change.undoes and _touched(run, change.undoes, item) and {*gone} <= wanted.keys()
    if not change.undoes and (later := _later(run, change, item)):
        # On time, it would not have met the prices that were added since.
        newer = {price["id"] for e in later if e["stands"] for price in e["new"]} - {
            price["id"] for price in later[0]["old"]
        }
        require(newer.isdisjoint(gone), 11, f"a late job replaced {item.label}'s newer {newer}")
        partly = {*gone} <= wanted.keys()
    require(partly or {*gone} == wanted.keys(), 1, f"{item.label} lost {gone}, not {[*wanted]}")
    for sale in () if change.undoes else _holding(run, change, item):
        require(False, 5, f"{item.label} was repriced during the sale {sale.id}")
    new, former = [price for price in active if price["id"] not in item.prices], {}
    for key in gone:
        terms = wanted[key]
        shape = _shape_of(item, key, terms)
        price = next((price for price in new if _shape(price, terms) == shape), None)
        require(price, 5, f"{item.label} should have {terms}, and has {new}")
        new.remove(price)
        former[price["id"]], item.terms[price["id"]] = item.terms[key], terms
    require(not new, 2, f"{item.label} gained {new}")
    if change.undoes:
        _carry_over(run, change.undoes, item, former)
    return former


def _shape_of(item, key, terms):
    return item.prices[key], terms.interval, terms.amount, [tier[1] for tier in terms.tiers]


def _shape(price, terms):
    amount, decimals = price["amount_minor"], CURRENCIES[terms.currency][0]
    tiers = [t["unit_amount"] for t in price["pricing_tiers"]]
    return (
        price["is_default"],
        price["billing_interval"],
        None if amount is None else Decimal(str(amount)),
        [Decimal(str(unit)).scaleb(decimals) for unit in tiers],
    )


def _carry_over(run, undone, item, put_back):
    """A price that comes back has a new id, under which the undo of an earlier job meets it."""
    for change in run.ledger.changes:
        if change.field == "prices" and change is not undone and item in change.made:
            old = change.made[item].old
            for key in put_back:
                twins = [was for was in old if item.terms[was] == item.terms[key]]
                old |= {key: old[twins[0]]} if twins else {}


def _is_needless(run, change, item):
    if change.field == "prices":
        return item.contested or not _new_terms(change, item)
    return run.oracle.rows[item.id][change.field] == change.value


def _touched(run, change, item):
    """Whether the field has been written, or asked for as it is, since this change wrote it."""
    query = """SELECT FROM history WHERE product_id = %s AND changes ? %s
               AND version + (action = 'status_kept')::int > %s"""
    return bool(run.world.rows(query, item.id, change.field, change.made[item].version))


def _lapsed(run, change, item):
    """Whether this change replaced the value of a temporary one, which has ended since."""
    made = change.made[item]
    return (change.field != "status" or made.old == "active") and any(
        other.made[item].settled and other.value == made.old for other in made.during
    )


def _is_back(run, undo, item):
    """Whether an undo has got to it, and found that someone had put the old value back already."""
    query = "SELECT FROM job_products WHERE job_id = %s AND product_id = %s AND settled"
    if not run.world.rows(query, undo.undoes.id, item.id):
        return False
    old = undo.undoes.made[item].old
    if undo.field != "prices":
        return run.oracle.rows[item.id][undo.field] == old
    return item.contested or {*old.values()} <= {item.terms[key] for key in item.prices}


def _later(run, change, item, since="coalesce(j.starts_at, j.created_at)"):
    """History's entries for this field that were asked for after the change was due, oldest first.

    One `stands` unless it is an undo, or a job that was undone.
    """
    query = f"""
        SELECT h.changes->%s->'old' AS old, h.changes->%s->'new' AS new,
               h.action <> 'undone' AND p.undo_version IS NULL AS stands
        FROM jobs j, history h
        LEFT JOIN job_products p ON p.product_id = h.product_id AND h.action <> 'status_kept'
                                AND h.version IN (p.version, p.undo_version)
        LEFT JOIN jobs o ON CASE WHEN h.version = p.version THEN o.id = p.job_id
                                 ELSE o.undo_of = p.job_id AND o.outcome IS NULL END
        WHERE j.id = %s AND h.product_id = %s AND h.changes ? %s
          AND h.action NOT IN ('overwritten', 'created', 'duplicated')
          AND h.created_at > {since} AND coalesce(o.starts_at, o.created_at, h.created_at) > {since}
        ORDER BY h.seq"""
    name = change.field
    return run.world.rows(query, name, name, change.id, item.id, name)


def _set_later(run, change, item):
    return any(entry["stands"] for entry in _later(run, change, item))


def _outdated(run, change, item):
    """Whether it comes from an export, and the field has another value by now."""
    was = change.exported_as
    return bool(was) and was[change.field] != run.oracle.rows[item.id][change.field]


def _overtaken(run, change, item):
    """Whether something newer may stand in its way. For a launch, so does an archive before it."""
    if change.value == "active" and run.status(item) == "archived":
        return bool(_later(run, change, item, since="j.created_at"))
    return _outdated(run, change, item) or bool(_later(run, change, item))


def _as_usual(run, item):
    """The descriptions that a copy may have, and its prices' terms, once temporary changes end."""
    texts, terms = (
        [run.oracle.rows[item.id]["description"]],
        {k: item.terms[k] for k in item.prices},
    )
    for change in run.ledger.changes:
        made, end = change.made.get(item), change.undo
        if not (made and end and end.is_end) or made.settled or end.done:
            continue
        if change.field == "prices":
            terms |= {key: old for key, old in made.old.items() if key in terms}
        elif change.field == "description":
            texts = [*texts, made.old] if _touched(run, change, item) else [made.old]
    return texts, terms


def _holding(run, change, item):
    """The other changes of this field that have been made to it, and are due to be undone."""
    others = [c for c in run.ledger.changes if c is not change and c.field == change.field]
    ending = [c for c in others if c.undo and not c.undo.done]
    return [c for c in ending if item in c.made and not c.made[item].settled]


def _may_refuse(run, change, item):
    if item.contested or run.status(item) == "deleted":
        return True
    if change.undoes:
        return _touched(run, change.undoes, item) or _lapsed(run, change.undoes, item)
    if _overtaken(run, change, item):
        return True
    clashes = change.until or change.field == "prices" or _is_needless(run, change, item)
    return clashes and _holding(run, change, item)


def check_all_ended(run):
    for change in run.ledger.changes:
        job = _job(change)
        ended = job["state"] == "done" and change.done
        require(ended, 1, f"a change never ran to its end: {job}")
