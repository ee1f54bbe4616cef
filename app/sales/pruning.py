"""Removing what selling no longer needs. Anything pending or parked stays."""

from app.db import Tx

# Longer than Stripe takes late usage or redelivers an event.
KEPT_DAYS = 40
_OLD = f"now() - interval '{KEPT_DAYS} days'"

_RULES = {
    "sales_calls": f"created_at < {_OLD}",
    # The row stops a second action, and Stripe can go on retrying an invoice for two months.
    "failed_invoices": "state = 'done' AND changed_at < now() - interval '1 year'",
    "moves": f"counted AND changed_at < {_OLD}",
    "usage_reports": f"state <> 'open' AND period_end < extract(epoch FROM {_OLD})",
    # `max` needs all of a period that is still running, and `last_ever` the newest record.
    # Not `live_items`: access to an account may come back.
    "usage_records": f"""state IN ('reported', 'dismissed') AND created_at < {_OLD}
        AND NOT EXISTS (
            SELECT FROM mirrors m
            JOIN subscriptions s ON s.account_id = m.account_id AND s.id = t.subscription_id
            JOIN subscription_items i ON (i.account_id, i.subscription_id) = (s.account_id, s.id)
            WHERE m.product_id = t.product_id AND s.is_live
            AND coalesce(i.previous_start, i.period_start) <= t.occurred_at)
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
