"""Routes for spreadsheets in and out."""

from app.web.endpoint import blueprint

api = blueprint("files", "/api/products", "Files")
