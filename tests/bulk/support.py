"""Files as people save them, and the import and export calls."""

import csv
import io
from uuid import UUID

import openpyxl

from app import db
from app.creators import store as creators
from app.creators.model import Actor
from tests.support.clients import ok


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
