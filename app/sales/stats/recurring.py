"""Subscribers and monthly recurring revenue, as they are now. `CurrencySales` says what counts."""

from collections import Counter, defaultdict
from fractions import Fraction
from math import floor
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import RowMapping, bindparam, func, select

from app.catalog.model import Terms
from app.catalog.prices import amounts
from app.db import Tx
from app.db.sql import among, attributes
from app.subscriptions.subscribers import is_prepaid
from app.tables.catalog import PriceRow, ProductRow
from app.tables.creators import AccountRow, CreatorRow
from app.tables.mirrors import MirrorRow, PriceLinkRow
from app.tables.orders import OrderRow
from app.tables.subscriptions import SubscriptionItemRow, SubscriptionRow

_IN_A_YEAR = {"day": 365, "week": 52, "month": 12, "year": 1}
_ITS_ORDERS = (OrderRow.account_id == SubscriptionRow.account_id) & (
    OrderRow.subscription_id == SubscriptionRow.id
)
_IS_PAYING = SubscriptionRow.paused_by.is_(None) & (
    SubscriptionRow.status.in_(("active", "past_due"))
    | is_prepaid(SubscriptionRow.status, _ITS_ORDERS)
)

_OF_THE_ITEM = """account_id stripe_price_id quantity unit_amount_minor
    billing_interval billing_interval_count""".split()
# Items that agree in these cost the same, so each such group is priced once.
_ALIKE = [*_OF_THE_ITEM, "product_id", "currency"]
# Not through `live_items`: a creator who is disconnected keeps their last known figures.
_ACCOUNTS = (
    select(AccountRow.id)
    .join(CreatorRow, CreatorRow.id == AccountRow.creator_id)
    .where(CreatorRow.id == bindparam("creator_id"))
    .where((AccountRow.state == "connected") | (AccountRow.id == CreatorRow.stripe_account_id))
)
_ITEMS = (
    select(
        *attributes(SubscriptionItemRow, _OF_THE_ITEM).values(),
        MirrorRow.product_id,
        SubscriptionRow.currency,
        _IS_PAYING.label("is_paying"),
        func.row_number()
        .over(partition_by=(SubscriptionRow.account_id, SubscriptionRow.id))
        .label("place"),
    )
    .join_from(SubscriptionItemRow, SubscriptionRow)
    .join(
        MirrorRow,
        (MirrorRow.account_id == SubscriptionItemRow.account_id)
        & (MirrorRow.stripe_product_id == SubscriptionItemRow.stripe_product_id),
    )
    .join(ProductRow, ProductRow.id == MirrorRow.product_id)
    .where(among(SubscriptionRow.account_id, _ACCOUNTS), SubscriptionRow.is_live)
    .where(ProductRow.creator_id == bindparam("creator_id"))
    .subquery()
)
_GROUPS = (
    select(
        *_ITEMS.c[*_ALIKE],
        func.count().filter(_ITEMS.c.is_paying).label("paying"),
        # A subscription with several items is one subscriber.
        func.count().filter(_ITEMS.c.place == 1).label("subscribers"),
    )
    .group_by(*_ITEMS.c[*_ALIKE])
    .subquery()
)
_PRICE_ID = (
    select(PriceLinkRow.price_id)
    .where(
        PriceLinkRow.account_id == _GROUPS.c.account_id,
        PriceLinkRow.product_id == _GROUPS.c.product_id,
        PriceLinkRow.stripe_id == _GROUPS.c.stripe_price_id,
    )
    .limit(1)
    .correlate(_GROUPS)
    .scalar_subquery()
)
_OURS = attributes(PriceRow, [name for name in Terms.model_fields if name != "metadata"])
_SUBSCRIBED = select(
    _GROUPS, *(attribute.label(f"our_{name}") for name, attribute in _OURS.items())
).outerjoin_from(_GROUPS, PriceRow, PriceRow.id == _PRICE_ID)


class Recurring(NamedTuple):
    """The first two are by currency."""

    subscribers: Counter[str]
    mrr_minor: dict[str, int]
    unpriced_items: int


def of(tx: Tx, creator_id: UUID) -> Recurring:
    subscribers: Counter[str] = Counter()
    exact: defaultdict[str, Fraction] = defaultdict(Fraction)
    unpriced = 0
    for group in tx.execute(_SUBSCRIBED, {"creator_id": creator_id}).mappings():
        terms = _charged(group)
        if currency := group["currency"] or (terms and terms.currency):
            subscribers[currency] += group["subscribers"]
        if group["quantity"] is None:  # Metered: nothing is known to recur.
            continue
        if terms:
            exact[terms.currency] += group["paying"] * _monthly(terms, group["quantity"])
        else:
            unpriced += group["paying"]
    rounded = {currency: floor(total + Fraction(1, 2)) for currency, total in exact.items()}
    return Recurring(subscribers, rounded, unpriced)


def _charged(item: RowMapping) -> Terms | None:
    """The terms on which Stripe bills an item, if we can be sure of them."""
    currency = item["currency"]
    if currency and item["unit_amount_minor"] is not None:
        # A plain price, or an amount that the buyer chose, for which the catalog has no price.
        return Terms.model_validate({**item, "amount_minor": item["unit_amount_minor"]})
    if item["our_currency"] is None:
        return None
    ours = Terms.model_validate({name: item[f"our_{name}"] for name in _OURS})
    if currency is None:  # Stored by an earlier release, and not heard of since.
        return None if ours.currency_options else ours
    return (
        ours.in_currency(currency) if currency in (ours.currency, *ours.currency_options) else None
    )


def _monthly(terms: Terms, quantity: int) -> Fraction:
    if terms.billing_interval is None or terms.usage_type == "metered":
        return Fraction(0)
    periods = Fraction(_IN_A_YEAR[terms.billing_interval], terms.billing_interval_count or 1)
    return amounts.subtotal(terms, quantity) * periods / 12
