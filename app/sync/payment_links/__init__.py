"""Payment Links, which creators make in Stripe: learning of them, and keeping them selling."""
