"""A form that was opened earlier never undoes what was saved since."""

from datetime import UTC, datetime, timedelta

import pytest

from app.web.dashboard import text_changes
from tests.bulk.support import bulk, in_hours, pass_time
from tests.sales.support import MONTHLY
from tests.support.clients import ok
from tests.sync.support import amounts

EUROS = {"option_currency": "EUR", "option_price": "14"}


@pytest.fixture
def plan(shop):
    return shop.add(price="15", **MONTHLY)


@pytest.fixture(params=["product", "price"])
def tab(request, me):
    """Opens the product's form, or that of its first price."""

    def open_tab(product):
        price = f"/prices/{product['prices'][0]['id']}" if request.param == "price" else ""
        return me.open(f"/dashboard/products/{product['id']}{price}/edit")

    open_tab.asks = 409 if request.param == "price" else 412
    return open_tab


def editing(me, product):
    return me.open(f"/dashboard/products/{product['id']}/edit")


def answers(page, *sides):
    names = [name for name in page.form if name.startswith("keep_")]
    return dict(zip(names, sides, strict=True))


def new_fee(shop, name="Tip", **fields):
    return ok(shop.post("/api/fee-types", {"name": name, "percentage": 2, **fields}), 201)[
        "fee_type_id"
    ]


def test_a_trial_is_added_to_the_price_that_replaced_the_one_in_the_form(shop, plan, tab):
    a, b = tab(plan), tab(plan)
    a.submit(price="20")

    assert "also edited while you had the form open" in b.submit(trial_period_days="7").text

    assert (amounts(shop, plan), shop.read(plan)["trial_period_days"]) == ([2000], 7)


def test_new_dollars_keep_the_euros_that_were_added_meanwhile(shop, plan, tab):
    a, b = tab(plan), tab(plan)
    a.submit(**EUROS)
    b.submit(price="17")

    now = shop.read(plan)
    assert (amounts(shop, plan), now["currency_options"]["eur"]["price"]) == ([1700], 14)


def test_a_form_changes_the_price_that_it_showed_though_another_is_now_the_default(shop, plan, tab):
    shop.act(plan, "prices", 201, price="150", billing_interval="year")
    b, yearly = tab(plan), shop.active_prices(plan)[1]
    shop.act(plan, f"prices/{yearly['id']}/default")

    b.submit(price="17")

    prices = shop.active_prices(plan)
    assert [(p["price"], p["billing_interval"], p["is_default"]) for p in prices] == [
        (150, "year", True),
        (17, "month", False),
    ]
    assert prices[0]["id"] == yearly["id"]


@pytest.mark.parametrize(("side", "amount"), [("mine", 1700), ("theirs", 2000)])
def test_two_new_amounts_are_both_shown_and_the_chosen_one_sells(shop, plan, tab, side, amount):
    a, b = tab(plan), tab(plan)
    a.submit(price="20", **EUROS)

    asked = b.submit(tab.asks, price="17", trial_period_days="7")
    assert "Saved meanwhile $20.00 per month" in asked.text
    assert "Yours $17.00 per month" in asked.text
    assert amounts(shop, plan) == [2000]
    asked.submit(**answers(asked, side))

    now = shop.read(plan)
    assert (amounts(shop, plan), now["trial_period_days"]) == ([amount], 7)
    assert now["currency_options"]["eur"]["price"] == 14


def test_an_answer_does_not_hold_for_a_value_that_was_never_shown(shop, plan, tab):
    b = tab(plan)
    shop.edit(plan, price=20)
    asked = b.submit(tab.asks, price="17")
    shop.edit(plan, price=25)

    assert "$25.00" in asked.submit(tab.asks).text
    assert amounts(shop, plan) == [2500]


def test_a_change_to_a_price_that_was_retired_meanwhile_is_asked_about(shop, plan, tab):
    shop.act(plan, "prices", 201, price="150", billing_interval="year")
    b = tab(plan)
    shop.act(plan, f"prices/{plan['prices'][0]['id']}/archive")

    asked = b.submit(tab.asks, price="17")
    assert "Saved meanwhile Retired Yours $17.00 per month" in asked.text
    asked.submit()

    assert amounts(shop, plan) == [15000, 1700]


def test_a_stale_link_to_a_replaced_price_leads_to_the_product(me, shop, plan):
    shop.edit(plan, price=20)

    page = me.open(f"/dashboard/products/{plan['id']}/prices/{plan['prices'][0]['id']}/edit")

    assert "That price has been replaced" in page.text


