"""Routes for the creator's fee types."""

from app.web.endpoint import blueprint

api = blueprint("fees", "/api/fee-types", "Fee types")
