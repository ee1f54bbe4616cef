"""Files that are hard in other ways than by their count of products."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from benchmarks import catalogs
from benchmarks.findings import Finding, around, slowdown, verify
from benchmarks.rig import Rig, Shop, running
from devstack.demo import local_session

_PROCESSES = ("web", "worker")
_IMPORT = "/api/products/import"
_SHOPIFY = [
    *"Handle,Title,Body (HTML),Tags,Published,Status,Option1 Value,Variant SKU".split(","),
    *"Variant Price,Image Src".split(","),
    *(f"Metafield {number}" for number in range(40)),
]


def as_csv(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def _shopify(count: int) -> bytes:
    """Each product has four rows: three variants, one of them with no SKU, and a further image."""
    rows: list[Sequence[str]] = [_SHOPIFY]
    for number in range(count // 4):
        fields, handle = catalogs.fields(number), f"product-{number}"
        body = f"<p>{fields['description']}</p><ul>{'<li>A <b>lesson</b></li>' * 10}</ul>"
        head, blank = [fields["name"], body, "craft, video", "true", "active"], [""] * 5
        image, price = f"https://cdn.example.com/{handle}", fields["price"]
        for cells in (
            [*head, "Basic", fields["sku"], price, f"{image}-1.jpg"],
            [*blank, "Plus", f"{fields['sku']}-P", price, ""],
            [*blank, "Pro", "", price, ""],
            [*blank, "", "", "", f"{image}-2.jpg"],
        ):
            rows.append([handle, *cells, *[""] * 40])
    return as_csv(rows)


def _peaks(rig: Rig, detail: str) -> Iterator[Finding]:
    for name in _PROCESSES:
        yield Finding(f"Memory of a {name} process", rig.peak_mb(name), " MB", detail, at_most=200)


def shopify(quick: bool) -> Iterator[Finding]:
    """100,000 rows of a Shopify export against 10,000: time and memory"""

    def imported(count: int) -> tuple[float, dict[str, float]]:
        with running() as rig:
            seconds = catalogs.file_seconds(rig, rig.new_shop(), _shopify(count), count * 3 // 4)
            return seconds, {name: rig.peak_mb(name) for name in _PROCESSES}

    size = 2000 if quick else 10_000
    smalls, large = around(partial(imported, size), partial(imported, size * 10))
    seconds, peaks = large
    yield slowdown("Import, time", [small_seconds for small_seconds, _ in smalls], seconds)
    for name in _PROCESSES:
        before, peak = smalls[0][1][name], peaks[name]
        yield Finding(f"Memory of a {name} process", peak, " MB", "the peak", at_most=200)
        detail = f"{peak:.0f} MB against {before:.0f} MB"
        yield Finding("Its growth", peak / before, "x", detail, at_most=1.1)


def large_rows(quick: bool) -> Iterator[Finding]:
    """1,000 rows with 39,600-character descriptions, and products with 200 prices, in and out"""
    count = 300 if quick else 1000
    # One character beyond U+FFFF makes Python keep four bytes for each of the others.
    long = "Slow bread. " * 3299 + "Rye and 🌾..."
    many = "[" + ",".join(f'{{"price":{n + 2}}}' for n in range(199)) + "]"
    with running() as rig:
        # Over 1,000 rows go to a worker, and fewer are imported by the web process.
        for rows, padding in ((count, 0), (count, 1001 - count)):
            shop = rig.new_shop()
            table = [("sku", "name", "price", "description", "other_prices")]
            table += [(f"S{n}", "Loaf", "5", long, "") for n in range(rows)]
            table[-50:] = [(*row[:4], many) for row in table[-50:]]
            table += [(f"P{n}", "Roll", "1", "", "") for n in range(padding)]
            content, total = as_csv(table), rows + padding
            rig.call(shop.key, "POST", f"{_IMPORT}?dry_run=true", data=content)
            catalogs.file_seconds(rig, shop, content, total)
            repricing = as_csv([("sku", "price"), *((row[0], "0.75") for row in table[1:])])
            catalogs.file_seconds(rig, shop, repricing, 0)
            verify("Repriced products exported", export(rig, shop).count(b",0.75,"), total)
        yield from _peaks(rig, "the peak, through a dry run, an import, a repricing and an export")


def export(rig: Rig, shop: Shop, query: str = "") -> bytes:
    with local_session() as http:
        headers = {"X-API-Key": shop.key}
        return http.get(
            f"{rig.url}/api/products/export?{query}", headers=headers, timeout=300
        ).content
