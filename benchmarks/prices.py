"""What a product's prices add to an edit that leaves them alone."""

import json
from collections.abc import Iterator
from itertools import count

from benchmarks import load
from benchmarks.findings import Finding, interleaved, ratio, verify
from benchmarks.rig import running


def many_prices(quick: bool) -> Iterator[Finding]:
    """Editing the text of a product with 200 prices, against one with a single price"""
    edits, rounds = (60, 3) if quick else (100, 15)
    numbers = count()
    with running() as rig:
        shop = rig.new_shop()

        def product_with(prices: int) -> str:
            listed = [{"price": f"{n + 1}.99", "nickname": f"Plan {n}"} for n in range(prices)]
            body = {"name": "Membership", "product_type": "subscription", "prices": listed}
            made = rig.call(shop.key, "POST", "/api/products", json=body)
            return f"/api/products/{made['id']}"

        def milliseconds(path: str, prices: int) -> float:
            texts = [f"Edition {next(numbers)}" for _ in range(edits)]
            bodies = [json.dumps({"description": text}).encode() for text in texts]
            requests = [shop.request("PATCH", path, body) for body in bodies]
            seconds = load.seconds_for(rig.port, requests, connections=1)
            product = rig.call(shop.key, "GET", path)
            verify("Description", product["description"], texts[-1])
            verify("Prices", sum(bool(p["stripe_price_id"]) for p in product["prices"]), prices)
            return seconds * 1000 / edits

        one, many = product_with(1), product_with(200)
        rig.wait_until_idle()
        rig.stop_worker()
        contenders = {"one": lambda: milliseconds(one, 1), "many": lambda: milliseconds(many, 200)}
        interleaved(1, contenders)  # Warms both up.
        times = interleaved(rounds, contenders)
        costs = [
            rig.cpu_cost("CPU for an edit with one price", contenders["one"], edits),
            rig.cpu_cost("CPU for an edit with 200", contenders["many"], edits),
        ]
    yield ratio("200 prices' time to one's", times["many"], times["one"], "ms", at_most=3)
    yield from costs
