"""Orders: one for each purchase and each renewal, kept as Stripe has them."""
