"""How many Stripe writes a product will take: its plan, followed as if all succeed. Pure."""

from app.catalog.model import Product
from app.sync import labels
from app.sync.model import DEFAULT_PRICE, Link, Meter, Mirror, Refusals, Step, updated
from app.sync.push import outcomes
from app.sync.push.plan import plan


def writes(desired: Product, observed: Mirror) -> int:
    mirror = observed.but(refusals=Refusals())  # A new version tries again what Stripe refused.
    # Each price takes a meter, a create, a label and an archive at most.
    most = 4 * len(desired.prices) + 4
    for count in range(most):
        if (step := plan(desired, mirror)) is None:
            return count
        mirror = _accepted(mirror, step, new_id=f"new_{count}")
    return most


def _accepted(mirror: Mirror, step: Step, new_id: str) -> Mirror:
    if step.op == "product.delete":
        return outcomes.absent(mirror)
    if step.op == "meter.create":
        formula, name = step.params["default_aggregation"]["formula"], step.params["event_name"]
        meter = Meter(formula=formula, event_name=name, customer_key="", value_key="", active=True)
        return mirror.but(meters=mirror.meters | {new_id: meter})
    if step.op.startswith("product."):
        inline = {DEFAULT_PRICE: new_id} if step.price_id else {}
        values = step.fields | inline
        mirror = mirror.but(sent=updated(mirror.sent, values), seen=updated(mirror.seen, values))
    if step.price_id is None:
        return mirror
    params = step.params.get("default_price_data", step.params)
    link = mirror.prices.get(step.price_id) or Link(stripe_id=new_id, labels={})
    mirror = mirror.with_link(step.price_id, link.but(active=params.get("active", link.active)))
    return labels.after(mirror, step.price_id, params)
