"""What the three compatible APIs share."""

from functools import partial
from typing import Annotated, Any
from uuid import UUID

from pydantic import Field, model_validator

from app.catalog import products, store
from app.catalog.fields import Input
from app.catalog.model import Price, Product
from app.catalog.prices import past
from app.creators.model import Actor
from app.db import Tx
from app.web.endpoint import endpoint
from app.web.parsing import if_match

face_endpoint = partial(endpoint, no_key_message="Invalid API key")

# Far above /api's, because the originals publish no bound that their clients could have kept to.
Limit = Annotated[int, Field(ge=1, le=1000)]
Offset = Annotated[int, Field(ge=0, lt=2**63)]


class NewInput(Input):
    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, values: Any) -> Any:
        """Generated clients send null for each field that was not set."""
        if not isinstance(values, dict):
            return values
        return {name: value for name, value in values.items() if value is not None}


def own_prices(product: Product) -> list[Price]:
    """lomi. has no product that mixes types, so prices of another type do not exist there."""
    return [price for price in product.prices if price.product_type == product.product_type]


def shown(
    tx: Tx, actor: Actor, product_id: UUID, *, lock: bool = False, needs_price: bool = False
) -> Product:
    """A deleted product does not exist here, nor one with no price where a price is part of it."""
    product = (store.lock if lock else store.get)(tx, actor.creator.id, product_id)
    product = past.with_all(tx, product)
    if product.deleted_at or (needs_price and not product.prices):
        raise store.not_found(product_id)
    if lock:
        products.check_version(product, if_match())
    return product
