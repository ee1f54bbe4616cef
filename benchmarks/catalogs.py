"""Products to measure with, made through the API."""

import itertools
import json
import random
import time
from collections.abc import Sequence

from benchmarks.findings import verify
from benchmarks.rig import Rig, Shop

_TOPICS = "Watercolour Pottery Guitar Sourdough Yoga Calligraphy Chess Portrait Knitting".split()
_FORMS = "Course Workbook Masterclass Templates Presets Toolkit Membership".split()
_serial = itertools.count(10**6)  # Past any imported product, so that no SKU repeats.


def fields(number: int) -> dict[str, str]:
    chance = random.Random(number)
    topic, form = chance.choice(_TOPICS), chance.choice(_FORMS)
    return {
        "name": f"{topic} {form} {number}",
        "description": f"Video, notes and exercises on {topic.lower()}.",
        "sku": f"SKU-{chance.getrandbits(48):012X}",
        "price": f"{5 + number % 200}.{number % 100:02}",
    }


def new_body() -> bytes:
    return json.dumps(fields(next(_serial))).encode()


def creates(shops: Sequence[Shop], count: int) -> list[bytes]:
    """From each creator in turn."""
    senders = itertools.islice(itertools.cycle(shops), count)
    return [shop.request("POST", "/api/products", new_body()) for shop in senders]


def csv_file(first: int, count: int) -> bytes:
    rows = (fields(n).values() for n in range(first, first + count))
    return "\n".join(",".join(f'"{value}"' for value in row) for row in [fields(0), *rows]).encode()


def import_seconds(rig: Rig, shop: Shop, count: int) -> float:
    """Upload products 0 to `count` as a CSV file, and time it until the job is done."""
    return file_seconds(rig, shop, csv_file(0, count), count)


def file_seconds(rig: Rig, shop: Shop, content: bytes, count: int) -> float:
    """Time the import of a file that makes `count` products."""
    before, began = rig.stats(shop)["total"], time.perf_counter()
    _import(rig, shop, content)
    seconds = time.perf_counter() - began
    verify("Products imported", rig.stats(shop)["total"] - before, count)
    return seconds


def import_among(rig: Rig, shops: Sequence[Shop], count: int) -> None:
    """Each creator in turn imports an equal share of the first `count` products."""
    share = count // len(shops)
    for number, shop in enumerate(shops):
        _import(rig, shop, csv_file(number * share, share))
    verify("Products imported", rig.value("SELECT count(*) FROM products"), count)


def _import(rig: Rig, shop: Shop, content: bytes) -> None:
    answer = rig.call(shop.key, "POST", "/api/products/import", data=content)
    if job_id := answer.get("job_id"):  # A small file is imported at once.
        rig.wait_for_job(job_id)
