"""The feed of changes, and the webhooks that carry them to the platform."""
