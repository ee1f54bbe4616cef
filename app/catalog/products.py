"""The public form of `service`, for scripts: a product that is returned has all its prices."""

from collections.abc import Callable
from functools import partial, update_wrapper, wraps
from typing import ParamSpec

from app.catalog import service
from app.catalog.inputs import ProductInput as ProductInput
from app.catalog.model import Product as Product
from app.catalog.model import Terms as Terms
from app.catalog.prices import past
from app.catalog.prices.inputs import ListedPrice as ListedPrice
from app.catalog.prices.inputs import PriceInput as PriceInput
from app.creators.model import Actor as Actor
from app.db import autocommit

P = ParamSpec("P")


def _with_past_prices(action: Callable[P, Product]) -> Callable[P, Product]:
    @wraps(action, assigned=("__name__", "__qualname__", "__doc__", "__annotations__"))
    def act(*args: P.args, **kwargs: P.kwargs) -> Product:
        product = action(*args, **kwargs)
        with autocommit() as tx:  # It joins the caller's transaction.
            return past.with_all(tx, product)

    return act


check_version = service.check_version
add = _with_past_prices(service.add)
create = _with_past_prices(service.create)
update = _with_past_prices(service.update)
set_active = _with_past_prices(service.set_active)
set_status = _with_past_prices(service.set_status)
duplicate = _with_past_prices(service.duplicate)
update_price = _with_past_prices(service.update_price)
set_default_price = _with_past_prices(service.set_default_price)
archive_price = _with_past_prices(service.archive_price)
retry_sync = _with_past_prices(service.retry_sync)
# These two hand the product to a function of the script's.
change = update_wrapper(partial(service.change, past_prices="all"), service.change)
add_price = update_wrapper(partial(service.add_price, past_prices="all"), service.add_price)
