"""What the dashboard asks about a file before its preview."""

from tests.support.clients import ok


def test_unknown_columns_are_mapped_and_an_unnamed_currency_is_asked_for(me, shop, worker, upload):
    mapping = upload(me, "Nimi;<b>Hinta</b>\nMuki;12,50\n")
    assert ("Match your columns" in mapping.text, "b" in mapping.tags) == (True, False)
    twice = mapping.submit(400, to="columns", name="Nimi", price="Nimi")
    assert twice.problem_beside("price") == "Needs a column of its own"

    asking = twice.submit(to="columns", price="<b>Hinta</b>")
    assert "Which currency" in asking.text
    assert asking.submit(400, to="currency").problem_beside("currency")
    preview = asking.submit(to="currency", currency="eur")
    assert ("€12.50" in preview.text, "Which currency" in preview.text) == (True, False)

    preview.submit()
    worker.run()
    [product] = ok(shop.get("/api/products"))["data"]
    assert (product["name"], product["price"], product["currency"]) == ("Muki", 12.5, "eur")
