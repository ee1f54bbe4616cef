"""Moving a price's subscribers to another price."""
