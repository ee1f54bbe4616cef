"""The `shelfsync` commands."""