def test_the_tags_fees_and_metadata_that_two_tabs_add_are_all_kept(me, shop, plan):
    fees = [new_fee(shop), new_fee(shop)]
    tabs = editing(me, plan), editing(me, plan)

    for page, name, fee in zip(tabs, "ab", fees, strict=True):
        page.submit(tags=name, fee_type_ids=fee, metadata_key=name, metadata_value="1")

    now = shop.read(plan)
    assert (now["tags"], now["fee_type_ids"]) == (["a", "b"], fees)
    assert now["metadata"] == {"a": "1", "b": "1"}


def test_two_new_paragraphs_of_a_long_description_are_both_shown_and_in_history(me, shop):
    text = "\n\n".join(f"Paragraph {number} goes on for a while." for number in range(40))
    product = shop.add(description=text)
    a, b = editing(me, product), editing(me, product)
    a.submit(description=f"{text}\n\nAnna <b>adds</b> this.")

    asked = b.submit(412, description=f"{text}\n\nBen adds that.")
    for added in ("Anna &lt;b&gt;adds&lt;/b&gt; this.</ins>", "Ben adds that.</ins>"):
        assert added in asked.response.text
    history = asked.submit().text.partition("History")[2]

    assert "Anna <b>adds</b> this." in history
    assert "Ben adds that." in history


def test_texts_with_nothing_in_common_are_compared_at_once_and_shown_whole():
    old, new = (" ".join(f"{letter}{n}." for n in range(6000)) for letter in "ab")

    assert text_changes.between(old, new) == [("removed", old), ("added", new)]


def test_a_form_for_a_version_that_never_was_saves_nothing(me, shop, plan):
    for version in ("0", "2", str(2**40)):
        assert "never had" in editing(me, plan).submit(400, version=version, name="Mine").text
    assert shop.read(plan)["version"] == 1


def test_a_fee_keeps_a_new_percentage_and_a_new_name_and_asks_about_two_percentages(me, shop):
    fee = new_fee(shop, fixed_amount=1, currency="eur")
    a, b, c, d = (me.open(f"/dashboard/fees/{fee}") for _ in range(4))

    def stored():
        found = ok(shop.get(f"/api/fee-types/{fee}"))
        return found["name"], found["percentage"], found["fixed_amount"]

    a.submit(percentage="5")
    b.submit(name="Tips")
    assert stored() == ("Tips", 5, 1)

    asked = c.submit(409, percentage="7", fixed_amount="2")
    assert "Percentage Saved meanwhile 5% Yours 7%" in asked.text
    asked.submit(**answers(asked, "theirs"))
    assert stored() == ("Tips", 5, 2)
    d.submit(409, percentage="9").submit()
    assert stored() == ("Tips", 9, 2)


def test_a_copy_that_is_made_during_a_sale_has_the_usual_price(me, shop, worker, plan):
    bulk(shop, "reprice", [plan], 202, percent=-20, until=in_hours(1))
    worker.settle()
    shop.edit(plan, trial_period_days=7)

    copy = me.open(f"/dashboard/products/{plan['id']}/duplicate").submit()

    assert "$15.00 per month" in copy.text
    assert "7-day free trial" in copy.text
    assert amounts(shop, plan) == [1200]


def test_history_names_the_amount_of_a_default_that_was_overwritten_in_stripe(me, shop, worker):
    product = shop.add(price=15)
    worker.settle()
    stripe_id = shop.stripe_product(product)["id"]
    theirs = shop.dashboard.prices.create(
        {"product": stripe_id, "currency": "usd", "unit_amount": 1400}
    )
    shop.dashboard.products.update(stripe_id, {"default_price": theirs.id})
    shop.stripe.take_events()
    shop.edit(product, price=20)
    worker.settle()

    page = me.open(f"/dashboard/products/{product['id']}")

    assert "Default price: $14.00 once → $20.00 once" in page.text


@pytest.mark.parametrize("others", [0, 1])
def test_a_launch_that_is_scheduled_again_is_moved(me, shop, worker, others):
    drafts = [shop.add(status="inactive") for _ in range(1 + others)]
    bulk(shop, "restore", drafts, 202, at=in_hours(1))
    form = me.open(f"/dashboard/products/{drafts[0]['id']}").follow("Schedule its launch")
    assert "Its launch is already scheduled" in form.text

    form.submit(at=f"{datetime.now(UTC) + timedelta(days=2):%Y-%m-%dT%H:%M}")

    for days, first in ((1, "inactive"), (2, "active")):
        pass_time(days=days)
        worker.settle()
        assert [shop.read(draft)["status"] for draft in drafts] == [first] + ["active"] * others
