"""Each platform's export: how to recognise it, and what the platform means by its columns."""

import re
from collections.abc import Sequence

from app.bulk.files import words
from app.bulk.files.columns import plain
from app.bulk.formats.model import Format, State

_UUID = r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_SHOWN: dict[str, State] = {"yes": "active", "no": "inactive"}


def _first_of_list(text: str) -> str:
    """We keep one category. WooCommerce escapes a comma that is part of a name."""
    return re.split(r"(?<!\\)[,;]", text)[0].replace("\\,", ",").strip()


def _without_text_mark(text: str) -> str:
    return text.removeprefix("'")


SHOPIFY = Format(
    "shopify",
    marks=(
        "Handle|URL handle",
        "Variant Price|Variant SKU|Option1 Value|Body (HTML)|Published on online store",
    ),
    columns={
        "handle": "Handle|URL handle",
        "name": "Title",
        "description": "Body (HTML)|Description",
        "category": "Type|Product category",
        "tags": "Tags",
        "options": "Option# Value",
        "sku": "Variant SKU|SKU",
        # What buyers pay. The compare-at price is only shown, crossed out.
        "price": "Variant Price|Price",
        "images": "Image Src|Product image URL",
        "variant_image": "Variant Image|Variant image URL",
    },
    states={
        "Published|Published on online store": _SHOWN | {"": None},
        "Status": {
            "active": "active",
            "unlisted": "hidden",
            "draft": "inactive",
            "archived": "archived",
            "": None,
        },
    },
    tidy={"sku": _without_text_mark},
    no_variant="Default Title",
    html=True,
)


def woocommerce_type(text: str) -> str:
    said = (word.strip() for word in text.lower().split(","))
    return ", ".join(word for word in said if word not in ("downloadable", "virtual"))


WOOCOMMERCE = Format(
    "woocommerce",
    marks=("Type", "Regular price", "Published|Parent|Visibility in catalog"),
    columns={
        "own_id": "ID",
        "parent": "Parent",
        "kind": "Type",
        "name": "Name",
        "description": "Description|Short description",
        "category": "Categories",
        "tags": "Tags",
        "options": "Attribute # value(s)",
        "sku": "SKU",
        "price": "Regular price",
        "sale": "Sale price",
        "images": "Images",
    },
    states={
        "Published": _SHOWN | {"-1": "inactive", "2": "inactive"},
        "Visibility in catalog": {
            "visible": "active",
            "catalog": "active",
            "search": "hidden",
            "hidden": "hidden",
            "": None,
        },
        # An external product is a link to another shop.
        "Type": {"external": "inactive", "*": None},
    },
    kinds={
        "simple": "product",
        "variable": "product",
        "grouped": "product",
        "external": "product",
        "variation": "variant",
    },
    tidy={
        "kind": woocommerce_type,
        "category": _first_of_list,
        "description": lambda text: re.sub(r"(?<!\\)\\n", "\n", text).replace("\\\\n", "\\n"),
    },
    html=True,
)

SQUARESPACE = Format(
    "squarespace",
    marks=("Product ID [Non Editable]|Variant ID [Non Editable]",),
    columns={
        "own_id": "Variant ID [Non Editable]",
        "handle": "Product ID [Non Editable]",
        "name": "Title",
        "description": "Description",
        "category": "Categories",
        "tags": "Tags",
        "options": "Option Value #",
        "sku": "SKU",
        "price": "Price",
        "sale": "Sale Price",
        "on_sale": "On Sale",
        "images": "Hosted Image URLs",
    },
    states={"Visible": _SHOWN},
    tidy={"category": lambda text: _first_of_list(text).lstrip("/")},
    html=True,
)


def _wix_images(text: str) -> str:
    """A bare name is a file in Wix's own media store."""
    bare = r"(?<![^;\s])(?=[\w~-]+\.\w+\s*(?:;|$))"
    return re.sub(bare, "https://static.wixstatic.com/media/", text)


WIX = Format(
    "wix",
    marks=("handleId|handle", "fieldType"),
    columns={
        "handle": "handleId|handle",
        "kind": "fieldType",
        "name": "name",
        "description": "description|plainDescription",
        "category": "collection",
        "options": "productOptionDescription#|productOptionChoices#",
        "sku": "sku",
        "price": "price",
        "surcharge": "surcharge",
        "sale": "discountValue",
        "images": "productImageUrl|media",
    },
    states={"visible": _SHOWN},
    kinds={"product": "product", "variant": "variant", "media": "extra"},
    tidy={
        "images": _wix_images,
        "category": lambda text: text.split(";")[0],
        # A colour is written with its code first, as in #ff0000:Red.
        "options": lambda text: re.sub(r"^#\w+:", "", text),
    },
    html=True,
)

SQUARE = Format(
    "square",
    marks=("Variation Name", "Token|Reference Handle|Square Online Item Visibility"),
    columns={
        "own_id": "Token",
        "handle": "Item Name",
        "name": "Item Name",
        "description": "Description",
        "category": "Categories|Category",
        "options": "Variation Name",
        "sku": "SKU",
        "price": "Price",
        "sale": "Online Sale Price",
    },
    states={
        "Square Online Item Visibility": {
            "visible": "active",
            "hidden": "hidden",
            "unavailable": "inactive",
            "": None,
        },
        "Archived": {"yes": "archived", "no": "active", "": None},
        "Sellable": _SHOWN | {"": None},
    },
    tidy={"category": _first_of_list},
    no_variant="Regular",
)

