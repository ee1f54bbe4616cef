"""The platform's users as Stripe customers, and what each may use."""
