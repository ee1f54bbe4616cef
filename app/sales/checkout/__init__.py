"""Selling a price through Stripe Checkout."""
