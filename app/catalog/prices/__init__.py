"""A product's prices: how they are stated, checked, changed and stored."""
