"""Routes for selling."""

from app.web.endpoint import blueprint

api = blueprint("sales", "/api/products", "Selling")
