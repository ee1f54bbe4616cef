"""Adopting the catalog that an account already has. Nothing is written to Stripe.

Prices cannot be listed for a set of products, so the lists are first copied here. A comparison
follows: it brings the subscriptions, and whatever changed in Stripe while we were copying.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from uuid import UUID

from sqlalchemy import RowMapping, delete, func, select, text
from sqlalchemy.dialects.postgresql import aggregate_order_by
from sqlalchemy.orm import aliased

from app.catalog import edits, store
from app.changes.recording import record_bulk
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.db.sql import among, as_json
from app.gateway.connected import PAGE_SIZE, Reader
from app.jobs import store as jobs
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.reconcile import scans
from app.reconcile import service as reconcile
from app.reconcile.scans import Scan
from app.sync import fields, wire
from app.sync import store as mirrors
from app.sync.model import DEFAULT_PRICE, Meter, Mirror
from app.sync.pull import lookup_keys, merge, observe
from app.sync.pull import prices as merge_prices
from app.sync.pull.price_edits import State
from app.sync.wire import Json
from app.tables.scans import StagedRow

# Products come first: a price listed later is then never older than its product's default.
_COPIES: dict[str, tuple[str, Callable[[Reader, Scan], observe.Page]]] = {
    "copy products": ("product", partial(scans.page, kind="product")),
    "copy prices": ("price", partial(scans.price_page, active=True)),
    "copy archived prices": ("price", partial(scans.price_page, active=False)),
}
_PHASES = [*_COPIES, "adopt", "products"]

# Leaves out the creator's own products. A mirror is stored before its create is sent, so this
# knows them even while that call is unconfirmed.
_STAGE = text("""
    INSERT INTO staged (scan_id, kind, id, stripe_product_id, body)
    SELECT :scan_id, :kind, r.id, r.product, r.body
    FROM jsonb_to_recordset(:rows) AS r (place int, id text, product text, body jsonb)
    WHERE NOT EXISTS (
        SELECT FROM mirrors m JOIN products p ON p.id = m.product_id
        WHERE (m.account_id, m.stripe_product_id) = (:account_id, r.product)
          AND p.creator_id = :creator_id)
    ORDER BY r.place
    ON CONFLICT (scan_id, kind, id) DO UPDATE SET body = excluded.body""")


def start(tx: Tx, actor: Actor) -> UUID:
    return reconcile.start(tx, actor, Kind.STRIPE_IMPORT)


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
    kind, read = _COPIES[scan.phase]
    listed, after = read(reader, scan)
    rows = [
        {"place": n, "id": o["id"], "product": wire.id_of(o.get("product", o["id"])), "body": o}
        for n, o in enumerate(listed)
        if wire.FEE_MARKER not in (o.get("metadata") or {})
    ]
    with transaction() as tx:
        whose = {"scan_id": scan.id, "account_id": account.id, "creator_id": account.creator_id}
        tx.execute(_STAGE, whose | {"kind": kind, "rows": as_json(tx, rows)})
        moved = scan.moved(after, _PHASES)
        if kind == "product" and after is None:
            count = tx.scalars(select(func.count()).where(StagedRow.scan_id == scan.id)).one()
            jobs.expect(tx, UUID(claim.key), count)
            moved = moved if count else scan.but(phase=_PHASES[-1], after=None)
        scans.save(tx, scan, moved)
        jobs.advance(tx, claim, done=False)


def _staged_page(tx: Tx, scan: Scan) -> Sequence[RowMapping]:
    """Products with their prices. Oldest first, so that they keep the order they have in Stripe."""
    price = aliased(StagedRow)
    prices = select(
        func.coalesce(
            func.jsonb_agg(aggregate_order_by(price.body, price.seq.desc())),
            func.jsonb_build_array(),
        )
    ).where(
        price.scan_id == scan.id, price.stripe_product_id == StagedRow.id, price.kind == "price"
    )
    query = (
        select(StagedRow.id, StagedRow.body, prices.scalar_subquery().label("prices"))
        .where(StagedRow.scan_id == scan.id, StagedRow.kind == "product")
        .order_by(StagedRow.seq.desc())
    )
    return tx.execute(query.limit(PAGE_SIZE)).mappings().all()


def _adopt_page(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    with autocommit() as tx:
        page = _staged_page(tx, scan)
    ids = [row["id"] for row in page]
    meter_ids = {wire.meter_id_of(price) for row in page for price in row["prices"]}
    meters = observe.meters_by_id(reader, meter_ids)
    with transaction() as tx:
        # A change of account sends the catalog as it then is, so it must not overlap with this.
        if creators.lock(tx, account.creator_id).stripe_account_id != account.id:
            outbox.release(tx, claim, 0)
            return
        taken = {mirror.stripe_product_id for mirror in mirrors.by_stripe_id(tx, account.id, ids)}
        listed = [price for row in page for price in row["prices"]]
        held, adopted = set(lookup_keys.held(tx, account.creator_id, listed)), []
        for row in page:
            if row["id"] not in taken:
                prices = lookup_keys.without(row["prices"], held)
                adopted.append(adopt(account, row["body"], prices, meters))
                held.update(lookup_keys.keys_of(prices))  # It may have moved while we were copying.
        products = [product for product, _ in adopted]
        store.insert(tx, products, "stripe", "imported", priority=Priority.BULK)
        mirrors.save(tx, *(mirror for _, mirror in adopted))
        synced = [
            {"product_id": p.id, "version": p.version, "stripe_product_id": m.stripe_product_id}
            for p, m in adopted
        ]
        record_bulk(tx, account.creator_id, "product.synced", synced)
        done = among(StagedRow.stripe_product_id, ids)
        tx.execute(delete(StagedRow).where(StagedRow.scan_id == scan.id, done))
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
        for key, text in mirror.unsupported.items()
        if key != DEFAULT_PRICE
    ]


def adopt(
    account: Account, theirs: Json, prices: Sequence[Json], meters: Mapping[str, Meter]
) -> State:
    """A new product and a mirror on which both sides already agree. Pure."""
    seen = fields.observed(theirs)
    product = edits.new_product(account.creator_id, {"name": theirs["name"]})
    product = merge.adopt_all(product, seen)
    used = {wire.meter_id_of(price) for price in prices}
    mirror = Mirror(
        product_id=product.id,
        account_id=account.id,
        stripe_product_id=theirs["id"],
        seen=seen,
        is_good=fields.is_good(theirs),
        # Counting our own metadata as sent keeps it off a product that we did not make.
        sent=fields.desired(product),
        meters={key: meter for key, meter in meters.items() if key in used},
        synced_version=product.version,
        confirmed_at=product.created_at,
    )
    archived = [price for price in prices if not price["active"]]
    product, mirror = merge_prices.with_past_prices(product, mirror, archived)
    product, mirror = merge_prices.merge_prices(product, mirror, prices, seen.get(DEFAULT_PRICE))
    return product.but(sync_state="synced"), mirror
