"""What each buyer may use. It follows from their orders and subscriptions."""