BIGCOMMERCE = Format(
    "bigcommerce",
    marks=("Item", "ID", "Is Visible|Internal Image URL (Export)"),
    columns={
        "own_id": "ID",
        "kind": "Item",
        "name": "Name",
        "description": "Description",
        "options": "Options",
        "sku": "SKU",
        "price": "Price",
        "sale": "Sale Price",
        "images": "Internal Image URL (Export)|Image URL (Import)",
        "variant_image": "Variant Image URL",
    },
    states={
        "Is Visible": _SHOWN,
        "Type": {"physical": None, "digital": None, "": None},
    },
    kinds={"product": "product", "variant": "variant", "image": "extra", "video": "extra"},
    # Each option is written as Type=Rectangle|Name=Size|Value=S, with nothing before the next.
    tidy={
        "options": lambda text: " / ".join(re.findall(r"Value=(.*?)(?=\||Type=|$)", text)) or text
    },
    html=True,
)

ETSY = Format(
    "etsy",
    marks=("TITLE", "PRICE", "CURRENCY_CODE", "IMAGE#|VARIATION # VALUES"),
    columns={
        "name": "TITLE",
        "description": "DESCRIPTION",
        "tags": "TAGS",
        "sku": "SKU",
        "price": "PRICE",
        "currency": "CURRENCY_CODE",
        "images": "IMAGE#",
    },
    # A listing's variants have no prices here, so it stays one product, and their SKUs name none.
    tidy={"sku": lambda text: "" if "," in text else text},
)

STRIPE_PRICES = Format(
    "stripe",
    marks=("Price ID", "Product ID", "Product Name", "Amount"),
    columns={
        "handle": "Product ID",
        "name": "Product Name",
        "statement_descriptor": "Product Statement Descriptor",
        "tax_category": "Product Tax Code",
        "nickname": "Description",
        "price": "Amount",
        "billing_interval": "Interval",
        "billing_interval_count": "Interval Count",
        "usage_type": "Usage Type",
        "aggregate_usage": "Aggregate Usage",
        "trial_period_days": "Trial Period Days",
        "tax_behavior": "Tax Behavior",
        "price_metadata": "* (metadata)",
    },
    # The file does not hold a tiered price's tiers.
    states={"Billing Scheme": {"per_unit": None, "": None}},
    tidy={"tax_behavior": lambda text: "" if text == "unspecified" else text},
    rows_are_prices=True,
    note="This file does not say which prices are archived, so all of them go on sale, as new"
    " products in Stripe. If they are already on your Stripe account, import from Stripe instead,"
    " which keeps their ids, statuses and subscribers.",
)

STRIPE_PRODUCTS = Format(
    "stripe",  # Under one name, a product's id is the same in both files.
    marks=("id", "Name", "Date (UTC)|Created (UTC)", "Url|Tax Code"),
    columns={
        "handle": "id",
        "name": "Name",
        "description": "Description",
        "url": "Url",
        "tax_category": "Tax Code",
        "price": "Price|Amount",
    },
    advice=" This is Stripe's list of products: import its prices.csv first, and then this file.",
)


def _finish_an_item(cells: dict[str, str]) -> None:
    # A feed that was made from this catalog has our ids, which are no SKUs.
    if cells.get("sku") == cells.get("id") and re.fullmatch(_UUID, cells.get("id", "")):
        del cells["sku"]
    # Its variants may share a title, and a buyer sees only the name.
    name, options = cells.get("name", ""), cells.pop("options", "").split(" / ")
    said = re.findall(r"\w+", name.casefold())
    unsaid = [o for o in options if not set(re.findall(r"\w+", o.casefold())) <= set(said)]
    if name and unsaid and cells.get("item_group"):
        cells["name"] = f"{name} - {' / '.join(unsaid)}"


def _spelt(state: State, listed: str) -> dict[str, State]:
    """Google writes in_stock, and Meta in stock."""
    return {word.replace(" ", gap): state for word in words.split(listed) for gap in (" ", "_")}


# Google Merchant Center's and Meta's, which share their columns.
FEED = Format(
    "feed",
    marks=("id", "title", "price", "image_link|availability", "link|condition|brand"),
    unless="billing_interval|interval|billing period|pricing_tiers|pricing_model|active",
    columns={
        "own_id": "id",
        "id": "id",
        "sku": "sku|id",
        "name": "title",
        "description": "description",
        "category": "product_type|category",
        "tags": "tags",
        "price": "price",
        "sale": "sale_price",
        "url": "link",
        "images": "image_link|additional_image_link",
        "item_group": "item_group_id",
        "options": "color|size",
    },
    states={
        "availability": _spelt("active", words.IN_STOCK)
        | _spelt("inactive", words.OUT_OF_STOCK)
        | _SHOWN
        | {"": None},
        "status|visibility": {
            "active": "active",
            "published": "active",
            "staging": "inactive",
            "hidden": "inactive",
            "archived": "archived",
            "": None,
        }
        | _SHOWN,
    },
    tidy={"category": _first_of_list},
    finish=_finish_an_item,
    html=True,
)

ALL = (
    SHOPIFY,
    WOOCOMMERCE,
    SQUARESPACE,
    WIX,
    SQUARE,
    BIGCOMMERCE,
    ETSY,
    STRIPE_PRICES,
    STRIPE_PRODUCTS,
    FEED,
)


def recognised(titles: Sequence[str]) -> Format | None:
    named = [plain(title) for title in titles]
    return next((one for one in ALL if one.fits(named)), None)
