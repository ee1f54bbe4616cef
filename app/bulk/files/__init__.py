"""Importing and exporting a catalog as a file."""
