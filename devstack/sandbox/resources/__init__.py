"""One module for each kind of Stripe object, holding its rules and its routes."""
