"""Adopting the catalog that an account already has. Nothing is written to Stripe.

Prices cannot be listed for a set of products, so the lists are first copied here. A comparison
follows: it brings the subscriptions, and whatever changed in Stripe while we were copying.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Annotated
from uuid import UUID

from pydantic import Field, StrictBool
from sqlalchemy import delete, func, select, text
from sqlalchemy.dialects.postgresql import aggregate_order_by
from sqlalchemy.orm import aliased

from app.catalog.fields import Input
from app.catalog.fields import text as text_of
from app.catalog.model import Product
from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.db.sql import among, as_json
from app.gateway.connected import PAGE_SIZE, Reader
from app.jobs import findings
from app.jobs import store as jobs
from app.jobs.findings import Finding
from app.jobs.model import Job
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.reconcile import adoption, differences, scans
from app.reconcile import service as reconcile
from app.reconcile.adoption import Theirs
from app.reconcile.scans import Scan
from app.sync import store as mirrors
from app.sync import wire
from app.sync.model import DEFAULT_PRICE, Mirror
from app.sync.pull import observe
from app.sync.wire import Json
from app.tables.scans import StagedRow

# Products come first: a price listed later is then never older than its product's default.
_COPIES: dict[str, tuple[str, Callable[[Reader, Scan], observe.Page]]] = {
    "copy products": ("product", partial(scans.page, kind="product")),
    "copy prices": ("price", partial(scans.price_page, active=True)),
    "copy archived prices": ("price", partial(scans.price_page, active=False)),
}
# With `sales`, the phases of `app.sales.orders.past` come before the comparison.
SALES, COMPARE = "list disputes", "products"
_PHASES = [*_COPIES, "adopt", COMPARE]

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


class ImportOptions(Input):
    dry_run: StrictBool = Field(
        default=False, description="Only list what would be adopted, as the job's `findings`."
    )
    sales: StrictBool = Field(
        default=False,
        description="Also bring in every past sale, refund and dispute of the products that we"
        " have. They give access, but cause no `order.*` change.",
    )
    stripe_product_ids: list[Annotated[str, *text_of(255, 1)]] | None = Field(
        default=None, min_length=1, max_length=10_000, description="Only these. Default: all."
    )


def start(tx: Tx, actor: Actor, options: ImportOptions | None = None) -> UUID:
    chosen = (options or ImportOptions()).model_dump(exclude_defaults=True)
    return reconcile.start(tx, actor, Kind.STRIPE_IMPORT, **chosen)


def start_relisting(tx: Tx, actor: Actor) -> UUID:
    """List the sales, catalog and subscriptions again, and adopt no further product."""
    return reconcile.start(tx, actor, Kind.STRIPE_IMPORT, sales=True, first_phase=SALES)


def options_of(job: Job) -> ImportOptions:
    return ImportOptions.model_validate(job.params, extra="ignore")


def run(claim: Claim, sales_steps: Mapping[str, reconcile.Step]) -> None:
    def step(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
        sales_steps.get(scan.phase, _step)(claim, reader, account, scan)

    with autocommit() as tx:
        first_phase = jobs.claimed(tx, claim).params.get("first_phase", _PHASES[0])
    reconcile.take_step(claim, "import", first_phase, step)


def _step(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    with autocommit() as tx:
        options = options_of(jobs.claimed(tx, claim))
    if scan.phase in _COPIES:
        _copy(claim, reader, account, scan, options)
    elif scan.phase == "adopt":
        _adopt_page(claim, reader, account, scan, options)
    else:
        reconcile.compare(claim, reader, account, scan, counted=False)


def _copy(
    claim: Claim, reader: Reader, account: Account, scan: Scan, options: ImportOptions
) -> None:
    kind, read = _COPIES[scan.phase]
    listed, after = read(reader, scan)
    rows = [
        {"place": n, "id": o["id"], "product": wire.id_of(o.get("product", o["id"])), "body": o}
        for n, o in enumerate(listed)
        if not adoption.is_a_fee(o)
    ]
    if chosen := set(options.stripe_product_ids or ()):
        rows = [row for row in rows if row["product"] in chosen]
    with transaction() as tx:
        whose = {"scan_id": scan.id, "account_id": account.id, "creator_id": account.creator_id}
        tx.execute(_STAGE, whose | {"kind": kind, "rows": as_json(tx, rows)})
        moved, errors = scan.moved(after, _PHASES), []
        if kind == "product" and after is None:
            count = tx.scalars(select(func.count()).where(StagedRow.scan_id == scan.id)).one()
            errors = _not_found(tx, account, scan, list(chosen)) if chosen else []
            jobs.expect(tx, UUID(claim.key), count + len(errors))
            moved = moved if count else _after_adopting(scan, options)
        scans.save(tx, scan, moved)
        jobs.advance(tx, claim, done=moved is None, errors=errors)


def _staged_page(tx: Tx, scan: Scan) -> list[Theirs]:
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
        select(StagedRow.body, prices.scalar_subquery().label("prices"))
        .where(StagedRow.scan_id == scan.id, StagedRow.kind == "product")
        .order_by(StagedRow.seq.desc())
    )
    return [Theirs(*row) for row in tx.execute(query.limit(PAGE_SIZE))]


def _adopt_page(
    claim: Claim, reader: Reader, account: Account, scan: Scan, options: ImportOptions
) -> None:
    with autocommit() as tx:
        page = _staged_page(tx, scan)
    ids = [theirs.product["id"] for theirs in page]
    meter_ids = {wire.meter_id_of(price) for theirs in page for price in theirs.prices}
    meters = observe.meters_by_id(reader, meter_ids)
    with transaction() as tx:
        # A change of account sends the catalog as it then is, so it must not overlap with this.
        if creators.lock(tx, account.creator_id).stripe_account_id != account.id:
            outbox.release(tx, claim, 0)
            return
        adopted = adoption.prepare(tx, account, page, meters)
        taken = set(ids) - _ours(tx, account, ids) - {m.stripe_product_id for _, m in adopted}
        if options.dry_run:
            findings.add(tx, UUID(claim.key), [_foreseen(*state) for state in adopted])
        else:
            if adopted:  # First, in the order of locks.
                accounts.note_sales_missing(tx, account.id)
            adoption.keep(tx, account, adopted)
        done = among(StagedRow.stripe_product_id, ids)
        tx.execute(delete(StagedRow).where(StagedRow.scan_id == scan.id, done))
        moved = scan if len(page) == PAGE_SIZE else _after_adopting(scan, options)
        scans.save(tx, scan, moved)
        errors = _left_out(sorted(taken), [mirror for _, mirror in adopted], options)
        jobs.advance(tx, claim, done=moved is None, succeeded=len(adopted), errors=errors)


def _after_adopting(scan: Scan, options: ImportOptions) -> Scan | None:
    return (
        None if options.dry_run else scan.but(phase=SALES if options.sales else COMPARE, after=None)
    )


def _ours(tx: Tx, account: Account, ids: Sequence[str]) -> set[str]:
    return {mirror.stripe_product_id for mirror in mirrors.of_creator(tx, account, ids)}


def _foreseen(product: Product, mirror: Mirror) -> Finding:
    notes = [product.status, differences.prices(product) or "no price"]
    return Finding(stripe_id=mirror.stripe_product_id, name=product.name, notes=notes)


def _not_found(tx: Tx, account: Account, scan: Scan, chosen: Sequence[str]) -> list[Json]:
    staged = tx.scalars(select(StagedRow.id).filter_by(scan_id=scan.id, kind="product"))
    message = "This Stripe account has no product {}"
    return [
        {"id": key, "code": "PRODUCT_NOT_FOUND", "message": message.format(key)}
        for key in sorted(set(chosen) - set(staged) - _ours(tx, account, chosen))
    ]


def _left_out(
    taken: Sequence[str], adopted: Sequence[Mirror], options: ImportOptions
) -> list[Json]:
    message = "Stripe product {} is left alone, because it is another creator's"
    return [
        {"id": key, "code": "PRODUCT_NOT_HELD", "message": message.format(key)} for key in taken
    ] + [
        {"id": key, "code": "PRICE_NOT_HELD", "message": text}
        | {"product_id": None if options.dry_run else mirror.product_id}
        for mirror in adopted
        for key, text in mirror.unsupported.items()
        if key != DEFAULT_PRICE
    ]
