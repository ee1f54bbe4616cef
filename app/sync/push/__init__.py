"""Writing our changes to Stripe."""
