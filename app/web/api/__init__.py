"""The creator actions, under /api."""
