"""Why an undo archives a product."""

MADE_BY_IMPORT = "The import that made it was undone"
