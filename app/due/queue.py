"""`Priority`, which `app.catalog.removal.apply` takes, is public under this path too."""

from app.outbox.model import Priority

__all__ = ["Priority"]
