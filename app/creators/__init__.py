"""Creators, their API keys and their Stripe connection."""
