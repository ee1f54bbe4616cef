"""Storing Payment Links, and how well we know each account's list of them."""

from collections.abc import Collection, Sequence
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import Row, and_, bindparam, case, exists, func, or_, select, update
from sqlalchemy.dialects.postgresql import insert

from app.catalog import store as products
from app.creators.accounts import Account
from app.db import Tx
from app.db.sql import among
from app.tables.catalog import PriceRow, ProductRow
from app.tables.mirrors import MirrorRow, PriceLinkRow
from app.tables.payment_links import PaymentLinkItemRow as Item
from app.tables.payment_links import PaymentLinkListRow as Listing
from app.tables.payment_links import PaymentLinkRow as LinkRow

_KEY = [LinkRow.account_id, LinkRow.id]


class Seen(NamedTuple):
    """A link as a read showed it."""

    id: str
    url: str
    active: bool
    prices: dict[str, str]  # The Stripe id of each, with that of its product.


class Knowledge(NamedTuple):
    has_links: bool
    has_stale: bool
    tried_at: datetime | None
    is_known: bool | None  # None if nothing has called for a list yet.


_ON_ACCOUNT = LinkRow.account_id == bindparam("account")
_IS_STALE = and_(_ON_ACCOUNT, LinkRow.stale_at.is_not(None))
_ITS_LIST = Listing.account_id == bindparam("account")
_KNOWLEDGE = select(
    exists().where(_ON_ACCOUNT),
    exists().where(_IS_STALE),
    select(Listing.tried_at).where(_ITS_LIST).scalar_subquery(),
    select(Listing.is_known).where(_ITS_LIST).scalar_subquery(),
)


def knowledge(tx: Tx, account_id: str) -> Knowledge:
    return Knowledge(*tx.execute(_KNOWLEDGE, {"account": account_id}).one())


def note_listed(tx: Tx, account_id: str, began: datetime, *, is_known: bool) -> None:
    new = insert(Listing).values(account_id=account_id, tried_at=began, is_known=is_known)
    later = {"tried_at": func.greatest(Listing.tried_at, began), "is_known": is_known}
    tx.execute(new.on_conflict_do_update(index_elements=[Listing.account_id], set_=later))


def find(tx: Tx, account_id: str, ids: Collection[str]) -> dict[str, Row[*tuple[Any, ...]]]:
    query = select(LinkRow).filter_by(account_id=account_id).where(among(LinkRow.id, ids))
    return {row.id: row for row in tx.execute(query)}


def prices_of(tx: Tx, account_id: str, link_id: str) -> dict[str, str]:
    query = select(Item.stripe_price_id, Item.stripe_product_id)
    return dict(tx.execute(query.filter_by(account_id=account_id, link_id=link_id)).all())


def stale(tx: Tx, account_id: str, limit: int) -> list[str]:
    query = select(LinkRow.id).where(_IS_STALE).order_by(LinkRow.stale_at, LinkRow.id).limit(limit)
    return list(tx.scalars(query, {"account": account_id}))


def save(tx: Tx, account_id: str, links: Sequence[Seen], began: datetime) -> None:
    """Store what a read showed, unless something newer is known."""
    rows = [
        {"account_id": account_id, "id": key, "url": url, "active": active, "known_at": began}
        for key, url, active, _ in sorted(links, key=lambda link: link.id)
    ]
    new = insert(LinkRow).values(rows)
    values = {name: new.excluded[name] for name in ("url", "active", "known_at")} | {
        "stale_at": case((LinkRow.stale_at > began, LinkRow.stale_at)),
        "refusal": case((~new.excluded.active, LinkRow.refusal)),
    }
    is_news = or_(LinkRow.known_at.is_(None), LinkRow.known_at <= began)
    tx.execute(new.on_conflict_do_update(index_elements=_KEY, set_=values, where=is_news))
    items = [
        {"account_id": account_id, "link_id": link.id}
        | {"stripe_price_id": price, "stripe_product_id": product}
        for link in links
        for price, product in link.prices.items()
    ]
    if items:  # A link's prices never change.
        tx.execute(insert(Item).values(items).on_conflict_do_nothing())


def lock(tx: Tx, account_id: str, link_id: str, url: str) -> Row[*tuple[Any, ...]]:
    """One that is new to us is added, as inactive until it has been read."""
    new = insert(LinkRow).values(account_id=account_id, id=link_id, url=url, active=False)
    either = new.on_conflict_do_update(index_elements=_KEY, set_={"url": LinkRow.url})
    return tx.execute(either.returning(LinkRow)).one()


def lock_many(tx: Tx, account_id: str, ids: Collection[str]) -> None:
    its = select(LinkRow.id).filter_by(account_id=account_id).where(among(LinkRow.id, ids))
    tx.execute(its.order_by(LinkRow.id).with_for_update())


def change(tx: Tx, account_id: str, locked_ids: Collection[str], **values: object) -> None:
    its = update(LinkRow).filter_by(account_id=account_id).where(among(LinkRow.id, locked_ids))
    tx.execute(its.values(values))


def urls_by_product(tx: Tx, account_id: str, ids: Collection[UUID]) -> dict[UUID, list[str]]:
    """The active links of these products, without loading the products."""
    query = (
        select(MirrorRow.product_id, func.array_agg(LinkRow.url.distinct()))
        .join_from(Item, LinkRow, and_(_ON_ACCOUNT, LinkRow.id == Item.link_id, LinkRow.active))
        .join(MirrorRow, MirrorRow.stripe_product_id == Item.stripe_product_id)
        .where(Item.account_id == account_id, MirrorRow.account_id == account_id)
        .where(among(MirrorRow.product_id, ids))
        .group_by(MirrorRow.product_id)
    )
    return {key: list(urls) for key, urls in tx.execute(query, {"account": account_id})}


def with_retired_prices_active(tx: Tx, account: Account) -> list[UUID]:
    """The products, other than those awaiting a push, that have such a price in Stripe."""
    query = (
        select(ProductRow.id)
        .distinct()
        .join_from(PriceLinkRow, PriceRow, PriceRow.id == PriceLinkRow.price_id)
        .join(ProductRow, ProductRow.id == PriceRow.product_id)
        .where(PriceLinkRow.account_id == account.id, PriceLinkRow.link["active"].as_boolean())
        .where(~PriceRow.is_active, ProductRow.sync_state != "pending")
        .where(products.owned_by(account.creator_id))
    )
    return sorted(tx.scalars(query))
