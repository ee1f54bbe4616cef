"""Jobs: outbox work with many steps, a cursor, and progress that a creator can watch."""
