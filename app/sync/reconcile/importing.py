"""Adopting the catalog that an account already has. Nothing is written to Stripe.

Prices cannot be listed for a set of products, so the lists are first copied here. A comparison
follows: it brings the subscriptions, and whatever changed in Stripe while we were copying.
"""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from app import jsonio
from app.catalog import edits, store
from app.catalog.projection import project
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.gateway.connected import PAGE_SIZE, Reader
from app.outbox import jobs
from app.outbox import store as queue
from app.outbox.store import Claim
from app.sync import store as mirrors
from app.sync import wire
from app.sync.model import DEFAULT_PRICE, Meter, Mirror
from app.sync.pull import merge, observe
from app.sync.pull import prices as merge_prices
from app.sync.pull.prices import State
from app.sync.reconcile import scans
from app.sync.reconcile import service as reconcile
from app.sync.reconcile.scans import Scan
from app.sync.wire import Json

KIND = "stripe_import"

# Products come first: a price listed later is then never older than its product's default.
_COPIES: dict[str, tuple[str, dict[str, Any]]] = {
    "copy products": ("product", {}),
    "copy prices": ("price", {"active": True, "expand": observe.HIDDEN_IN_LISTS}),
    "copy archived prices": ("price", {"active": False, "expand": observe.HIDDEN_IN_LISTS}),
}
_PHASES = [*_COPIES, "adopt", "products"]


def start(tx: Tx, actor: Actor) -> UUID:
    return reconcile.start(tx, actor, KIND)


def run(claim: Claim) -> None:
    reconcile.take_step(claim, "import", _PHASES[0], _step)


def _step(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    if scan.phase in _COPIES:
        _copy(claim, reader, account, scan)
    elif scan.phase == "adopt":
        _adopt_page(claim, reader, account, scan)
    else:
        reconcile.compare(claim, reader, account, scan, counted=False)


def _copy(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    kind, params = _COPIES[scan.phase]
    listed, after = scans.page(reader, scan, kind, **params)
    rows = [
        {"place": n, "id": o["id"], "product": wire.id_of(o.get("product", o["id"])), "body": o}
        for n, o in enumerate(listed)
        if wire.FEE_MARKER not in (o.get("metadata") or {})
    ]
    with transaction() as tx:
        # A mirror is stored before its create is sent, so this knows ours even if in doubt.
        tx.run(
            """INSERT INTO staged (scan_id, kind, id, stripe_product_id, body)
               SELECT :scan_id, :kind, r.id, r.product, r.body
               FROM jsonb_to_recordset(:rows) AS r (place int, id text, product text, body jsonb)
               WHERE NOT EXISTS (
                   SELECT FROM mirrors m JOIN products p ON p.id = m.product_id
                   WHERE (m.account_id, m.stripe_product_id) = (:account_id, r.product)
                     AND p.creator_id = :creator_id)
               ORDER BY r.place
               ON CONFLICT (scan_id, kind, id) DO UPDATE SET body = excluded.body""",
            scan_id=scan.id,
            kind=kind,
            rows=jsonio.dumps(rows),
            account_id=account.id,
            creator_id=account.creator_id,
        )
        moved = scan.moved(after, _PHASES)
        if kind == "product" and after is None:
            count = tx.value("SELECT count(*) FROM staged WHERE scan_id = :id", id=scan.id)
            jobs.expect(tx, UUID(claim.key), count)
            moved = moved if count else scan.but(phase=_PHASES[-1], after=None)
        scans.save(tx, scan, moved)
        jobs.advance(tx, claim, done=False)


def _adopt_page(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    with autocommit() as tx:
        # Oldest first, so that they are listed here in the order they have in Stripe.
        page = tx.all(
            f"""SELECT id, body, (
                    SELECT coalesce(jsonb_agg(body ORDER BY seq DESC), '[]') FROM staged
                    WHERE scan_id = p.scan_id AND stripe_product_id = p.id AND kind = 'price'
                ) AS prices FROM staged p WHERE scan_id = :id AND kind = 'product'
                ORDER BY seq DESC LIMIT {PAGE_SIZE}""",
            id=scan.id,
        )
    ids = [row["id"] for row in page]
    meter_ids = {wire.meter_id_of(price) for row in page for price in row["prices"]}
    meters = observe.meters_by_id(reader, meter_ids)
    with transaction() as tx:
        # A change of account sends the catalog as it then is, so it must not overlap with this.
        if creators.lock(tx, account.creator_id).stripe_account_id != account.id:
            queue.release(tx, claim, 0)
            return
        taken = {mirror.stripe_product_id for mirror in mirrors.by_stripe_id(tx, account.id, ids)}
        adopted = [
            adopt(account, row["body"], row["prices"], meters)
            for row in page
            if row["id"] not in taken
        ]
        store.insert(tx, [product for product, _ in adopted], "stripe", "imported")
        mirrors.save(tx, *(mirror for _, mirror in adopted))
        sql = "DELETE FROM staged WHERE scan_id = :id AND stripe_product_id = ANY (:ids)"
        tx.run(sql, id=scan.id, ids=ids)
        if len(page) < PAGE_SIZE:
            scans.save(tx, scan, scan.moved(None, _PHASES))
        errors = _left_out(sorted(taken), [mirror for _, mirror in adopted])
        jobs.advance(tx, claim, done=False, succeeded=len(adopted), errors=errors)


def _left_out(taken: Sequence[str], adopted: Sequence[Mirror]) -> list[Json]:
    message = "Stripe product {} is left alone, because it is another creator's"
    return [
        {"id": key, "code": "PRODUCT_NOT_HELD", "message": message.format(key)} for key in taken
    ] + [
        {"id": key, "code": "PRICE_NOT_HELD", "message": text, "product_id": mirror.product_id}
        for mirror in adopted
        for key, text in mirror.unheld.items()
        if key != DEFAULT_PRICE
    ]


def adopt(
    account: Account, theirs: Json, prices: Sequence[Json], meters: Mapping[str, Meter]
) -> State:
    """A new product and a mirror on which both sides already agree. Pure."""
    seen = wire.product_fields(theirs)
    product = edits.new_product(account.creator_id, {"name": theirs["name"]})
    product = merge.adopt_all(product, seen)
    used = {wire.meter_id_of(price) for price in prices}
    mirror = Mirror(
        product_id=product.id,
        account_id=account.id,
        stripe_product_id=theirs["id"],
        seen=seen,
        # Counting our own metadata as sent keeps it off a product that we did not make.
        sent=project(product).fields,
        meters={key: meter for key, meter in meters.items() if key in used},
        synced_version=product.version,
        confirmed_at=product.created_at,
    )
    archived = [price for price in prices if not price["active"]]
    product, mirror = merge_prices.with_past_prices(product, mirror, archived)
    product, mirror = merge_prices.merge_prices(product, mirror, prices, seen.get(DEFAULT_PRICE))
    return product.but(sync_state="synced"), mirror
