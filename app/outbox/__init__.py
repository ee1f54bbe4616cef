"""The one mechanism for owed work: mark, claim, lease, back off, nudge."""
