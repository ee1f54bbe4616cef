"""Making the billing fields act: checkout, usage, failed payments, moving subscribers."""
