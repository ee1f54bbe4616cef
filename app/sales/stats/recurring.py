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
from app.subscriptions.subscribers import IS_PREPAID
from app.tables.catalog import PriceRow
from app.tables.creators import AccountRow
from app.tables.mirrors import PriceLinkRow
from app.tables.subscriptions import LiveItemRow

_IN_A_YEAR = {"day": 365, "week": 52, "month": 12, "year": 1}
_IS_PAYING = LiveItemRow.paused_by.is_(None) & (
    LiveItemRow.status.in_(("active", "past_due")) | IS_PREPAID
)

# Items that agree in these cost the same, so each such group is priced once.
_ALIKE = """account_id product_id stripe_price_id currency quantity unit_amount_minor
    billing_interval billing_interval_count""".split()
_ACCOUNTS = select(AccountRow.id).where(AccountRow.creator_id == bindparam("creator_id"))
_ITEMS = (
    select(
        *attributes(LiveItemRow, _ALIKE).values(),
        _IS_PAYING.label("is_paying"),
        func.row_number()
        .over(partition_by=(LiveItemRow.account_id, LiveItemRow.subscription_id))
        .label("place"),
    )
    .where(among(LiveItemRow.account_id, _ACCOUNTS))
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
