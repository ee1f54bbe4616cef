"""A small platform built on Shelfsync's HTTP API. docs/integrating.md walks through it."""
