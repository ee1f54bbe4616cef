"""Products, prices and money. Knows no HTTP and calls no Stripe."""
