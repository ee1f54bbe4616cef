import pytest

from tests.sandbox.support import visit

MARKUP = '<b>"Bold"</b>'


@pytest.fixture
def checkout(api):
    def create(mode="payment", **terms):
        data = {"currency": "usd"} | terms
        product = api.products.create({"name": MARKUP, "default_price_data": data})
        return api.checkout.sessions.create(
            {
                "mode": mode,
                "line_items": [{"price": product.default_price, "quantity": 1}],
                "success_url": "http://localhost/thanks/%C3%A9?id={CHECKOUT_SESSION_ID}",
                "cancel_url": "http://localhost/back?a=1&b=2",
            }
        )

    return create


def test_the_checkout_button_subscribes_once_and_redirects(sandbox, account, checkout):
    session = checkout("subscription", unit_amount=1999, recurring={"interval": "month"})
    page = visit(session.url).text
    assert "19.99 USD every month" in page
    assert "&lt;b&gt;" in page
    assert "<b>" not in page

    paid = visit(session.url, action="pay", email="ada@example.com")
    assert paid.headers["Location"] == f"http://localhost/thanks/%C3%A9?id={session.id}"
    assert visit(session.url, action="pay").status_code == 400
    assert visit(session.url).status_code == 410
    assert [customer["email"] for customer in sandbox.objects(account, "customer")] == [
        "ada@example.com"
    ]
    assert [invoice["amount_paid"] for invoice in sandbox.objects(account, "invoice")] == [1999]


def test_a_chosen_amount_must_be_within_bounds(sandbox, account, checkout):
    session = checkout(custom_unit_amount={"enabled": True, "minimum": 500, "maximum": 2000})
    for amount in ("4.99", "20.01", "7.505", "", MARKUP):
        refusal = visit(session.url, action="pay", amount=amount)
        assert refusal.status_code == 400
        assert "<b>" not in refusal.text
    visit(session.url, action="pay", amount="7.50")
    assert [intent["amount"] for intent in sandbox.objects(account, "payment_intent")] == [750]


def test_a_checkout_closes_after_a_day(sandbox, api, checkout):
    session = checkout(currency="jpy", unit_amount=80)
    assert "Due today: 80 JPY" in visit(session.url).text
    sandbox.advance_clock(86_401)
    assert visit(session.url, action="pay").status_code == 400
    assert api.checkout.sessions.retrieve(session.id).status == "expired"


@pytest.mark.parametrize(
    ("query", "status"),
    [
        ("client_id=ca_x&response_type=code&redirect_uri=http://localhost/back", 200),
        ("client_id=ca_x&response_type=code&redirect_uri=back", 400),
        ("client_id=ca_x&redirect_uri=http://localhost/back", 400),
        ("response_type=code&redirect_uri=http://localhost/back", 400),
    ],
)
def test_the_oauth_page_needs_a_whole_request(sandbox, query, status):
    assert visit(f"{sandbox.url}/oauth/authorize?{query}").status_code == status
