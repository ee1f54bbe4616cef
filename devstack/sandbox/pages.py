"""Stand-ins for the pages that Stripe hosts: onboarding, OAuth consent, Checkout, the portal."""

import re
from collections.abc import Callable
from decimal import Decimal
from html import escape
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from devstack.sandbox.errors import ApiError, invalid
from devstack.sandbox.messages import Reply, Request
from devstack.sandbox.resources import (
    checkout,
    checkout_payment,
    connect,
    payment_links,
    portal,
    subscriptions,
)
from devstack.sandbox.resources.currencies import DECIMALS
from devstack.sandbox.resources.fields import check_url
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

Fields = dict[str, str]

LAYOUT = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }}
main {{ max-width: 30rem; margin: 3rem auto; padding: 0 1rem; overflow-wrap: anywhere }}
label, input {{ display: block; width: 100%; box-sizing: border-box }}
input, button {{ font: inherit; padding: .5rem .75rem; margin: .25rem 0 1rem }}
</style>
<main>
<p>Local Stripe sandbox. Nothing here is real, and no money moves.</p>
<h1>{title}</h1>
{body}
</main>
</html>
"""
HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    "Content-Type": "text/html; charset=utf-8",
}


def handle(scope: Scope, request: Request) -> Reply | None:
    """Answer a request for a page, or return None if the path is not one."""
    for pattern, view in VIEWS:
        if match := pattern.fullmatch(request.path):
            fields = dict(parse_qsl(request.form.decode(errors="replace")))
            try:
                with scope.store.transaction():
                    return view(scope, request.method == "POST", fields, *match.groups())
            except ApiError as error:
                return _page("That did not work", f"<p>{escape(str(error))}</p>", error.status)
    return None


def _page(title: str, body: str, status: int = 200) -> Reply:
    return Reply(status, LAYOUT.format(title=escape(title), body=body).encode(), dict(HEADERS))


def _redirect(url: str) -> Reply:
    return Reply(303, b"", {"Location": quote(url, safe="%/:?#[]@!$&'()*+,;=")})


def _form(*parts: str) -> str:
    """With no action, a form posts back to its own URL, query included."""
    return f'<form method="post">{" ".join(parts)}</form>'


def _button(action: str, label: str) -> str:
    return f'<button name="action" value="{action}">{label}</button>'


def _input(name: str, label: str, value: str = "") -> str:
    return f'<label>{escape(label)}<input name="{name}" value="{escape(value)}"></label>'


def onboarding(scope: Scope, posted: bool, fields: Fields, link_id: str) -> Reply:
    link = scope.get("account_link", link_id)
    if posted:
        return _redirect(connect.leave_onboarding(scope, link, fields.get("action") == "finish"))
    if not connect.open_link(scope, link):
        return _redirect(link["refresh_url"])
    form = _form(
        _button("finish", "Finish onboarding"), _button("leave", "Return without finishing")
    )
    return _page("Set up your account", f"<p>Account {escape(link['account'])}</p>{form}")


def oauth_consent(scope: Scope, posted: bool, fields: Fields) -> Reply:
    if not fields.get("client_id", "").startswith("ca_"):
        raise invalid("`client_id` must be the platform's `ca_` id.")
    if fields.get("response_type") != "code" or fields.get("scope", "read_write") != "read_write":
        raise invalid("Use `response_type=code` and `scope=read_write`.")
    check_url(fields.get("redirect_uri", ""), 5000, "redirect_uri")
    if not posted:
        return _page(
            "Connect with Stripe",
            _form(_button("new", "Connect a new account"))
            + _form(_input("account", "Account id"), _button("existing", "Connect this account"))
            + _form(_button("deny", "Deny access")),
        )
    if fields.get("action") in ("new", "existing"):
        account = fields.get("account", "").strip()
        if fields["action"] == "existing" and not account:
            raise invalid("Enter the id of the account to connect.")
        answer = {"scope": "read_write", "code": connect.issue_code(scope, account or None)}
    else:
        answer = {"error": "access_denied", "error_description": "The user denied your request"}
    if "state" in fields:
        answer["state"] = fields["state"]
    target = urlsplit(fields["redirect_uri"])
    query = "&".join(filter(None, (target.query, urlencode(answer))))
    return _redirect(target._replace(query=query).geturl())


def link_page(scope: Scope, posted: bool, fields: Fields, account: str, id: str) -> Reply:
    session = payment_links.open_link(scope.of(account), id, fields.get("client_reference_id"))
    return _redirect(session["url"])


def paid_page(scope: Scope, posted: bool, fields: Fields) -> Reply:
    return _page("Thanks for your payment", "<p>You can close this page.</p>")


def checkout_page(scope: Scope, posted: bool, fields: Fields, account: str, id: str) -> Reply:
    scope = scope.of(account)
    session = scope.get(checkout.KIND, id)
    currency = session["currency"]
    if posted:
        amount = _minor_units(fields["amount"], currency) if "amount" in fields else None
        code = fields.get("promotion_code")
        checkout_payment.complete(scope, id, fields.get("email"), amount, promotion_code=code)
        return _redirect(session["success_url"].replace("{CHECKOUT_SESSION_ID}", id))
    if not checkout.is_open(scope, session):
        return _page("This checkout is closed", "<p>It was completed, or it expired.</p>", 410)
    lines = "".join(f"<li>{escape(_describe(scope, item))}</li>" for item in session["line_items"])
    total = _major_units(session["amount_total"], currency)
    parts = [f"<p>Due today: {total} {currency.upper()}</p>"]
    if scope.get("price", session["line_items"][0]["price"])["custom_unit_amount"]:
        parts = [_input("amount", f"Amount in {currency.upper()}", total)]
    if not session["customer_details"] and not session["customer_email"]:
        parts.append(_input("email", "Email", "buyer@example.com"))
    if session["allow_promotion_codes"]:
        parts.append(_input("promotion_code", "Promotion code"))
    parts.append(_button("pay", "Pay" if session["mode"] == "payment" else "Subscribe"))
    back_link = _back_link(session["cancel_url"])
    return _page("Test checkout", f"<ul>{lines}</ul>{_form(*parts)}{back_link}")


def portal_page(scope: Scope, posted: bool, fields: Fields, account: str, id: str) -> Reply:
    scope = scope.of(account)
    session = scope.get(portal.SESSION, id)
    features = scope.get(portal.CONFIGURATION, session["configuration"])["features"]
    cancelling = features["subscription_cancel"]
    rows = []
    for held in scope.scan("subscription", ("customer", session["customer"])):
        if held["status"] in subscriptions.ENDED:
            continue
        can_cancel = cancelling["enabled"] and not held["cancel_at"]
        if posted and can_cancel and fields.get("action") == held["id"]:
            if cancelling["mode"] == "immediately":
                subscriptions.end(scope, held)
            else:
                portal.cancel(scope, held["id"])
            return _redirect(session["url"])
        product = scope.get("product", scope.get("price", held["_prices"][0])["product"])
        state = "will not renew" if held["cancel_at"] else held["status"]
        button = _form(_button(held["id"], "Cancel subscription")) if can_cancel else ""
        rows.append(f"<li>{escape(product['name'])}: {state}{button}</li>")
    listed = f"<ul>{''.join(rows)}</ul>" if rows else "<p>You have no subscriptions.</p>"
    return _page("Test billing portal", listed + _back_link(session["return_url"]))


def _back_link(url: str | None) -> str:
    return f'<p><a href="{escape(url)}">Back</a></p>' if url else ""


def _describe(scope: Scope, item: Obj) -> str:
    price = scope.get("price", item["price"])
    if price["custom_unit_amount"]:
        return f"{item['description']}: pay what you want"
    cost = f"{_major_units(item['amount_total'], item['currency'])} {item['currency'].upper()}"
    text = f"{item['quantity']} × {item['description']}: {cost}"
    if item["quantity"] is None:
        text = f"{item['description']}: billed by usage"
    if recurring := price["recurring"]:
        count, interval = recurring["interval_count"], recurring["interval"]
        text += f" every {interval}" if count == 1 else f" every {count} {interval}s"
    return text


def _major_units(amount: int, currency: str) -> str:
    return f"{Decimal(amount).scaleb(-DECIMALS.get(currency, 2)):f}"


def _minor_units(text: str, currency: str) -> int:
    if re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,3})?", text.strip()):
        amount = Decimal(text).scaleb(DECIMALS.get(currency, 2))
        if amount % 1 == 0:
            return int(amount)
    raise invalid(f"{text} is not an amount in {currency.upper()}.")


VIEWS: list[tuple[re.Pattern[str], Callable[..., Reply]]] = [
    (re.compile(r"/onboarding/(\w+)"), onboarding),
    (re.compile(r"/oauth/authorize"), oauth_consent),
    (re.compile(r"/checkout/(\w+)/(\w+)"), checkout_page),
    (re.compile(r"/pay/(\w+)/(\w+)"), link_page),
    (re.compile(r"/paid"), paid_page),
    (re.compile(r"/portal/(\w+)/(\w+)"), portal_page),
]
