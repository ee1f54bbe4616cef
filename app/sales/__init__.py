"""Checkout, orders, the customer portal and sales figures."""
