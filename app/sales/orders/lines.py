"""Which of our products a session or an invoice sold, and each one's part of the payment. Pure."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from app.sales.orders.model import Origin, SoldLine
from app.subscriptions import invoices
from app.sync import wire
from app.sync.wire import Json


class Item(NamedTuple):
    """One of Stripe's own lines."""

    stripe_product_id: str | None
    stripe_price_id: str | None
    quantity: int | None
    total: int  # After discounts, and with tax.
    recurs: bool
    is_proration: bool = False


class Known(NamedTuple):
    """One of our products."""

    id: UUID
    adopted_at: datetime | None  # None for one that was made here.
    price_ids: dict[str | None, UUID]  # By their ids in Stripe.


Catalog = Mapping[str | None, Known]  # By the product's id in Stripe.


def is_proration(line: Json) -> bool:
    parent = line.get("parent") or {}
    return bool((parent.get(parent.get("type")) or {}).get("proration"))


def of_session(line: Json) -> Item:
    price = line["price"] or {}
    sold = wire.id_of(price.get("product")), price.get("id")
    return Item(*sold, line["quantity"], line["amount_total"], bool(price.get("recurring")))


def of_invoice(line: Json) -> Item:
    price = ((line.get("pricing") or {}).get("price_details") or {}).get("price")
    off = sum(each["amount"] for each in line.get("discount_amounts") or ())
    added = sum(t["amount"] for t in line.get("taxes") or () if t["tax_behavior"] == "exclusive")
    prorated = is_proration(line)
    recurs = prorated or (line.get("parent") or {}).get("type") == "subscription_item_details"
    total = line["amount"] - off + added
    sold = invoices.product_of(line), wire.id_of(price)
    return Item(*sold, line["quantity"], total, recurs, prorated)


def ours(items: Sequence[Item], catalog: Catalog, paid: int) -> list[SoldLine]:
    """A line for each product and price of ours, the largest first, and prorations last."""
    recurring = {item.stripe_product_id for item in items if item.recurs}
    groups = _grouped(items, catalog)
    totals = [max(sum(item.total for item in group), 0) for group in groups]
    # A credit, or the customer's balance, can leave less to pay than the lines come to.
    amounts = _shares(paid, totals) if sum(totals) > paid else totals
    found = []
    for group, amount in zip(groups, amounts, strict=True):
        first = group[0]
        if product := catalog.get(first.stripe_product_id):
            alike = [item for item in group if item.stripe_price_id == first.stripe_price_id]
            counts = [item.quantity or 0 for item in alike if not item.is_proration]
            line = SoldLine(
                product_id=product.id,
                price_id=product.price_ids.get(first.stripe_price_id),
                quantity=sum(counts) if counts else first.quantity,
                amount_minor=amount,
                once=first.stripe_product_id not in recurring,
            )
            found.append((first.is_proration, line))
    found.sort(key=lambda each: (each[0], each[1].once, -each[1].amount_minor))
    # A product that was only credited, as after a change of plan, was not sold.
    return [line for prorated, line in found if line.amount_minor or not prorated] or [
        line for _, line in found[:1]
    ]


def _grouped(items: Sequence[Item], catalog: Catalog) -> list[list[Item]]:
    """Prorations and single-use prices, such as a prepaid period, join their product's line."""

    def stands_alone(item: Item) -> bool:
        product = catalog.get(item.stripe_product_id)
        return bool(product and item.stripe_price_id in product.price_ids) and not item.is_proration

    groups: defaultdict[tuple[str | None, str | None], list[Item]] = defaultdict(list)
    main_price: dict[str | None, str | None] = {}
    for item in sorted(items, key=lambda i: (not stands_alone(i), i.is_proration, -i.total)):
        main = main_price.setdefault(item.stripe_product_id, item.stripe_price_id)
        price = item.stripe_price_id if stands_alone(item) else main
        groups[item.stripe_product_id, price].append(item)
    return list(groups.values())


def _shares(amount: int, weights: Sequence[int]) -> list[int]:
    """Each takes its part of what is left, so that they add up exactly."""
    shares, rest = [], sum(weights)
    for weight in weights:
        shares.append(amount * weight // rest if weight else 0)
        amount, rest = amount - shares[-1], rest - weight
    return shares


def with_fees(lines: Sequence[SoldLine], origin: Origin, paid: int) -> list[SoldLine]:
    """For a sale from our checkout, whose fee lines count for the product that they came with."""
    main = next((line for line in lines if line.product_id == origin.product_id), None)
    if main is None:
        return list(lines)
    others = [line for line in lines if line is not main]
    amount = paid - sum(line.amount_minor for line in others)
    return [main.but(amount_minor=amount, price_id=main.price_id or origin.price_id), *others]
