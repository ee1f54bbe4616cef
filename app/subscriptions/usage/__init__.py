"""Recording metered usage, and reporting it to Stripe exactly once."""
