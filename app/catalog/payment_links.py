"""What a product's Payment Links mean for its prices, and what a change does to them. Pure.

A link's price cannot be replaced, and Stripe switches the link off when that price or its product
is archived. So a price that we no longer offer stays active there for as long as a link sells it.
"""

from collections.abc import Iterator, Sequence
from uuid import UUID

from app.catalog.model import PaymentLink, Product

PREFIX = "payment_links: "
_NAMED = 5


def kept_prices(product: Product) -> set[UUID]:
    """The retired prices that stay active in Stripe for a link."""
    if product.deleted_at or not product.stripe.payment_links:
        return set()
    used = {link.price_id for link in product.stripe.payment_links if link.is_wanted}
    retired = (p for p in product.prices if not p.is_active and p.retired_as != "archived")
    return {price.id for price in retired if price.id in used}


def staying_active(product: Product) -> set[UUID]:
    """Those, and the usual prices that a sale has paused."""
    paused = {price.id for price in product.prices if price.retired_as == "paused"}
    return set() if product.deleted_at else paused | kept_prices(product)


def selling(product: Product) -> list[PaymentLink]:
    """The links that can be paid at, once Stripe has the product as it is now."""
    if product.shown_status != "active" or not product.stripe.payment_links:
        return []
    prices = kept_prices(product) | {price.id for price in product.active_prices}
    # A link has no price of ours if the one that it sells is unsupported.
    return [
        link
        for link in product.stripe.payment_links
        if link.is_wanted and (link.price_id is None or link.price_id in prices)
    ]


def of_change(before: Product, after: Product) -> Iterator[str]:
    """Warnings that name the links which this change affects."""
    if not before.stripe.payment_links:
        return
    was, now = ({link.id: link.url for link in selling(side)} for side in (before, after))
    if off := [url for key, url in was.items() if key not in now]:
        yield going_off(off)
    if on := [url for key, url in now.items() if key not in was]:
        yield f"{PREFIX}{named(on)} will be switched on again"
    offered = {price.id for price in before.active_prices}
    left = {p.id: p.retired_as for p in after.prices if p.id in offered and not p.is_active}
    staying = [link for link in selling(after) if link.price_id in left]
    if usual := [k.url for k in staying if k.price_id and left[k.price_id] == "paused"]:
        yield f"{PREFIX}{named(usual)} will go on selling at the usual price during the sale"
    if old := [link.url for link in staying if link.url not in usual]:
        yield (
            f"{PREFIX}{named(old)} will go on selling at the old price."
            " A new price needs a new link, made in Stripe"
        )


def going_off(urls: Sequence[str]) -> str:
    return f"{PREFIX}{named(urls)} will be switched off"


def warnings(product: Product) -> Iterator[str]:
    for link in product.stripe.payment_links:
        if link.refusal:
            yield f"{PREFIX}Stripe refused to switch {link.url} on again: {link.refusal}"


def named(urls: Sequence[str]) -> str:
    urls = list(dict.fromkeys(urls))
    more = f" and {len(urls) - _NAMED:,} more" if len(urls) > _NAMED else ""
    return ", ".join(urls[:_NAMED]) + more
