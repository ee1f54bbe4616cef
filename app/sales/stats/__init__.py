"""What a creator has sold, and what their subscribers pay each month."""
