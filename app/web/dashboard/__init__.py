"""The creator dashboard."""

from flask import Flask


def register(app: Flask) -> None:
    """Add the dashboard to the application."""
