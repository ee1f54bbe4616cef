"""Files as people save them, and the import and export calls."""

import csv
import io
from datetime import UTC, datetime, timedelta
from uuid import UUID

import openpyxl

from app import db
from app.creators import store as creators
from app.creators.model import Actor
from tests.support.clients import ok, sql


def text(rows, separator=",", line_end="\r\n", **dialect):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator=line_end, **dialect).writerows(rows)
    return file.getvalue()


def workbook(rows, arrange=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    arrange(book.active)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def actor_of(shop):
    with db.autocommit() as tx:
        return Actor(creators.get(tx, UUID(shop.id)), "dashboard")


def send(client, content, headers=None, **query):
    return client.post("/api/products/import", data=content, query_string=query, headers=headers)


def imported(client, content, **query):
    return ok(send(client, content, **query))


def dry_run(client, content, **query):
    return imported(client, content, dry_run="true", **query)


def counts(result):
    return tuple(result[name] for name in ("created", "updated", "unchanged", "failed"))


def export(client, **query):
    response = client.get("/api/products/export", query_string=query)
    assert (response.status_code, response.mimetype) == (200, "text/csv"), response.text
    return response.data


def table(exported):
    return list(csv.reader(io.StringIO(exported.decode("utf-8-sig"), newline="")))


def records(exported):
    header, *rows = table(exported)
    return [dict(zip(header, row, strict=True)) for row in rows]


def job(client, job_id):
    return ok(client.get(f"/api/jobs/{job_id}"))


def progress(client, job_id):
    found = job(client, job_id)
    return tuple(found[name] for name in ("state", "total", "succeeded", "failed"))


def bulk(client, action, products=None, status=200, **fields):
    """`products` are as the API returned them."""
    ids = {} if products is None else {"product_ids": [product["id"] for product in products]}
    return ok(client.post(f"/api/products/bulk/{action}", ids | fields), status)


def undo(client, worker, started):
    """Undo the job of this answer, let the worker run, and return the undo as a job."""
    job_id = ok(client.post(f"/api/jobs/{started['job_id']}/undo"), 202)["job_id"]
    worker.settle()
    return job(client, job_id)


def in_hours(hours):
    return (datetime.now(UTC) + timedelta(hours=hours)).isoformat()


def pass_time(**length):
    """Move every job, history, and the outbox rows that wait, into the past."""
    by = timedelta(**length)
    sql("UPDATE history SET created_at = created_at - :by", by=by)
    sql(
        """UPDATE jobs SET created_at = created_at - :by, starts_at = starts_at - :by,
           finished_at = finished_at - :by""",
        by=by,
    )
    sql(
        """UPDATE due SET ready_at = ready_at - :by, owed_since = owed_since - :by
           WHERE kind = 'bulk_action'""",
        by=by,
    )
