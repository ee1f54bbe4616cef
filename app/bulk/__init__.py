"""Work over many products."""
