"""Whether a price can be bought in Stripe now."""

from uuid import UUID

from app.catalog import edits, payment_links
from app.catalog.model import Product
from app.errors import Conflict
from app.sync.model import DEFAULT_PRICE, Link, Mirror
from app.sync.pull import replacements


def require_on_sale(product: Product) -> None:
    if product.shown_status != "active":
        message = f"This product is {product.shown_status}, so it is not on sale"
        raise Conflict(message, code="PRODUCT_NOT_ON_SALE")


def live_link(product: Product, mirror: Mirror | None, price_id: UUID) -> Link:
    """The Stripe price behind one of ours, if it can be bought there now."""
    require_on_sale(product)
    link = mirror.prices.get(price_id) if mirror and (mirror.seen or {}).get("active") else None
    if mirror and link and link.active and not _is_only_kept(product, mirror, price_id):
        return link
    if not edits.price_of(product, price_id).is_active:
        raise Conflict("This price is retired", code="PRICE_RETIRED")
    why = f": {product.sync_error}" if product.sync_error else " yet. Try again shortly."
    raise Conflict(f"This price is not live in Stripe{why}", code="PRICE_NOT_LIVE")


def _is_only_kept(product: Product, mirror: Mirror, price_id: UUID) -> bool:
    """Whether it stays active in Stripe, though its replacement has landed there."""
    if price_id not in payment_links.staying_active(product):
        return False
    if mirror.prices[price_id].stripe_id == (mirror.seen or {}).get(DEFAULT_PRICE):
        return False
    heir = replacements.successors(product).get(price_id)
    landed = mirror.prices.get(heir.id) if heir else None
    return not (heir and heir.is_active) or bool(landed and landed.active)
