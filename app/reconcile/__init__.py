"""Comparing a whole account with Stripe: the drift sweep, on request, and to import it."""
