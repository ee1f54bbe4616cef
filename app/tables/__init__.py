"""The whole schema, in a file for each area."""
