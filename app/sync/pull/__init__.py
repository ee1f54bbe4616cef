"""Reading what changed in Stripe, and merging it in."""
