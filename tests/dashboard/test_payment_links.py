"""The dashboard names the Payment Links that a change affects, before and after it."""

import pytest

from tests.sync.payment_links.support import is_on, link_to


@pytest.fixture
def linked(shop, worker):
    product = shop.add()
    worker.settle()
    link = link_to(shop, product)
    worker.settle()
    return product, link, f"/dashboard/products/{product['id']}"


def test_the_price_form_names_the_link_and_the_page_then_offers_to_switch_it_off(
    me, shop, worker, linked
):
    product, link, path = linked
    form = me.open(f"{path}/edit")
    assert f"go on selling at $15.00 once: {link.url}" in form.text

    page = form.submit(price="18")
    assert f"{link.url} will go on selling at the old price" in page.text
    assert "Kept for links" in page.text
    assert "For $15.00 once, which you no longer offer" in page.text

    page = page.submit(to=f"{product['prices'][0]['id']}/retire")
    worker.settle()
    assert f"{link.url} will be switched off" in page.text
    assert not is_on(shop, link)
    assert "No longer kept in Stripe: $15.00" in page.text


def test_archiving_and_restoring_name_the_link(me, worker, linked):
    _, link, path = linked
    question = me.open(f"{path}/archive")
    assert f"go off until you restore it: {link.url}" in question.text
    question.submit(), worker.settle()

    assert "It comes back on when you put the product on sale" in me.open(path).text
    assert f"come back on: {link.url}" in me.open(f"{path}/restore").text
