import json
import sqlite3
from contextlib import closing

from devstack.sandbox.server import serve
from devstack.sandbox.upgrades import ADDED_FIELDS
from tests.sandbox.support import connect, visit


def strip_added_fields(path):
    with closing(sqlite3.connect(path)) as db, db:
        for seq, kind, body in db.execute("SELECT seq, kind, body FROM objects").fetchall():
            old = {k: v for k, v in json.loads(body).items() if k not in ADDED_FIELDS.get(kind, ())}
            for item in old.get("items", ()):
                del item["_debited"]
            db.execute("UPDATE objects SET body = ? WHERE seq = ?", (json.dumps(old), seq))
        db.execute("DELETE FROM tags WHERE kind = 'checkout_session' AND tag != ''")
        db.execute("DELETE FROM settings WHERE name = 'format'")


def test_data_saved_by_an_earlier_sandbox_still_works(tmp_path):
    path = tmp_path / "sandbox.db"
    with serve(data=path) as sandbox:
        account = sandbox.create_account()
        api = connect(sandbox, account)

        def checkout(mode, **terms):
            data = {"currency": "usd", "unit_amount": 500, "product_data": {"name": "Club"}}
            lines = [{"price_data": data | terms, "quantity": 1}]
            params = {"mode": mode, "line_items": lines, "success_url": "http://localhost/"}
            return api.checkout.sessions.create(params).id

        unpaid = checkout("payment")
        paid = sandbox.complete_checkout(account, checkout("payment"))
        monthly = checkout("subscription", recurring={"interval": "month"})
        id = sandbox.complete_checkout(account, monthly)["subscription"]
        failed = sandbox.renew(account, id, pay=False)["id"]
    strip_added_fields(path)

    with serve(data=path) as sandbox:
        api = connect(sandbox, account)
        assert [found.id for found in api.checkout.sessions.list({"status": "open"})] == [unpaid]
        page = f"{sandbox.url}/checkout/{account}/{unpaid}"
        assert (visit(page).status_code, visit(page, action="pay").status_code) == (200, 303)
        assert sandbox.refund(account, paid["id"])["amount"] == 500
        assert sandbox.pay_invoice(account, failed)["amount_paid"] == 500
        item = api.subscriptions.retrieve(id)["items"].data[0]
        api.subscriptions.update(id, {"items": [{"id": item.id, "quantity": 2}]})
        assert sandbox.renew(account, id)["total"] == 1500
