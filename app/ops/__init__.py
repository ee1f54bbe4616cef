"""Looking after a deployment: its state, metrics, diagnosis and pruning."""
