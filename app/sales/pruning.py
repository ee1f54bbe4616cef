"""Removing what selling no longer needs. Anything pending or parked stays."""

from app.db import Tx

# Longer than Stripe takes late usage or redelivers an event.
KEPT_DAYS = 40
_OLD = f"now() - interval '{KEPT_DAYS} days'"

_RULES = {
    "sales_calls": f"created_at < {_OLD}",
    "failed_invoices": f"state = 'done' AND changed_at < {_OLD}",
    "moves": f"counted AND changed_at < {_OLD}",
    "usage_reports": f"state <> 'open' AND period_end < extract(epoch FROM {_OLD})",
    # `max` needs all of a period that is still running, and `last_ever` the newest record.
    "usage_records": f"""state IN ('reported', 'dismissed') AND created_at < {_OLD}
        AND NOT EXISTS (
            SELECT FROM live_items i WHERE i.product_id = t.product_id
            AND i.subscription_id = t.subscription_id AND i.period_start <= t.occurred_at)
        AND (state = 'dismissed' OR EXISTS (
            SELECT FROM usage_records newer WHERE newer.series_id = t.series_id
            AND (newer.occurred_at, newer.seq) > (t.occurred_at, t.seq) AND state = 'reported'))""",
}


def prune(tx: Tx, limit: int = 5000) -> int:
    """Delete up to `limit` old rows from each table, and return how many went."""
    return sum(
        tx.run(
            f"""DELETE FROM {table} WHERE ctid = ANY (ARRAY (
                    SELECT ctid FROM {table} t WHERE {rule} LIMIT :limit))""",
            limit=limit,
        )
        for table, rule in _RULES.items()
    )
