"""Creating a product for a request. One caller's simultaneous creates share a statement."""

from collections.abc import Sequence
from typing import NamedTuple

from app import logs
from app.catalog import inputs, products, rules, store
from app.catalog.inputs import ProductInput
from app.catalog.model import Product
from app.catalog.prices.inputs import ListedPrice
from app.creators.model import Actor
from app.db import autocommit, deadlocked, in_transaction, limits, timed_out, transaction
from app.db.grouping import Grouped
from app.errors import AppError

# An insert waits for whoever else is inserting the same SKU, and the caller's others wait for it.
_PATIENCE_SECONDS = 0.5


class _Create(NamedTuple):
    actor: Actor
    product: Product
    request_id: str | None


def create(actor: Actor, data: ProductInput, prices: Sequence[ListedPrice]) -> Product:
    """Like `products.create`, for a caller who need not have opened a transaction."""
    product = inputs.created(actor.creator.id, data, prices)
    actor.creator.require_account()
    # A request with an idempotency key is in a transaction. Fees need one, to stay locked.
    can_share = not (in_transaction() or product.fee_type_ids)
    asked = _Create(actor, product, logs.request_id.get())
    if can_share and _creates.run((actor.creator.id, actor.name), asked):
        return product
    with transaction() as tx:  # Alone, so that any refusal is its own.
        return products.add(tx, actor, product)


def _store_all(group: Sequence[_Create]) -> bool:
    """False if any is refused or held up. Nothing is stored then, and each must try alone."""
    new, request_ids = [each.product for each in group], [each.request_id for each in group]
    briefly = limits.current.get()._replace(statement_seconds=_PATIENCE_SECONDS)
    try:
        with limits.within(briefly), autocommit() as tx:
            for product in new:
                rules.check(tx, None, product)
            store.insert(tx, new, group[0].actor.name, request_ids=request_ids)
    except Exception as error:
        if isinstance(error, AppError) or timed_out(error) or deadlocked(error):
            return False
        raise
    return True


_creates = Grouped(_store_all)
