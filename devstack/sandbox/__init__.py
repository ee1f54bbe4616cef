"""A strict local stand-in for Stripe that the real SDK talks to. See docs/sandbox.md."""
