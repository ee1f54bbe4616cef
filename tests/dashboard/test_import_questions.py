"""What the dashboard shows and asks about a file before it is imported."""

from tests.bulk.support import export, imported, job, records, text, undo
from tests.support.clients import ok

CHECK = {"check": "on"}


def column(place, field):
    return {f"column-{place}": field}


def catalog(shop, worker):
    worker.run()
    return [(p["name"], p["price"], p["currency"]) for p in ok(shop.get("/api/products"))["data"]]


def test_name_and_price_are_asked_for_at_once_and_remembered(me, shop, worker, upload):
    asking = upload(me, "Nimi;<b>Hinta</b>\nMuki;12,50\n")
    assert ("no name or price column" in asking.text, "b" in asking.tags) == (True, False)

    half = asking.submit(**column(0, "name"))
    assert "no price column" in half.text
    assert "two columns for name" not in half.text
    preview = half.submit(**column(1, "price"), currency="eur")
    assert ("€12.50" in preview.text, "Which currency" in preview.text) == (True, False)
    preview.submit()
    assert catalog(shop, worker) == [("Muki", 12.5, "eur")]

    again = upload(me, "Nimi;Koko;<b>Hinta</b>\nMuki;S;14\n")
    assert "€12.50 once → €14.00 once" in again.text
    again.submit()
    assert catalog(shop, worker) == [("Muki", 14, "eur")]


def test_answers_are_kept_from_other_creators_and_from_files_that_name_a_currency(
    me, sign_in, new_shop, upload
):
    upload(me, "Name,Price\nMug,9").submit(currency="gbp", **CHECK)

    assert "£9.00" in upload(me, "Name,Price\nMug,9").text
    assert "€9.00" in upload(me, "Name,Price\nMug,9 €").text
    assert "$9.00" in upload(sign_in(new_shop()), "Name,Price\nMug,9").text


def test_the_currency_on_the_screen_is_imported_also_after_an_undo(me, shop, worker, upload):
    mistake = upload(me, "Name,Price\nMug,9").submit()
    worker.run()
    undo(shop, worker, {"job_id": mistake.url.rpartition("/")[2]})

    upload(me, "Name,Price\nMug,9").submit(currency="gbp")

    assert catalog(shop, worker) == [("Mug", 9, "gbp")]
    assert records(export(shop))[0]["status"] == "active"


def test_every_guess_is_shown_and_a_changed_one_is_previewed_before_it_is_imported(
    me, shop, worker, upload
):
    preview = upload(me, "Item,Amount,Cost\nVase,3,10.00")
    assert "Amount 3 Price (our guess)" in preview.text
    assert "Cost 10.00 Ignored (our guess)" in preview.text

    changed = preview.submit(**column(1, "ignore"), **column(2, "price"))
    assert ("Nothing was imported yet" in changed.text, catalog(shop, worker)) == (True, [])
    assert "$10.00 once" in changed.text
    changed.submit()
    assert catalog(shop, worker) == [("Vase", 10, "usd")]


def test_another_tab_does_not_change_what_this_one_imports(me, shop, worker, upload):
    mine = upload(me, "Item,Amount,Cost\nVase,3,10.00").submit(**column(2, "price"), **CHECK)
    me.open(mine.url).submit(**column(2, "ignore"), currency="jpy", **CHECK)

    mine.submit()

    assert catalog(shop, worker) == [("Vase", 10, "usd")]


def test_a_column_that_refuses_rows_or_is_in_doubt_can_be_mapped_or_ignored(me, upload):
    page = upload(me, "Product,Type,Cost,Status\nBowl,Ceramics,12,In stock")
    assert 'Is "Cost" the price?' in page.text

    page = page.submit(**column(2, "price"))
    assert "Type Ceramics 1 row will be skipped because of this column" in page.text
    assert "1 New" in page.submit(**column(1, "category"), **column(3, "ignore"), **CHECK).text

    doubt = upload(me, "Name,Price,Price\nBowl,1,2")
    assert "two columns for price" in doubt.text
    assert "$2.00" in doubt.submit(**column(2, "price")).text


def test_a_stated_encoding_can_be_corrected(me, upload):
    page = upload(me, "Name,Price,Größe\nMüsli,4,S").submit(**column(2, "tags"), **CHECK)

    garbled = page.submit(encoding="windows-1252", **CHECK)

    assert ("MÃ¼sli" in garbled.text, garbled.form["encoding"]) == (True, "windows-1252")
    assert "Müsli" in garbled.submit(encoding="", **CHECK).text


def test_the_job_has_the_files_name_and_says_what_changed(me, shop, worker, upload):
    imported(shop, "name,price\nA,1\nB,2\nC,3")

    job = upload(me, "name,price,description\nA,1,Long\nB,5,\nC,3,")
    assert "Description: none → Long" in job.text
    job = job.submit()
    worker.run()

    assert "Importing products.csv Finished 2 changed, 1 the same." in me.open(job.url).text


def test_the_dashboards_export_merges_and_shows_both_values_of_a_clash(me, shop, worker, upload):
    product = shop.add()
    with me.http.get("/dashboard/files/export") as response:
        [row] = records(response.data)
    shop.edit(product, price="18", name="Renamed")

    preview = upload(me, text([row, (row | {"price": "20"}).values()]))
    assert "Price: $18.00 once here, $20.00 once in the file" in preview.text

    preview.submit(overwrite="on", **CHECK).submit()
    assert catalog(shop, worker) == [("Renamed", 20, "usd")]


def test_a_page_of_the_last_release_can_still_send_its_answer(me, upload):
    page = upload(me, "Nimi;Hinta\nMuki;12,50 €")
    form = {"csrf_token": page.form["csrf_token"], "name": "Nimi", "price": "Hinta"}

    assert "€12.50" in me.arrive(me.http.post(f"{page.url}/columns", data=form), 200).text


def test_what_is_done_between_the_preview_and_the_import_stays_and_is_listed(
    me, shop, worker, upload
):
    earlier, repriced, deleted = (shop.add(sku=sku, name=sku) for sku in "ABC")
    first = upload(me, "sku,name,price\nA,Mug,20\nB,Cap,20\nC,Pin,20")
    shop.edit(earlier, price="16")
    preview = me.open(first.url)
    assert "$16.00 once → $20.00 once" in preview.text
    shop.edit(repriced, price="30")
    shop.remove(deleted)
    me.open(first.url)  # Another tab sees more, but this one is what they confirm.

    preview.submit(400, previewed_at="yesterday")
    progress = preview.submit()

    assert catalog(shop, worker) == [("Cap", 30, "usd"), ("Mug", 20, "usd")]
    errors = job(shop, progress.url.rpartition("/")[2])["errors"]
    assert [(e["row"], e["code"]) for e in errors] == [(3, "CHANGED_SINCE"), (4, "PRODUCT_DELETED")]
