"""Speed and memory, measured on a real local stack."""
