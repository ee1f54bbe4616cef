"""A creator's Stripe account: onboarding, OAuth, revoked access and changing account."""
