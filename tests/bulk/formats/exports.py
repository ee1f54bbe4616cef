"""A small export from each platform, and the products that it must make, in order."""

from typing import NamedTuple

A, B, C = (f"https://img.test/{name}.jpg" for name in "abc")


class Export(NamedTuple):
    format: str
    text: str
    # Name, price, status and SKU, and then any other fields.
    products: list[tuple]
    skipped: int = 0
    refused: dict[int, str] = {}  # The column at fault, by row.
    on_sale: str = ""  # The rows that a warning about sale prices names.


EXPORTS = {
    "older shopify": Export(
        "shopify",
        f"""Handle,Title,Body (HTML),Vendor,Type,Tags,Published,Option1 Name,Option1 Value,\
Option2 Value,Variant SKU,Variant Price,Variant Compare At Price,Image Src,Variant Image,Status
mug,Café mug,<p>Thrown &amp; <b>glaz</b>ed</p><ul><li>Blue</li><li>Matt</li></ul>,Kiln,\
Subscription,"clay, gift",true,Size,Small,Blue,'007,18.00,25.00,{A},,active
cap,Cap,,Kiln,,,true,Title,Default Title,,,9.50,,,,archived
mug,,,,,,,,Large,Blue,,22.00,,,{C},
mug,,,,,,,,,,,,,{B},,
pin,Pin,,Kiln,,,true,Size,S,,,2.00,,,,draft
pin,,,,,,,,M,,,,,,,
pin,,,,,,,,L,,,3.00,,,,active
bag,Bag,,Kiln,,,false,Title,Default Title,,007,30.00,,,,active
hat,Hat,,Kiln,,,true,Size,S,,,5.00,,,,paused
hat,,,,,,,,M,,,6.00,,,,
lost,,,,,,,,M,,,6.00,,,,
""",
        [
            (
                "Café mug - Small / Blue",
                "18.00",
                "active",
                "007",
                {
                    "description": "Thrown & glazed\n\n- Blue\n- Matt",
                    "images": [A, B],
                    "category": "Subscription",
                    "product_type": "one_time",
                },
            ),
            (
                "Café mug - Large / Blue",
                "22.00",
                "active",
                None,
                {"images": [C, A, B], "tags": ["clay", "gift"]},
            ),
            ("Cap", "9.50", "archived", None),
            ("Pin - S", "2.00", "inactive", None),
            ("Pin - L", "3.00", "inactive", None),
            ("Bag", "30.00", "inactive", None),
        ],
        skipped=1,
        refused={7: "Variant Price", 10: "Status", 11: "Status", 12: None},
    ),
    "newer shopify": Export(
        "shopify",
        f"""Title,URL handle,Description,Published on online store,Status,SKU,Option1 value,Price,\
Tax code,Product image URL
Scarf,scarf,Wool,TRUE,Unlisted,SC,Red,40.00,P0000,{A}
""",
        [
            (
                "Scarf - Red",
                "40.00",
                "active",
                "SC",
                {"tax_category": None, "display_on_storefront": False, "images": [A]},
            )
        ],
    ),
    "woocommerce": Export(
        "woocommerce",
        f"""ID,Type,SKU,Name,Published,Visibility in catalog,Short description,Description,\
Sale price,Regular price,Categories,Images,Parent,Attribute 1 value(s)
8,variation,,Coat - M,1,visible,,,,80,,{C},id:7,M
1,"simple, virtual",,Étude,1,hidden,One\\nTwo,,4,6.5,"Music > Piano, Sale","{A}, {B}",,
7,variable,,Coat,1,visible,Short,Waxed,,,Wear,{A},,"M, L"
2,variable,SOCK,Sock,-1,visible,,,,,,,,
3,variation,SOCK-S,Sock,1,visible,,,,4,,,SOCK,S
4,external,,Book,1,visible,,,,12,,,,
5,simple,,Draft,'-1,visible,,,,1,,,,
6,subscription,,Club,1,visible,,,,10,,,,
9,variation,,Stray,1,visible,,,,10,,,GONE,
10,grouped,,Set,1,visible,,,,,,,,
""",
        [
            ("Coat - M", "80.00", "active", None, {"description": "Waxed", "images": [C, A]}),
            (
                "Étude",
                "6.50",
                "active",
                None,
                {
                    "description": "One\nTwo",
                    "category": "Music > Piano",
                    "images": [A, B],
                    "display_on_storefront": False,
                },
            ),
            ("Sock - S", "4.00", "inactive", "SOCK-S"),
            ("Book", "12.00", "inactive", None),
            ("Draft", "1.00", "inactive", None),
        ],
        skipped=2,
        refused={9: "Type", 10: None, 11: "Regular price"},
        on_sale="Row 3",
    ),
    "squarespace": Export(
        "squarespace",
        f"""Product ID [Non Editable],Variant ID [Non Editable],Title,Description,SKU,\
Option Value 1,Price,Sale Price,On Sale,Categories,Visible,Hosted Image URLs
p1,v1,Rug,<p>Jute</p>,R1,Round,120.00,99.00,No,/home,Yes,{A} {B}
,v2,,,R2,Long,150.00,120.00,Yes,,,
p2,v3,Lamp,,,,60.00,0.00,No,,No,
""",
        [
            ("Rug - Round", "120.00", "active", "R1", {"category": "home"}),
            ("Rug - Long", "150.00", "active", "R2", {"description": "Jute", "images": [A, B]}),
            ("Lamp", "60.00", "inactive", None),
        ],
        on_sale="Row 3",
    ),
    "older wix": Export(
        "wix",
        f"""handleId,fieldType,name,description,productImageUrl,sku,price,surcharge,visible,\
discountValue,productOptionDescription1
h1,Product,Map,<p>Hand&nbsp;drawn</p>,9f_1~mv2.jpg;{A},MAP,10.0,,true,0.0,Flat;Framed;Torn
h1,Variant,,,,,,,true,,Flat
h1,Variant,,,,,,32.5,true,,Framed
h1,Variant,,,,,,-2.5,false,,Torn
h2,Product,Atlas,,,,55.0,,false,10.0,
h3,Product,Globe,,,,70.0,,,0.0,
""",
        [
            (
                "Map - Flat",
                "10.00",
                "active",
                None,
                {
                    "description": "Hand drawn",
                    "images": ["https://static.wixstatic.com/media/9f_1~mv2.jpg", A],
                },
            ),
            ("Map - Framed", "42.50", "active", None),
            ("Map - Torn", "7.50", "inactive", None),
            ("Atlas", "55.00", "inactive", None),
        ],
        skipped=1,
        refused={7: "visible"},
        on_sale="Row 6",
    ),
    "newer wix": Export(
        "wix",
        f"""handle,fieldType,name,visible,plainDescription,media,price,strikethroughPrice,sku,\
productOptionChoices1
soap,PRODUCT,Soap,TRUE,Olive,,,,,Bar;Flakes
soap,VARIANT,,TRUE,,,4.00,5.00,S1,Bar
soap,VARIANT,,FALSE,,,6.00,,S2,Flakes
soap,MEDIA,,,,{A},,,,
""",
        [
            ("Soap - Bar", "4.00", "active", "S1", {"images": [A], "description": "Olive"}),
            ("Soap - Flakes", "6.00", "inactive", "S2"),
        ],
        skipped=2,
    ),
    "square": Export(
        "square",
        """Token,Item Name,Variation Name,SKU,Description,Square Online Item Visibility,Price,\
Online Sale Price,Archived,Price Market stall
T1,Tea,Regular,,Loose <5g,visible,3.00,,N,9.00
T2,Tea,Pot,,,visible,7.00,6.00,N,
T3,Urn,Regular,,,visible,90.00,,Y,
T4,Urn,Regular,,,hidden,95.00,,N,
T5,Tray,Regular,,,unavailable,8.00,,N,
T6,Repair,Regular,,,visible,variable,,N,
""",
        [
            ("Tea - Regular", "3.00", "active", None),
            ("Tea - Pot", "7.00", "active", None, {"description": "Loose <5g"}),
            ("Urn - Regular", "90.00", "archived", None),
            ("Urn - Regular", "95.00", "active", None, {"display_on_storefront": False}),
            ("Tray", "8.00", "inactive", None),
        ],
        refused={7: "Price"},
        on_sale="Row 3",
    ),
    "bigcommerce": Export(
        "bigcommerce",
        f"""Item,ID,Name,Type,SKU,Options,Price,Sale Price,Description,Is Visible,\
Internal Image URL (Export)
Product,1,Belt,physical,BELT,,25.00,0.00,<p>Hide</p>,TRUE,
Variant,1,,,BELT-S,Type=Rectangle|Name=Size|Value=SType=Swatch|Name=Dye|Value=Tan,,,,,
Variant,2,,,BELT-L,Type=Rectangle|Name=Size|Value=L,28.00,,,,
Image,5,,,,,,,,,{A}
Product,2,Guide,digital,G,,5.00,4.00,,FALSE,
Variant,3,,,G-1,,,,,,
""",
        [
            ("Belt - S / Tan", "25.00", "active", "BELT-S", {"images": [A]}),
            ("Belt - L", "28.00", "active", "BELT-L", {"description": "Hide"}),
            ("Guide", "5.00", "inactive", "G"),
        ],
        skipped=3,
        on_sale="Row 6",
    ),
    "etsy": Export(
        "etsy",
        f"""TITLE,DESCRIPTION,PRICE,CURRENCY_CODE,QUANTITY,TAGS,IMAGE10,IMAGE2,SKU
Ring,Size <b>,31.5,EUR,3,"silver,gift",{B},{A},"R-5,R-6"
Ring,Gold,90,EUR,1,,,,
Chain,,20,EUR,1,,,,CH
""",
        [
            ("Ring", "31.50", "active", None, {"images": [A, B], "description": "Size <b>"}),
            ("Ring", "90.00", "active", None, {"currency": "eur"}),
            ("Chain", "20.00", "active", "CH"),
        ],
    ),
    "stripe": Export(
        "stripe",
        """Price ID,Product ID,Product Name,Description,Amount,Currency,Interval,Interval Count,\
Usage Type,Aggregate Usage,Billing Scheme,Tax Behavior,plan (metadata),plan (metadata)
price_1,prod_1,Choir,Seats,,gbp,month,1,licensed,,tiered,unspecified,,
price_2,prod_1,Choir,Term,30.00,gbp,month,3,licensed,,per_unit,inclusive,term,choir
price_3,prod_2,Calls,,0.02,gbp,month,1,metered,max,per_unit,unspecified,,
price_4,prod_1,Choir,Taster,0.00,gbp,,,,,per_unit,unspecified,,
""",
        [
            (
                "Choir",
                "30.00",
                "active",
                None,
                {
                    "nickname": "Term",
                    "description": None,
                    "billing_interval_count": 3,
                    "tax_behavior": "inclusive",
                    "price_metadata": {"plan": "term"},
                    "other_prices": [
                        {
                            "product_type": "one_time",
                            "currency": "gbp",
                            "pricing_model": "standard",
                            "price": 0,
                            "nickname": "Taster",
                            "free": True,
                        }
                    ],
                },
            ),
            ("Calls", "0.02", "active", None, {"usage_type": "metered", "aggregate_usage": "max"}),
        ],
        skipped=1,
        refused={2: "Billing Scheme"},
    ),
}
