"""`Idempotency-Key` on our own API."""

from sqlalchemy.exc import OperationalError

from app.creators import replays
from app.sales.checkout import service as checkouts
from tests.e2e.stack import wait_for
from tests.support.clients import at_once, ok, refused, sql

BODY = {"name": "Poster", "price": 15}
KEY = {"Idempotency-Key": "one"}


def count():
    return len(sql("SELECT id FROM products"))


def test_concurrent_repeats_make_one_product_and_get_one_answer(shop):
    answers = at_once(10, lambda _: shop.post("/api/products", BODY, KEY))

    assert {(a.status_code, a.text, a.headers["ETag"]) for a in answers} == {
        (201, answers[0].text, '"1"')
    }
    assert (sum("Idempotent-Replayed" in a.headers for a in answers), count()) == (9, 1)


def test_a_key_cannot_be_used_for_another_request(shop):
    product = ok(shop.post("/api/products", BODY, KEY), 201)

    refused(shop.post("/api/products", BODY | {"price": 16}, KEY), 409, "Idempotency-Key")
    refused(shop.post(f"/api/products/{product['id']}/archive", None, KEY), 409, "Idempotency-Key")


def test_keys_belong_to_one_creator(shop, new_shop):
    ids = {ok(s.post("/api/products", BODY, KEY), 201)["id"] for s in (shop, new_shop())}
    assert len(ids) == 2


def test_a_failure_does_not_use_the_key_up(shop):
    blocker = shop.add(sku="A")
    refused(shop.post("/api/products", BODY | {"sku": "A"}, KEY), 409, "sku")
    shop.remove(blocker)

    ok(shop.post("/api/products", BODY | {"sku": "A"}, KEY), 201)


def test_a_key_runs_anew_after_a_day(shop):
    shop.post("/api/products", BODY, KEY)
    sql("UPDATE idempotent_requests SET created_at = now() - interval '25 hours'")
    shop.post("/api/products", BODY, KEY)

    assert count() == 2


def test_an_overlong_key_is_refused(shop):
    refused(
        shop.post("/api/products", BODY, {"Idempotency-Key": "k" * 256}), 400, "Idempotency-Key"
    )


def test_a_key_that_may_not_create_gets_no_replay(shop, admin):
    shop.post("/api/products", BODY, KEY)

    refused(admin.client_with(shop).post("/api/products", BODY, KEY), 409, "Idempotency-Key")


def checkout(shop, product):
    body = {"success_url": "https://example.com/"}
    return shop.post(f"/api/products/{product['id']}/checkout", body, KEY)


def test_a_checkout_cut_off_from_postgres_can_be_repeated_within_seconds(
    shop, worker, stripe, monkeypatch
):
    product = shop.add()
    worker.settle()

    def postgres_is_down(*_):
        raise OperationalError(None, None, ConnectionError())

    with monkeypatch.context() as patch:
        patch.setattr(replays, "keep", postgres_is_down)
        refused(checkout(shop, product), 503)
    sql("UPDATE idempotent_requests SET created_at = created_at - interval '9 s'")

    session = ok(checkout(shop, product), 201)
    assert [made["id"] for made in stripe.objects(shop.account, "checkout_session")] == [
        session["id"]
    ]


def test_a_slow_checkout_keeps_its_key(shop, worker, monkeypatch):
    product, create, repeats = shop.add(), checkouts.create, []
    worker.settle()
    monkeypatch.setattr(replays, "RENEW_SECONDS", 0.02)

    def create_slowly(*args):
        sql("UPDATE idempotent_requests SET created_at = created_at - interval '60 s'")
        fresh = "SELECT FROM idempotent_requests WHERE created_at > now() - interval '5 s'"
        wait_for("the record to be renewed", lambda: sql(fresh))
        repeats.extend(at_once(1, lambda _: checkout(shop, product)))
        return create(*args)

    monkeypatch.setattr(checkouts, "create", create_slowly)

    ok(checkout(shop, product), 201)
    refused(repeats[0], 409, code="IDEMPOTENCY_KEY_IN_USE")
