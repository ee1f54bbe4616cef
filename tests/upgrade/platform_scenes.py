"""Scenes for `make_snapshot.py`: orders, access, the feed, a job to undo and scheduled sales."""

from tests.bulk.support import bulk, in_hours
from tests.changes.support import Reader, send
from tests.sales.support import MONTHLY, THANKS, Seller
from tests.support.clients import ok
from tests.upgrade.snapshot import BUYERS, CALENDAR, ORDERS


def orders(stage, receiver):
    shop, stripe = stage.shop(ORDERS), stage.stripe
    seller = Seller(shop, stage.worker)
    receiver.register(stage.admin, types=["access.granted"])
    guide, club = stage.synced(shop, "Guide"), stage.synced(shop, "Club", **MONTHLY)

    def checkout(reference):
        return ok(seller.checkout(guide, customer_reference=reference), 201)["id"]

    seller.buy(guide, customer_reference="kept", metadata={"campaign": "spring"})
    seller.renew(seller.buy(club, customer_reference="member")["subscription"])
    stripe.refund(shop.account, seller.buy(guide, customer_reference="refunded")["id"])
    stripe.dispute(shop.account, seller.buy(guide, customer_reference="disputed")["id"])
    returning = seller.buy(guide, customer_reference="returning")["id"]
    delayed = stripe.complete_checkout(shop.account, checkout("delayed"), delayed=True)["id"]
    ok(shop.post("/api/customers/member/portal", {"return_url": THANKS}), 201)
    seller.settle()
    send(stage.worker)
    reader = Reader(shop)
    stage.facts |= {
        "delayed_checkout": delayed,
        "open_checkout": checkout("undecided"),
        "endpoint": {"url": receiver.url, "secret": receiver.secret},
        "feed": {"read": reader.news(), "cursor": reader.cursor},
    }
    yield
    stripe.complete_checkout(shop.account, checkout("unannounced"))
    stripe.refund(shop.account, returning)
    stage.deliver(shop)
    stage.turn(shop, "event")
    Reader(shop).news()  # Publishes, which queues the webhook.
    stripe.complete_checkout(shop.account, checkout("unheard"))
    stage.facts["announced"] = [post.change["id"] for post in receiver.posts]


def calendar(stage):
    shop = stage.shop(CALENDAR)
    raised, running, coming = (
        stage.synced(shop, name, price=20) for name in ("Raised", "On sale", "Soon on sale")
    )
    stage.facts["job_to_undo"] = bulk(shop, "reprice", [raised], percent=10)["job_id"]
    bulk(shop, "reprice", [running], 202, percent=-25, until=in_hours(72))
    bulk(shop, "reprice", [coming], 202, percent=-50, at=in_hours(96), until=in_hours(144))
    yield


def questions():
    yield ORDERS, "/api/orders"
    yield from ((ORDERS, f"/api/customers/{reference}/access") for reference in BUYERS)
    yield CALENDAR, "/api/jobs"
