"""The OpenAPI document, and a docs page that needs no other host."""

import re
from importlib.resources import files
from typing import Any, cast

from flask import Blueprint, Response, current_app
from flask_openapi import OpenAPI

routes = Blueprint(
    "docs",
    __name__,
    static_folder=str(files("flask_openapi_swagger") / "templates" / "swagger"),
    static_url_path="/docs/static",
)

_PAGE = """<!doctype html>
<html lang="en">
<title>Shelfsync API</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="/docs/static/images/swagger.svg">
<link rel="stylesheet" href="/docs/static/css/swagger-ui.css">
<div id="docs"></div>
<script src="/docs/static/js/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({url: "/openapi.json", dom_id: "#docs", validatorUrl: null})</script>
</html>"""

_HEADERS = {
    "Idempotency-Key": "A repeat within 24 hours gets the first answer and has no second effect.",
    "If-Match": "The version you last read. If the product has changed since, the answer is 412.",
    "X-Creator-Id": "The creator that the admin key acts for.",
}
_CHANGES_A_PRODUCT = re.compile(r"/api/products(/\{product_id\}(/archive|/restore|/prices.*)?)?")


def complete(app: OpenAPI) -> None:
    """Add the headers that `endpoint` handles for every route."""
    for path, operations in app.api_doc["paths"].items():
        for method, operation in operations.items():
            applies = {
                "Idempotency-Key": method == "post",
                "If-Match": method != "get" and _CHANGES_A_PRODUCT.fullmatch(path),
                "X-Creator-Id": not path.startswith("/admin"),
            }
            operation.setdefault("parameters", []).extend(
                {"name": name, "in": "header", "description": text, "schema": {"type": "string"}}
                for name, text in _HEADERS.items()
                if applies[name]
            )


@routes.get("/openapi.json")
def document() -> dict[str, Any]:
    return cast(OpenAPI, current_app).api_doc


@routes.get("/docs")
def page() -> Response:
    return Response(_PAGE, mimetype="text/html")
