"""Loading, locking and saving products. They come without their past prices: see `prices.past`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from uuid import UUID

from sqlalchemy import (
    BindParameter,
    ColumnElement,
    Executable,
    RowMapping,
    Select,
    and_,
    bindparam,
    case,
    exists,
    func,
    select,
)
from sqlalchemy.dialects.postgresql import aggregate_order_by
from sqlalchemy.exc import IntegrityError

from app.catalog import edits, history, revisions
from app.catalog.model import Product
from app.catalog.prices import lookup_keys, past
from app.catalog.prices import store as price_store
from app.catalog.revisions import EDITABLE_FIELDS, Cause, Revision
from app.creators import store as creators
from app.db import Tx
from app.db.sql import among
from app.errors import Conflict, NotFound
from app.outbox.model import Priority
from app.tables.catalog import PriceRow, ProductRow
from app.tables.creators import AccountRow, CreatorRow
from app.tables.mirrors import MirrorRow, PastLinkRow
from app.tables.payment_links import PaymentLinkItemRow, PaymentLinkRow


def owned_by(creator_id: UUID | BindParameter[UUID]) -> ColumnElement[bool]:
    """The creator's products, as a condition that cannot use an index. For finding them by id.

    With `=`, Postgres may expect a small catalog and scan all of the creator's products instead.
    """
    return ProductRow.creator_id.is_not_distinct_from(creator_id)


_DEFAULT_PRICE = "default_price"
_PRICE = PriceRow.__table__.alias("price")
_PRICES = (
    select(func.json_agg(aggregate_order_by(_PRICE.table_valued(), _PRICE.c.seq)))
    .where(_PRICE.c.product_id == ProductRow.id, ~_PRICE.c.is_past)
    .scalar_subquery()
)
_HAS_PAST = exists().where(PriceRow.product_id == ProductRow.id, PriceRow.is_past)
_ITEM, _LINK = PaymentLinkItemRow, PaymentLinkRow.__table__.alias("payment_link")
_PAST_PRICE = select(PastLinkRow.price_id).where(
    PastLinkRow.account_id == _ITEM.account_id, PastLinkRow.stripe_id == _ITEM.stripe_price_id
)
_SOLD = func.json_build_array(
    _LINK.table_valued(), _ITEM.stripe_price_id, _PAST_PRICE.scalar_subquery()
)
_PAYMENT_LINKS = (
    select(func.json_agg(aggregate_order_by(_SOLD, _ITEM.link_id, _ITEM.stripe_price_id)))
    .join_from(
        _ITEM, _LINK, and_(_LINK.c.account_id == _ITEM.account_id, _LINK.c.id == _ITEM.link_id)
    )
    .where(_ITEM.stripe_product_id == MirrorRow.stripe_product_id)
    .where(_ITEM.account_id == MirrorRow.account_id)
    .scalar_subquery()
)
_WHOLE = (
    select(
        ProductRow,
        _PRICES.label("prices"),
        _HAS_PAST.label("lacks_past_prices"),
        AccountRow.id.label("account_id"),
        AccountRow.state.label("account_state"),
        case((MirrorRow.seen.is_not(None), MirrorRow.stripe_product_id)).label("stripe_id"),
        MirrorRow.confirmed_at,
        MirrorRow.is_good,
        MirrorRow.prices.label("links"),
        MirrorRow.unsupported.label("unsupported"),
        MirrorRow.unsupported_prices,
        MirrorRow.undeletable,
        _PAYMENT_LINKS.label("payment_links"),
        MirrorRow.seen[_DEFAULT_PRICE].astext.label("stripe_default"),
    )
    .join(CreatorRow, CreatorRow.id == ProductRow.creator_id)
    .outerjoin(AccountRow, AccountRow.id == CreatorRow.stripe_account_id)
    .outerjoin(
        MirrorRow,
        # Not `=`, which would let Postgres read all of the account's mirrors to find one.
        and_(
            MirrorRow.product_id == ProductRow.id,
            MirrorRow.account_id.is_not_distinct_from(AccountRow.id),
        ),
    )
    .order_by(ProductRow.seq.desc())
)
_ONE = and_(ProductRow.id == bindparam("id"), owned_by(bindparam("creator_id")))
_MANY = and_(among(ProductRow.id, bindparam("ids")), owned_by(bindparam("creator_id")))
_GET, _GET_MANY = _WHOLE.where(_ONE), _WHOLE.where(_MANY)
# FOR NO KEY UPDATE, which lets rows that refer to the product be inserted meanwhile.
_LOCKING = (
    select(ProductRow.id)
    .where(creators.SHARED)
    .order_by(ProductRow.id)
    .with_for_update(key_share=True)
)
_LOCK, _LOCK_MANY = _LOCKING.where(_ONE), _LOCKING.where(_MANY)


def _unsupported_prices(row: RowMapping) -> list[dict[str, object]]:
    """The mirror has a warning for each by its Stripe id, and may know some of its terms."""
    return [
        row["unsupported_prices"].get(key, {})
        | {"stripe_price_id": key, "reason": warning, "is_default": key == row["stripe_default"]}
        for key, warning in (row["unsupported"] or {}).items()
        if warning.startswith(f"Stripe price {key} ")
    ]


def _payment_links(row: RowMapping) -> Iterator[dict[str, object]]:
    ours = {held["stripe_id"]: (key, held) for key, held in row["links"].items()}
    for link, stripe_id, past_price_id in row["payment_links"]:
        price_id, held = ours.get(stripe_id, (past_price_id, {"active": past_price_id is None}))
        can_sell = held["active"] or held.get("archived_by_us", False)
        is_wanted = can_sell and (link["active"] or link["off_by_us"])
        yield link | {"price_id": price_id, "is_wanted": is_wanted}


def _product(row: RowMapping) -> Product:
    in_stripe = {
        "account_id": row["account_id"],
        "connected": row["account_state"] == "connected",
        "product_id": row["stripe_id"],
        "confirmed_at": row["confirmed_at"],
        "is_good": bool(row["is_good"]),
        "price_ids": {key: link["stripe_id"] for key, link in (row["links"] or {}).items()},
        "warnings": list((row["unsupported"] or {}).values()),
        "had_prices": bool(row["undeletable"]),
        "unsupported_prices": _unsupported_prices(row),
        "payment_links": list(_payment_links(row)) if row["payment_links"] else (),
    }
    whole = {**row, "prices": row["prices"] or (), "stripe": in_stripe}
    return _with_prices_of_its_type(Product.model_validate(whole))


def _with_prices_of_its_type(product: Product) -> Product:
    """A process of the previous release sets a product's type, but not `licensed_usage`."""
    default = product.default_price
    if default is None or default.product_type == product.product_type:
        return product
    per_usage = product.product_type == "usage_based"
    prices = (
        price.but(licensed_usage=per_usage) if price.usage_type == "licensed" else price
        for price in product.prices
    )
    return product.but(prices=tuple(prices))


