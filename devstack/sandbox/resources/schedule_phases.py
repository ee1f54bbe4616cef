"""A subscription schedule's phases: checking them, and what one asks of its subscription."""

from devstack.sandbox.errors import inside, invalid, refused
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import discounts, subscription_items, subscriptions
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.fields import at_most_one, merged_metadata
from devstack.sandbox.resources.periods import shifted
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

MODELLED = (
    "application_fee_percent currency description discounts duration end_date items metadata "
    "proration_behavior start_date trial_end"
)


def _phase(subscription: Obj, given: Params, items: list[Obj], dates: tuple[int, int]) -> Obj:
    return {
        "add_invoice_items": [],
        "application_fee_percent": given.get("application_fee_percent"),
        "currency": subscription["currency"],
        "description": given.get("description") or None,
        "discounts": [
            {"coupon": None, "promotion_code": None} | entry
            for entry in given.get("discounts") or ()
        ],
        "end_date": dates[1],
        "items": [
            {"discounts": [], "metadata": item["metadata"], "plan": item["price"], "tax_rates": []}
            | {name: item[name] for name in ("price", "quantity") if name in item}
            for item in items
        ],
        "metadata": merged_metadata({}, given),
        "proration_behavior": given.get("proration_behavior", "create_prorations"),
        "start_date": dates[0],
        "trial_end": given.get("trial_end"),
    }


def first(subscription: Obj) -> Obj:
    """The subscription's current period, as a phase."""
    given = {
        "application_fee_percent": subscription["application_fee_percent"],
        "discounts": [{"discount": id} for id in subscription["discounts"]],
        "trial_end": subscription["trial_end"] if subscription["status"] == "trialing" else None,
    }
    return _phase(subscription, given, subscription["items"], subscriptions.period_of(subscription))


def checked(scope: Scope, schedule: Obj, subscription: Obj, given: list[Params]) -> list[Obj]:
    """Phases are replaced whole: what an update leaves out of one is gone."""
    if "start_date" not in given[0]:
        raise invalid("The first phase needs a `start_date`.", "phases[0][start_date]")
    in_use = {item["price"] for phase in schedule["phases"] for item in phase["items"]}
    in_use.update(subscription["_prices"])
    phases: list[Obj] = []
    for index, phase in enumerate(given):
        with inside(f"phases[{index}]"):
            start = phases[-1]["end_date"] if phases else phase["start_date"]
            phases.append(one(scope, subscription, phase, start, in_use))
    start = schedule["current_phase"]["start_date"]
    current = next((phase for phase in phases if phase["start_date"] == start), None)
    if current is None:
        raise refused("The start date of the current phase cannot change.", "phases")
    if any(p not in schedule["phases"] for p in phases if p["start_date"] < start):
        raise refused("A phase that has ended cannot change.", "phases")
    if len([phase for phase in phases if phase["start_date"] >= start]) > 10:
        raise invalid("A schedule has up to 10 current or future phases.", "phases")
    if subscription["status"] == "trialing" and current["trial_end"] != subscription["trial_end"]:
        raise invalid("The sandbox does not model changing a trial through a schedule.", "phases")
    return phases


def one(scope: Scope, subscription: Obj, given: Params, start: int | str, in_use: set[str]) -> Obj:
    check_modelled(given, MODELLED)
    at_most_one(given, "end_date", "duration")
    subscriptions.check_fee(given)
    if given.get("start_date", start) != start:
        raise invalid("Each phase must start when the one before it ends.", "start_date")
    if given.get("currency", subscription["currency"]) != subscription["currency"]:
        raise refused("The currency of a subscription cannot change.", "currency")
    if given.get("trial_end", subscription["trial_end"]) != subscription["trial_end"]:
        raise invalid("The sandbox does not model a new trial in a phase.", "trial_end")
    for entry in given.get("discounts") or ():
        check_modelled(entry, "discount")
        scope.get("discount", entry["discount"], "discounts")
    items, sold = [], []
    for index, item in enumerate(given["items"]):
        sold.append(_price(scope, item, f"items[{index}]", in_use))
        in_currency(sold[-1], subscription["currency"], "items")
        kept = {"metadata": merged_metadata({}, item)}
        items.append(subscription_items.with_price(kept, sold[-1], item.get("quantity", 1)))
    subscription_items.check_billable_together(sold, "items")
    begins = scope.now() if start == "now" else int(start)
    length = {"interval_count": 1} | (given.get("duration") or sold[0]["recurring"])
    end = given.get("end_date", shifted(begins, length))
    if end == "now":
        raise invalid("The sandbox does not model ending a phase now.", "end_date")
    if end <= begins:
        raise invalid("A phase must end after it starts.", "end_date")
    return _phase(subscription, given, items, (begins, end))


def _price(scope: Scope, given: Params, param: str, in_use: set[str]) -> Obj:
    check_modelled(given, subscription_items.MODELLED)
    if given.get("price") in in_use:  # It may have been archived since.
        price = scope.get("price", given["price"], f"{param}[price]")
    else:
        price = subscription_items.price_on_sale(scope, given, param)
    subscription_items.check_quantity(price, given, param)
    return price


def enter(scope: Scope, schedule: Obj, subscription: Obj, phase: Obj) -> list[Obj]:
    """Give the subscription the phase's settings, and return the items that it should have."""
    schedule["current_phase"] = {name: phase[name] for name in ("start_date", "end_date")}
    fee = phase["application_fee_percent"]
    usual = schedule["default_settings"]["application_fee_percent"]
    subscription["application_fee_percent"] = usual if fee is None else fee
    subscription["description"] = phase["description"] or subscription["description"]
    subscription["metadata"] = merged_metadata(subscription["metadata"], phase)
    if not phase["discounts"]:
        discounts.detach(subscription)
    held = {item["price"]: item for item in subscription["items"]}
    items = []
    for wanted in phase["items"]:
        price = scope.get("price", wanted["price"])
        item = held.get(price["id"]) or subscription_items.build(
            scope, subscription["id"], price, wanted
        )
        items.append(subscription_items.with_price(item, price, wanted.get("quantity", 1)))
    return items
