"""What a creator can do to one product. Every API and the dashboard come through here."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Literal
from uuid import UUID

from app.catalog import edits, inputs, kept_status, rules, store, sync_status
from app.catalog.inputs import ProductInput
from app.catalog.model import Product, Terms
from app.catalog.prices import change_warnings, past, repricing
from app.catalog.prices.inputs import ListedPrice, PriceInput
from app.creators.model import Actor
from app.db import Tx
from app.errors import StaleVersion


def add(
    tx: Tx, actor: Actor, product: Product, action: str = "created", reason: str | None = None
) -> Product:
    actor.creator.require_account()
    rules.check(tx, None, product)
    store.insert(tx, [product], actor.name, action, reason)
    return product


def check_version(product: Product, expected: int | None) -> None:
    if expected is not None and expected != product.version:
        raise StaleVersion(
            f"This product has changed since you read it: it is now at version {product.version}",
            version=product.version,
        )


def change(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    edit: Callable[[Product], Product],
    *,
    action: str = "updated",
    reason: str | None = None,
    if_version: int | None = None,
    given: Collection[str] = (),
    past_prices: Collection[UUID] | Literal["all"] = (),
) -> Product:
    """Apply a pure edit under the product's lock. `given` has the fields that were asked for.

    `past_prices` are those that the edit must see, even if they are past.
    """
    before = store.lock(tx, actor.creator.id, product_id)
    if isinstance(past_prices, str):
        before = past.with_all(tx, before)
    else:
        before = past.with_some(tx, before, past_prices)
    actor.creator.require_account()
    if before.deleted_at:
        raise rules.deleted()
    check_version(before, if_version)
    after = edit(before)
    rules.check(tx, before, after)
    [stored] = store.save(tx, [(before, after)], actor.name, action, reason)
    if before.status == after.status and kept_status.insists(given, after.status):
        kept_status.keep_status(tx, actor, [product_id], out_of_turn=True)
    return stored.but(notices=change_warnings.of_change(before, after))


def create(tx: Tx, actor: Actor, data: ProductInput, prices: Sequence[ListedPrice] = ()) -> Product:
    return add(tx, actor, inputs.created(actor.creator.id, data, prices))


def update(
    tx: Tx, actor: Actor, product_id: UUID, data: ProductInput, if_version: int | None = None
) -> Product:
    edit, given = partial(inputs.updated, data=data), data.model_fields_set
    return change(tx, actor, product_id, edit, if_version=if_version, given=given)


def set_active(tx: Tx, actor: Actor, product_id: UUID, active: bool) -> Product:
    """Like `set_status`, except that switching off a draft leaves it a draft."""
    action = "restored" if active else "archived"
    edit = partial(edits.with_active, active=active)
    return change(tx, actor, product_id, edit, action=action, given=["active"])


def set_status(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    status: Literal["active", "archived"],
    reason: str | None = None,
    if_version: int | None = None,
) -> Product:
    """Archive a product, or put it on sale."""
    return change(
        tx,
        actor,
        product_id,
        lambda product: edits.with_status(product, status, reason),
        action="archived" if status == "archived" else "restored",
        reason=reason,
        if_version=if_version,
        given=["status"],
    )


def duplicate(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    name: str | None = None,
    prepare: Callable[[Product], Product] = lambda source: source,
) -> Product:
    source = store.get(tx, actor.creator.id, product_id)
    if source.deleted_at:
        raise rules.deleted()
    return add(
        tx, actor, edits.duplicate(prepare(source), name), "duplicated", f"Copy of {source.id}"
    )


def add_price(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    terms_for: Callable[[Product], Terms],
    *,
    default: bool = False,
    if_version: int | None = None,
    past_prices: Collection[UUID] | Literal["all"] = (),
) -> Product:
    """The terms depend on the product's type, so they are worked out under its lock."""

    def edit(product: Product) -> Product:
        return edits.add_price(product, terms_for(product), default=default)

    return change(
        tx,
        actor,
        product_id,
        edit,
        action="price_added",
        if_version=if_version,
        past_prices=past_prices,
    )


def update_price(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    price_id: UUID,
    data: PriceInput,
    if_version: int | None = None,
) -> Product:
    given = {name: value for name, value in data.given().items() if name in PriceInput.model_fields}

    def edit(product: Product) -> Product:
        return repricing.edit_price(product, price_id, given)

    return change(tx, actor, product_id, edit, past_prices=[price_id], if_version=if_version)


def set_default_price(
    tx: Tx, actor: Actor, product_id: UUID, price_id: UUID, if_version: int | None = None
) -> Product:
    def edit(product: Product) -> Product:
        return edits.set_default(product, price_id)

    return change(
        tx,
        actor,
        product_id,
        edit,
        action="default_price_set",
        past_prices=[price_id],
        if_version=if_version,
    )


def archive_price(
    tx: Tx, actor: Actor, product_id: UUID, price_id: UUID, if_version: int | None = None
) -> Product:
    def edit(product: Product) -> Product:
        return edits.archive_price(product, price_id)

    return change(
        tx,
        actor,
        product_id,
        edit,
        action="price_archived",
        past_prices=[price_id],
        if_version=if_version,
    )


def retry_sync(tx: Tx, actor: Actor, product_id: UUID) -> Product:
    product = store.lock(tx, actor.creator.id, product_id)
    actor.creator.require_account(read_only=True)
    sync_status.again(tx, actor.creator.id, product_id)
    sync_status.read_again(tx, product_id, product.stripe.account_id)
    return product.but(sync_state="pending", sync_error=None)
