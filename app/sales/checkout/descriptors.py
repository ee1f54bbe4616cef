"""What a one-time sale shows on the buyer's card statement: the account's prefix, and our suffix.

Stripe uses a product's own descriptor for subscriptions only. Pure.
"""

import re
import unicodedata

from app.catalog.model import Product
from app.gateway.failures import Rejected
from app.sync.wire import Json

PARAM = "statement_descriptor_suffix"
# The prefix, "* " and the suffix share 22 characters, and a prefix has up to 10.
_ROOM = 20
_ALWAYS_FITS = 10


def _plain(product: Product) -> str:
    letters = unicodedata.normalize("NFD", product.statement_descriptor or "")
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain if plain.isascii() and plain.isprintable() else ""


def depends_on_prefix(product: Product) -> bool:
    return len(_plain(product)) > _ALWAYS_FITS


def suffix(product: Product, prefix: str | None) -> str | None:
    """None if Stripe would not take it: it must be ASCII, with a letter."""
    fitted = _plain(product)[: _ROOM - len(prefix) if prefix else _ALWAYS_FITS].rstrip()
    return fitted if re.search("[A-Za-z]", fitted) else None


def without_refused(params: Json, refusal: Rejected) -> Json | None:
    """The session without its suffix, if that is what Stripe refused."""
    options = dict(params.get("payment_intent_data", {}))
    blamed = "descriptor" in f"{refusal.param} {refusal}" and options.pop(PARAM, None)
    return params | {"payment_intent_data": options} if blamed else None
