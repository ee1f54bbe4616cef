"""The OpenAPI document, and a docs page that needs no other host."""

import re
from importlib.resources import files
from typing import Any, cast

from flask import Blueprint, Response, current_app, render_template_string, request
from flask_openapi import OpenAPI

from app import jsonio
from app.web.replies import reply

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
<link rel="icon" href="{{ root }}/docs/static/images/swagger.svg">
<link rel="stylesheet" href="{{ root }}/docs/static/css/swagger-ui.css">
<div id="docs"></div>
<script src="{{ root }}/docs/static/js/swagger-ui-bundle.js"></script>
<script>
SwaggerUIBundle({url: "{{ root }}/openapi.json", dom_id: "#docs", validatorUrl: null})
</script>
</html>"""

_INTRODUCTION = """\
Send a key as `X-API-Key` or `Authorization: Bearer`. A write is answered at once and reaches Stripe
shortly after: see a product's `sync.state`. Every error has one shape, in which
`error.details.fields` maps each bad field to its problem.

`/api` states amounts in major units (49.99). `/products`, `/v1/products` and `/v3/products` show
the same catalog to clients written for lomi. and Zenskar."""

_WEBHOOK = {
    "summary": "A change, signed as the Standard Webhooks specification says",
    "tags": ["Changes"],
    "requestBody": {
        "required": True,
        "content": {"application/json": {"schema": {"$ref": "#/components/schemas/AnyChange"}}},
    },
    "responses": {"2XX": {"description": "Delivered. Any other answer is retried."}},
}

_HEADERS = {
    "Idempotency-Key": "A repeat within 24 hours gets the first answer and has no second effect.",
    "If-Match": "The version you last read. If the product has changed since, the answer is 412.",
    "X-Creator-Id": "The creator that the admin key acts for.",
    "organisation": "If sent, it must be the creator's id.",
}
_CHANGES_A_PRODUCT = re.compile(
    r"/api/products|(/api|/v1|/v3)?/products/\{product_id\}(/archive|/restore|/prices.*)?"
)
_REFERENCE = re.compile(r"#/components/schemas/(\w+)")

Json = dict[str, Any]


def complete(app: OpenAPI) -> None:
    """Add what `endpoint` does for every route, and take out what would mislead a client."""
    document = app.api_doc
    document["info"]["description"] = _INTRODUCTION
    document["webhooks"] = {"change": {"post": _WEBHOOK}}
    schemas = document["components"]["schemas"]
    for rule in app.url_map.iter_rules():
        path = re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule.rule)
        for method, operation in document["paths"].get(path, {}).items():
            if method.upper() in (rule.methods or ()):
                operation["operationId"] = rule.endpoint.replace(".", "_")
                _add_permissions(operation, app.view_functions[rule.endpoint])
                _add_headers(operation, method, path)
                _correct_body(operation, method, path, schemas)
    for schema in schemas.values():
        _type_alternatives(schema)
        for field in schema.get("properties", {}).values():
            field.pop("title", None)  # Only the field's name again.


def _add_permissions(operation: Json, view: object) -> None:
    if permissions := getattr(view, "permissions", ()):
        needs = "Needs " + " and ".join(f"`{name}`" for name in permissions) + "."
        operation["description"] = f"{operation.get('description', '')}\n\n{needs}".strip()


def _add_headers(operation: Json, method: str, path: str) -> None:
    applies = {
        "Idempotency-Key": method == "post",
        "If-Match": method != "get" and _CHANGES_A_PRODUCT.fullmatch(path),
        "X-Creator-Id": not path.startswith("/admin"),
        "organisation": path.startswith("/v3/"),
    }
    operation.setdefault("parameters", []).extend(
        {"name": name, "in": "header", "description": text, "schema": {"type": "string"}}
        for name, text in _HEADERS.items()
        if applies[name]
    )
    if not applies["If-Match"]:
        operation["responses"].pop("412", None)
    if method == "get":
        operation["responses"].pop("413", None)


def _correct_body(operation: Json, method: str, path: str, schemas: Json) -> None:
    body = operation.get("requestBody", {})
    reference = body.get("content", {}).get("application/json", {}).get("schema", {}).get("$ref")
    if not reference:
        return
    schema = schemas[reference.rpartition("/")[2]]
    body["required"] = method == "patch" or "required" in schema or "anyOf" in schema
    if method == "patch" or path == "/api/products":
        # A generated client would send each default, and so overwrite what it meant to leave alone.
        for field in schema["properties"].values():
            field.pop("default", None)
    if path.startswith(("/api/", "/admin/")):
        _word_defaults(schema, schemas)


def _word_defaults(schema: Json, schemas: Json) -> None:
    """A type generator takes a field with a default to be required, so say it in words instead."""
    for field in schema.get("properties", {}).values():
        if (default := field.pop("default", None)) not in (None, "", [], (), {}):
            said = f"Default: `{jsonio.dumps(default)}`."
            field["description"] = f"{field.get('description', '')} {said}".strip()
    for name in _REFERENCE.findall(jsonio.dumps(schema)):
        _word_defaults(schemas[name], schemas)


def _type_alternatives(schema: Json) -> None:
    """A bare `required` has no type, and an `anyOf` of those would make the whole body unknown."""
    if "properties" in schema and "anyOf" in schema:
        fields = schema["properties"]
        alternatives = [
            one | {"type": "object", "properties": {name: fields[name] for name in one["required"]}}
            for one in schema.pop("anyOf")
        ]
        schema["allOf"] = [{"anyOf": alternatives}]


@routes.get("/openapi.json")
def document() -> Response:
    servers = {"servers": [{"url": request.script_root}]} if request.script_root else {}
    return reply(cast(OpenAPI, current_app).api_doc | servers)


@routes.get("/docs")
def page() -> Response:
    return Response(render_template_string(_PAGE, root=request.script_root), mimetype="text/html")
