"""`./dev rehearse`: the whole money path, through Shelfsync's own API and workers."""
