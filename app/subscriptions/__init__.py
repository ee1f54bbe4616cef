"""Subscriptions: their state, usage, failed payments, and moving them between prices."""
