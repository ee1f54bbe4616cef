"""The transactional outbox: all work that is still to do, and the jobs built on it."""
