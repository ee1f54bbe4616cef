"""Parked usage goes unbilled, so each record needs a cause in the step that parks it."""

from tests.simulation.ledger import require

# Stripe finalizes a renewal's invoice after an hour. The app may stop ten minutes short of that.
_STILL_BILLED_SECONDS = 50 * 60
_PARKED = """
    SELECT r.id::text, r.product_id::text, customer_id, occurred_at, parked_code
    FROM usage_records r JOIN usage_series s ON s.id = series_id
    WHERE state = 'parked' AND r.id::text <> ALL(%s) ORDER BY seq"""


def check(run):
    for record in run.world.rows(_PARKED, list(run.ledger.parked)):
        code, moment = record["parked_code"], record["occurred_at"]
        whose = record["product_id"], record["customer_id"]
        buyers = [b for b in run.ledger.buyers if (b.item.id, b.customer) == whose]
        # A level that could not be sent again is parked as a record that no buyer reported.
        buyers = [b for b in buyers if record["id"] in b.usage] or buyers
        explained = any(_has_cause(run, buyer, code, moment) for buyer in buyers)
        require(explained, 1, f"{whose[1]}'s usage at {moment} is {code}, and could be billed")
        run.ledger.parked.add(record["id"])
        run.succeeded["usage parked"] += 1


def _has_cause(run, buyer, code, moment):
    subscription = run.subscription(buyer)
    if subscription["status"] == "canceled" or buyer.stranded or buyer.item.contested:
        return True
    [line] = subscription["items"]["data"]
    # The sandbox invoices a period as it renews, so only usage from before that is too late.
    renewed = any(end > moment for end in buyer.renewals)
    closed = renewed or run.world.time() > line["current_period_end"] + _STILL_BILLED_SECONDS
    # A switch of price drops what its period has used, and ends late usage for the one before.
    dropped = any(moment in span or (renewed and moment < span.stop) for span in buyer.unbilled)
    causes = {"PERIOD_CLOSED": closed, "PRICE_CHANGED": dropped, "UNCONFIRMED": closed or dropped}
    return causes.get(code, False)
