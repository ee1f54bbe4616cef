"""Where Stripe sends a creator back to, after onboarding or OAuth."""

from flask import Blueprint

routes = Blueprint("connect", __name__)
