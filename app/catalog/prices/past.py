"""Past prices: retired ones that Stripe has archived too, so that nothing is left to do for them.

Every sale adds prices, and a product can gather thousands. So `catalog.store` loads a product
without its past prices, and whoever needs some adds them from here. `sync.past_links` decides
which are past.
"""

from collections.abc import Iterable, Iterator, Sequence
from uuid import UUID

from sqlalchemy import bindparam, exists, select, update

from app.catalog.model import Price, Product
from app.db import Tx
from app.db.sql import among
from app.tables.catalog import PriceRow, ProductRow
from app.tables.creators import CreatorRow
from app.tables.mirrors import PastLinkRow

_BATCH = 200

_STRIPE_ID = select(PastLinkRow.stripe_id).where(
    PastLinkRow.price_id == PriceRow.id,
    # Not `=`, which would let Postgres read all of the account's links to find one.
    PastLinkRow.account_id.is_not_distinct_from(bindparam("account")),
)
_RETIRED = (
    select(PriceRow, _STRIPE_ID.limit(1).scalar_subquery().label("stripe_id"))
    .where(among(PriceRow.id, bindparam("ids")), ~PriceRow.is_active)
    .where(PriceRow.product_id.is_not_distinct_from(bindparam("product")))
    .order_by(PriceRow.seq)
)

# A price, and the id of the Stripe price behind it on the creator's current account.
Linked = tuple[Price, str | None]


def _load(tx: Tx, product: Product, ids: Sequence[UUID]) -> list[Linked]:
    params = {"ids": ids, "product": product.id, "account": product.stripe.account_id}
    rows = tx.execute(_RETIRED, params).mappings() if ids else ()
    return [(Price.model_validate(row), row["stripe_id"]) for row in rows]


def _loaded(product: Product) -> list[Linked]:
    return [(price, product.stripe.price_ids.get(price.id)) for price in product.prices]


def _having(product: Product, prices: Sequence[Linked]) -> Product:
    stripe_ids = {price.id: stripe_id for price, stripe_id in prices if stripe_id}
    in_stripe = product.stripe.but(price_ids=product.stripe.price_ids | stripe_ids)
    return product.but(prices=tuple(price for price, _ in prices), stripe=in_stripe)


def with_some(tx: Tx, product: Product, ids: Iterable[UUID | None]) -> Product:
    """With those of these prices that are its own and past. They go first in `prices`."""
    if not product.lacks_past_prices:
        return product
    lacking = set(filter(None, ids)) - {price.id for price in product.prices}
    return _having(product, _load(tx, product, list(lacking)) + _loaded(product))


def with_all(tx: Tx, product: Product) -> Product:
    if not product.lacks_past_prices:
        return product
    return _having(product, list(every_price(tx, product))).but(lacks_past_prices=False)


def every_price(tx: Tx, product: Product) -> Iterator[Linked]:
    """Past or not, oldest first. They are loaded a batch at a time, as they are taken."""
    if not product.lacks_past_prices:
        yield from _loaded(product)
        return
    known = {linked[0].id: linked for linked in _loaded(product)}
    ids = tx.scalars(
        select(PriceRow.id).filter_by(product_id=product.id).order_by(PriceRow.seq)
    ).all()
    for start in range(0, len(ids), _BATCH):
        batch = ids[start : start + _BATCH]
        lacking = _load(tx, product, [key for key in batch if key not in known])
        found = known | {linked[0].id: linked for linked in lacking}
        yield from (found[key] for key in batch if key in found)


def mark(tx: Tx, ids: Sequence[UUID], *, past: bool) -> None:
    """The caller has the lock of their product."""
    changing = update(PriceRow).where(among(PriceRow.id, ids), PriceRow.is_past == (not past))
    tx.execute(changing.values(is_past=past))


def recall_all(tx: Tx, creator_id: UUID) -> None:
    """After a change of account. What is archived on one may still be on sale on another."""
    account_id = select(CreatorRow.stripe_account_id).filter_by(id=creator_id).scalar_subquery()
    past_there = exists().where(
        PastLinkRow.price_id == PriceRow.id, PastLinkRow.account_id == account_id
    )
    theirs = PriceRow.product_id.in_(select(ProductRow.id).filter_by(creator_id=creator_id))
    changing = update(PriceRow).where(theirs, ~PriceRow.is_active, PriceRow.is_past != past_there)
    tx.execute(changing.values(is_past=~PriceRow.is_past))
