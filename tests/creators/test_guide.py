"""The commands of docs/moving.md, as they are written there, take a live platform across."""

import csv
import io
import json
import re
import shlex
from pathlib import Path

from tests.sales.elsewhere import Elsewhere
from tests.sales.support import Seller
from tests.support.clients import Shop, ok, refused
from tests.sync.support import catalog, writes

GUIDE = (Path(__file__).parents[2] / "docs/moving.md").read_text()


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL)


def test_a_platform_watches_and_then_moves_a_creator(
    app, stripe, worker, cli, tmp_path, monkeypatch
):
    def follow(block, creator_id=""):
        """What each command printed."""
        lines = block.replace("$CREATOR_ID", creator_id).splitlines()
        return [cli(*shlex.split(line.partition(" > ")[0])[1:]).stdout for line in lines]

    watch, check, move = blocks("sh")
    shop = Shop(app, stripe, None, None, stripe.create_account())
    old_code, seller = Elsewhere(shop), Seller(shop, worker)
    zine = old_code.price(900, name="Zine")
    old_code.session(zine, client_reference_id="ada")
    stripe.take_events(), shop.calls()
    monkeypatch.chdir(tmp_path)
    Path("creators.csv").write_text(re.sub(r"acct_\w+", shop.account, blocks("csv")[0]))

    [row] = csv.DictReader(io.StringIO(follow(watch)[-1]))
    assert (row["result"], row["products"], row["sales"], row["error"]) == ("created", "1", "1", "")
    _, compared, _, key = follow(check, row["creator_id"])
    shop.key = json.loads(key)["api_key"]
    assert " 0 with differences" in compared
    assert (list(seller.access("ada")), writes(shop.calls())) == ([catalog(shop)["Zine"]["id"]], [])

    old_code.link(old_code.price(500, name="Sticker"), "bo")
    shop.calls(), seller.settle()
    assert list(seller.access("bo")) == [catalog(shop)["Sticker"]["id"]]
    refused(seller.checkout(catalog(shop)["Zine"]), 409, code="WATCH_ONLY")

    follow(move, row["creator_id"]), seller.settle()
    assert writes(shop.calls()) == []
    seller.buy(catalog(shop)["Zine"], customer_reference="cy")
    old_code.session(zine), seller.settle()
    assert (
        ok(shop.get("/api/stats/sales?to=2100-01-01&from=2000-01-01"))["currencies"]["usd"][
            "gross_minor"
        ]
        == 3 * 900 + 500
    )
