"""The webhook inbox, and what each type of event means."""