def _load(tx: Tx, query: Executable, **params: object) -> list[Product]:
    found = [_product(row) for row in tx.execute(query, params).mappings()]
    # With no active price, an edit goes by the retired ones to tell how a new one should bill.
    return [product if product.default_price else past.with_all(tx, product) for product in found]


def find(tx: Tx, ids: Select[UUID]) -> list[Product]:
    """The products whose ids this query gives, whole and newest first."""
    return _load(tx, _WHOLE.where(among(ProductRow.id, ids)))


def not_found(product_id: object) -> NotFound:
    message = f"Product with ID {product_id} not found or access denied"
    return NotFound(message, code="PRODUCT_NOT_FOUND")


def get(tx: Tx, creator_id: UUID, product_id: UUID) -> Product:
    found = _load(tx, _GET, id=product_id, creator_id=creator_id)
    if not found:
        raise not_found(product_id)
    return found[0]


def get_many(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> list[Product]:
    """Those that are the creator's."""
    return _load(tx, _GET_MANY, ids=list(product_ids), creator_id=creator_id)


def names(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> dict[UUID, str]:
    """Of those that are the creator's, newest first."""
    query = select(ProductRow.id, ProductRow.name).where(_MANY).order_by(ProductRow.seq.desc())
    return dict(tx.execute(query, {"ids": list(product_ids), "creator_id": creator_id}).all())


def lock_ids(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> list[UUID]:
    """Lock those that are the creator's, always in one order, and after sharing the creator.

    Whoever changes a product, its prices or its mirror takes this lock first, and reads in a later
    statement: one that had to wait would still see the other tables as they were before.
    """
    return list(tx.scalars(_LOCK_MANY, {"ids": list(product_ids), "creator_id": creator_id}))


def lock(tx: Tx, creator_id: UUID, product_id: UUID) -> Product:
    tx.execute(_LOCK, {"id": product_id, "creator_id": creator_id})
    return get(tx, creator_id, product_id)


def duplicate_of(field: str) -> Conflict:
    name = {"sku": "SKU", "slug": "slug"}[field]
    return Conflict(
        f"Another product already has this {name}",
        code=f"PRODUCT_{field.upper()}_DUPLICATE",
        fields={field: "is used by another product"},
    )


@contextmanager
def _unique_fields() -> Iterator[None]:
    try:
        yield
    except IntegrityError as error:
        index = getattr(getattr(error.orig, "diag", None), "constraint_name", None)
        if index in ("products_sku", "products_slug"):
            raise duplicate_of(index.removeprefix("products_")) from None
        if index == "prices_lookup_key":
            raise lookup_keys.taken() from None
        raise


def insert(
    tx: Tx,
    products: Sequence[Product],
    author: str,
    action: str = "created",
    reason: str | None = None,
    priority: Priority = Priority.EDIT,
) -> None:
    with _unique_fields():
        revisions.create(tx, products, Cause(author, action, reason, priority))


def save(
    tx: Tx,
    pairs: Sequence[tuple[Product, Product]],
    author: str,
    action: str = "updated",
    reason: str | None = None,
    priority: Priority = Priority.EDIT,
) -> list[Product]:
    """Store (before, after) pairs of one creator's locked products, and return them as stored.

    A pair with no difference writes nothing and keeps its version.
    """
    stored, changed, revised, moment = [], [], [], edits.now()
    for before, after in pairs:
        if changes := history.changes(before, after):
            # Not by `!=`, which would take 1 and true in a creator's JSON for the same.
            edited = after.replaced_since(before).intersection(EDITABLE_FIELDS)
            values = {name: getattr(after, name) for name in edited}
            changed.append(Revision(after.id, values, changes))
            revised.append((before, after))
            after = revisions.as_revised(after, moment)
        stored.append(after if changes else before)
    with _unique_fields():
        revisions.revise(tx, changed, Cause(author, action, reason, priority), moment)
        price_store.save(tx, revised)
    return stored
