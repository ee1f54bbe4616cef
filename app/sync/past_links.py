"""Keeping the links of past prices out of their mirror, which is read and saved at every call."""

from collections.abc import Iterable, Mapping, Sequence
from uuid import UUID

from sqlalchemy import delete, select
from sqlalchemy.dialects.postgresql import insert

from app.catalog import payment_links
from app.catalog.model import Product
from app.catalog.prices import past
from app.db import Tx
from app.db.sql import among, as_json, json_rows, types_of
from app.sync import store as mirrors
from app.sync.model import DEFAULT_PRICE, Link, Mirror
from app.tables.mirrors import PastLinkRow, PriceLinkRow

# A few retired prices cost less to carry than to fetch on demand.
MOST_CARRIED = 20

_COLUMNS = ["account_id", "stripe_id", "price_id", "product_id", "link"]
_NEW = insert(PastLinkRow).from_select(
    _COLUMNS, select(json_rows("rows", types_of(PastLinkRow, _COLUMNS)))
)
_STORE = _NEW.on_conflict_do_update(
    index_elements=_COLUMNS[:2], set_={name: _NEW.excluded[name] for name in _COLUMNS[2:]}
)


def set_aside(tx: Tx, product: Product, mirror: Mirror) -> Mirror:
    """Make a locked product's retired prices past, once no push has any use for them.

    That is all of them or none, since a price is followed to its replacement through the others.
    Those that stay active in Stripe are left out.
    """
    staying = payment_links.staying_active(product)
    retired = [p.id for p in product.prices if not p.is_active and p.id not in staying]
    links = {key: mirror.prices[key] for key in retired if key in mirror.prices}
    default = (mirror.seen or {}).get(DEFAULT_PRICE)
    in_use = any(link.active or link.stripe_id == default for link in links.values())
    if len(retired) <= MOST_CARRIED or in_use or mirror.call or mirror.unconfirmed_calls:
        return mirror
    past.mark(tx, retired, past=True)
    if not links:
        return mirror
    its = {"account_id": mirror.account_id, "product_id": product.id}
    rows = [
        its | {"stripe_id": link.stripe_id, "price_id": key, "link": link}
        for key, link in links.items()
    ]
    tx.execute(_STORE, {"rows": as_json(tx, rows)})
    kept = {key: link for key, link in mirror.prices.items() if key not in links}
    return mirror.but(prices=kept, undeletable=True)


def bring_back(tx: Tx, locked: Mapping[UUID, Mirror], stripe_ids: Sequence[str]) -> list[Mirror]:
    """Return these Stripe prices to their mirrors, which are all on one account and locked.

    For those that Stripe shows in use again. Gives the mirrors that change, unsaved.
    """
    if not (locked and stripe_ids):
        return []
    taken = delete(PastLinkRow).where(
        PastLinkRow.account_id == next(iter(locked.values())).account_id,
        among(PastLinkRow.stripe_id, stripe_ids),
        among(PastLinkRow.product_id, locked),
    )
    rows = tx.execute(taken.returning(PastLinkRow)).all()
    changed: dict[UUID, Mirror] = {}
    for row in rows:
        mirror = changed.get(row.product_id, locked[row.product_id])
        changed[row.product_id] = mirror.with_link(row.price_id, Link.model_validate(row.link))
    if rows:
        past.mark(tx, [row.price_id for row in rows], past=False)
    return list(changed.values())


def bring_back_returning(tx: Tx, pairs: Sequence[tuple[Product, Product]]) -> None:
    """For one creator's locked products, before and after an edit that may revive past prices."""
    returning = {
        stripe_id: after.id
        for before, after in pairs
        for old, new in zip(before.prices, after.prices, strict=False)
        if before.lacks_past_prices and new.is_active and not old.is_active
        if (stripe_id := before.stripe.price_ids.get(old.id))
    }
    if returning and (account_id := pairs[0][0].stripe.account_id):
        locked = mirrors.lock_many(tx, account_id, list(returning.values()))
        mirrors.save(tx, *bring_back(tx, locked, list(returning)))


def with_some(tx: Tx, mirror: Mirror, stripe_ids: Iterable[str | None]) -> Mirror:
    """With the links of these Stripe prices, should they be past. For reading, not for saving."""
    lacking = set(filter(None, stripe_ids)) - {link.stripe_id for link in mirror.prices.values()}
    if not lacking:
        return mirror
    its = select(PastLinkRow).filter_by(account_id=mirror.account_id, product_id=mirror.product_id)
    rows = tx.execute(its.where(among(PastLinkRow.stripe_id, lacking)))
    return mirror.but(
        prices=mirror.prices | {r.price_id: Link.model_validate(r.link) for r in rows}
    )


def price_ids(
    tx: Tx, product_id: UUID, account_id: str | None, stripe_ids: Iterable[str | None]
) -> dict[str, UUID]:
    """Our price for each of these Stripe prices that is the product's, past or not."""
    query = select(PriceLinkRow.stripe_id, PriceLinkRow.price_id).filter_by(
        product_id=product_id, account_id=account_id
    )
    return dict(tx.execute(query.where(among(PriceLinkRow.stripe_id, set(stripe_ids)))).all())
