"""Loading and saving products. A save writes the change, its history and its need to sync."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from sqlalchemy.exc import IntegrityError

from app import jsonio
from app.catalog import edits, history
from app.catalog import pending as owed
from app.catalog.model import Price, Product
from app.db import Tx
from app.errors import Conflict, NotFound
from app.outbox.store import Priority

_FIELDS = [name for name in Product.model_fields if name not in ("seq", "prices", "stripe")]
_COLUMNS = ", ".join(_FIELDS)
_PRICE_COLUMNS = ", ".join([*Price.model_fields, "product_id"])

# For finding products by id. Given `=`, Postgres may take the creator for a small one, and read
# all of their products through another index.
OWNED = "creator_id IS NOT DISTINCT FROM :creator_id"

# Takes the rows to load, as a query over `products`.
_LOAD = """
    SELECT p.*,
        (SELECT coalesce(jsonb_agg(r ORDER BY seq), '[]') FROM prices r WHERE product_id = p.id)
            AS prices,
        jsonb_build_object(
            'account_id', a.id,
            'connected', coalesce(a.state = 'connected', false),
            'product_id', CASE WHEN m.seen IS NOT NULL THEN m.stripe_product_id END,
            'confirmed_at', m.confirmed_at,
            'price_ids', (SELECT coalesce(jsonb_object_agg(key, value -> 'stripe_id'), '{{}}')
                          FROM jsonb_each(m.prices)),
            'warnings', coalesce(jsonb_path_query_array(m.unheld, '$.*'), '[]')
        ) AS stripe
    FROM ({}) AS p
    JOIN creators c ON c.id = p.creator_id
    LEFT JOIN stripe_accounts a ON a.id = c.stripe_account_id
    -- Not `=`, which would let Postgres read all of the account's mirrors to find one.
    LEFT JOIN mirrors m ON m.product_id = p.id AND m.account_id IS NOT DISTINCT FROM a.id"""


def select(tx: Tx, query: str, /, **params: Any) -> list[Product]:
    """The products that `query` picks, whole and newest first."""
    rows = tx.all(_LOAD.format(query) + " ORDER BY p.seq DESC", **params)
    return [Product.model_validate(dict(row)) for row in rows]


def not_found(product_id: object) -> NotFound:
    message = f"Product with ID {product_id} not found or access denied"
    return NotFound(message, code="PRODUCT_NOT_FOUND")


def get(tx: Tx, creator_id: UUID, product_id: UUID) -> Product:
    query = f"SELECT * FROM products WHERE id = :id AND {OWNED}"
    found = select(tx, query, id=product_id, creator_id=creator_id)
    if not found:
        raise not_found(product_id)
    return found[0]


def get_many(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> list[Product]:
    """Those that are the creator's."""
    query = f"SELECT * FROM products WHERE id = ANY (:ids) AND {OWNED}"
    return select(tx, query, ids=list(product_ids), creator_id=creator_id)


def lock_ids(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> list[UUID]:
    """Lock those that are the creator's, always in one order.

    Whoever changes a product, its prices or its mirror takes this lock first, and reads in a later
    statement: one that had to wait would still see the other tables as they were before.
    """
    return tx.column(
        f"SELECT id FROM products WHERE id = ANY (:ids) AND {OWNED} ORDER BY id FOR NO KEY UPDATE",
        ids=list(product_ids),
        creator_id=creator_id,
    )


def lock(tx: Tx, creator_id: UUID, product_id: UUID) -> Product:
    """As `lock_ids`, with a statement that keeps its plan."""
    sql = f"SELECT FROM products WHERE id = :id AND {OWNED} FOR NO KEY UPDATE"
    tx.run(sql, id=product_id, creator_id=creator_id)
    return get(tx, creator_id, product_id)


def lock_many(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> list[Product]:
    ids = lock_ids(tx, creator_id, product_ids)
    return select(tx, "SELECT * FROM products WHERE id = ANY (:ids)", ids=ids)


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
        raise


def _rows(products: Sequence[Product]) -> str:
    return jsonio.dumps([{name: getattr(p, name) for name in _FIELDS} for p in products])


def insert(
    tx: Tx,
    products: Sequence[Product],
    author: str,
    action: str = "created",
    reason: str | None = None,
    priority: Priority = Priority.EDIT,
) -> None:
    """Store new products of one creator."""
    if not products:
        return
    with _unique_fields(), tx.as_one_statement():
        tx.write(
            f"""INSERT INTO products ({_COLUMNS}) SELECT {_COLUMNS}
                FROM jsonb_populate_recordset(CAST(NULL AS products), :rows)""",
            rows=_rows(products),
        )
        _insert_prices(tx, [(product, price) for product in products for price in product.prices])
        entries = [(product, history.changes(None, product)) for product in products]
        history.record(tx, entries, author, action, reason)
        pending = [product.id for product in products if product.sync_state == "pending"]
        owed.mark(tx, products[0].creator_id, pending, priority)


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
    stored, entries, revised = [], [], []
    for before, after in pairs:
        if changes := history.changes(before, after):
            after = after.but(
                version=before.version + 1,
                updated_at=edits.now(),
                sync_state="pending",
                sync_error=None,
            )
            entries.append((after, changes))
            revised.append((before, after))
        stored.append(after if changes else before)
    if not revised:
        return stored
    with _unique_fields(), tx.as_one_statement():
        tx.write(
            f"""UPDATE products SET ({_COLUMNS}) = ({", ".join(f"new.{f}" for f in _FIELDS)})
                FROM jsonb_populate_recordset(CAST(NULL AS products), :rows) AS new
                WHERE products.id = new.id AND products.id = ANY (:ids)""",
            rows=_rows([after for _, after in revised]),
            ids=[after.id for _, after in revised],
        )
        history.record(tx, entries, author, action, reason)
        owed.mark(tx, stored[0].creator_id, [after.id for _, after in revised], priority)
    _save_prices(tx, revised)
    return stored


def _save_prices(tx: Tx, revised: Sequence[tuple[Product, Product]]) -> None:
    flagged = [
        new
        for before, after in revised
        for old, new in zip(before.prices, after.prices, strict=False)
        if (old.is_active, old.is_default) != (new.is_active, new.is_default)
    ]
    # The database allows one default at every moment, so the old one steps down first.
    for is_default in (False, True):
        if batch := [price for price in flagged if price.is_default == is_default]:
            tx.run(
                """UPDATE prices SET is_active = id = ANY (:active), is_default = :is_default,
                       updated_at = :now WHERE id = ANY (:ids)""",
                ids=[price.id for price in batch],
                active=[price.id for price in batch if price.is_active],
                is_default=is_default,
                now=batch[0].updated_at,
            )
    added = [(new, price) for old, new in revised for price in new.prices[len(old.prices) :]]
    _insert_prices(tx, added)


def _insert_prices(tx: Tx, prices: Sequence[tuple[Product, Price]]) -> None:
    if prices:
        tx.write(
            f"""INSERT INTO prices ({_PRICE_COLUMNS}) SELECT {_PRICE_COLUMNS}
                FROM jsonb_populate_recordset(CAST(NULL AS prices), :rows)""",
            rows=jsonio.dumps([dict(vars(price), product_id=p.id) for p, price in prices]),
        )
