"""`--record`: a run's exchanges with Stripe, fit to be committed.

Only the run's own objects are kept. Ids are replaced, and so is any text that the run did not
send itself, unless it is one of Stripe's own words, such as `past_due`.
"""

import json
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qsl

from devstack.rehearsal.checks import Json
from devstack.rehearsal.relay import Exchange

REDACTED = "<redacted>"
# Test tokens look much like ids, but mean the same everywhere.
ID = re.compile(r"\b(?!tok_|pm_card_)([a-z]+(?:_[a-z]+)?)_(?=[a-z]*[A-Z0-9])[A-Za-z0-9]{14,}\b")
_SECRET = re.compile(r"\b(?:[prs]k_(?:test|live)|whsec)_\S+|\S+_secret_\S+")
_IN_A_MESSAGE = re.compile(rf"{_SECRET.pattern}|\S+@\S+|https?://\S+")
_WORD = re.compile(r"[a-z][a-z0-9_.]*|-?[0-9]+(\.[0-9]+)?")
# Under these, even a single word or a number could tell of a person.
_PERSONAL = re.compile(
    "address|bank|billing_details|birth|business|^card$|collected|company|custom_fields"
    "|customer_details|description|descriptor|^dob$|email|evidence$|external_acc|fingerprint"
    "|identity|individual|^ip$|last4|metadata|name$|^number$|payment_method_details|phone"
    "|secret|settings$|shipping$|shipping_details|tax_id|tos_|url$"
)


def lines(exchanges: list[Exchange]) -> Iterator[str]:
    """One line of JSON for each exchange."""
    aliases: dict[str, str] = {}

    def alias(found: re.Match[str]) -> str:
        return aliases.setdefault(found[0], f"{found[1]}_R{len(aliases):015}")

    sent = {value for each in exchanges if each.method == "POST" for value in _values(each)}
    for exchange, reply in _own(exchanges):
        entry = {
            "at": round(exchange.at, 3),
            "method": exchange.method,
            "path": exchange.path,
            "account": exchange.account,
            "idempotency_key": exchange.idempotency_key,
            "sent": exchange.sent,
            "status": exchange.status,
            "reply": _cleaned(reply, sent) if exchange.ok else _refusal(reply),
        }
        yield ID.sub(alias, json.dumps(entry))


def _values(exchange: Exchange) -> list[str]:
    return [value for _, value in parse_qsl(exchange.sent)]


def _own(exchanges: list[Exchange]) -> Iterator[tuple[Exchange, Json]]:
    """Leave out the account's other objects, the events already met, and the payment page."""
    made = {each.reply.get("id") for each in exchanges if each.method == "POST"}
    made -= {each.account for each in exchanges}  # Everything on an account may name it.
    # Stripe makes these itself, and they are all that a dispute or an invoice's payment names.
    met = ID.finditer(json.dumps([reply for _, reply in _about(made, exchanges)]))
    return _about(made | {found[0] for found in met if found[1] in ("in", "pi", "ch")}, exchanges)


def _about(made: set[Any], exchanges: list[Exchange]) -> Iterator[tuple[Exchange, Json]]:
    events: set[str] = set()

    def is_ours(value: object) -> bool:
        return any(found[0] in made for found in ID.finditer(json.dumps(value)))

    for exchange in exchanges:
        reply = exchange.reply
        if exchange.path.startswith("/v1/payment_pages/") and exchange.ok:
            yield exchange, {}
        elif exchange.path == "/v1/events":
            new = [e for e in reply.get("data", ()) if e["id"] not in events and is_ours(e)]
            events.update(event["id"] for event in new)
            if new:
                yield exchange, {"data": new}
        elif exchange.method != "GET" or is_ours([exchange.path, exchange.sent]):
            yield exchange, reply
        elif reply.get("object") == "list":
            if ours := list(filter(is_ours, reply["data"])):
                yield exchange, reply | {"data": ours}
        elif is_ours(reply):
            yield exchange, reply


def _cleaned(value: Any, sent: set[str], personal: bool = False) -> Any:
    if isinstance(value, dict):
        return {
            name: _cleaned(inner, sent, personal or bool(_PERSONAL.search(name)))
            for name, inner in value.items()
        }
    if isinstance(value, list):
        return [_cleaned(inner, sent, personal) for inner in value]
    if value is None or isinstance(value, bool) or value in sent:
        return value
    if personal or _SECRET.search(str(value)):
        return REDACTED
    is_plain = not isinstance(value, str) or ID.fullmatch(value) or _WORD.fullmatch(value)
    return value if is_plain else REDACTED


def _refusal(reply: Json) -> Json:
    error = reply["error"] if isinstance(reply.get("error"), dict) else {}
    kept = {name: error[name] for name in ("type", "code", "param") if name in error}
    return {"error": kept | {"message": _IN_A_MESSAGE.sub(REDACTED, error.get("message") or "")}}
