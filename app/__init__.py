"""Shelfsync: a product catalog that mirrors itself to Stripe connected accounts."""
