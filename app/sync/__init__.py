"""Making Stripe match the catalog, and bringing Stripe's side back."""
