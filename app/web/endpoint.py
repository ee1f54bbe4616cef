"""What every JSON route shares: permissions, fair turns, parsing, one transaction, idempotency.

A view names what it needs as parameters: `actor`, `tx`, and `path`, `query` and `body` annotated
with their models. It also gets `attempt`, the request's `Idempotency-Key` record, if it asks.
A view that does not take `tx` opens its own transactions, and may wait on Stripe.
"""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any, get_type_hints

from flask import Response, request
from flask_openapi import APIBlueprint, Tag

from app.creators.model import Permission
from app.db import autocommit, transaction
from app.web import access, idempotency, parsing, prefix, queries, shares
from app.web.replies import ErrorView

View = Callable[..., Response]


def blueprint(name: str, prefix: str, tag: str) -> APIBlueprint:
    return APIBlueprint(
        name,
        __name__,
        url_prefix=prefix,
        abp_tags=[Tag(name=tag)],
        abp_security=[{"apiKey": []}, {"bearer": []}],
        abp_responses=dict.fromkeys((400, 401, 403, 404, 409, 412, 413, 429, 503), ErrorView),
    )


def endpoint(
    *permissions: Permission,
    admin: bool = False,
    no_key_message: str = "Not authenticated",
    max_bytes: int = parsing.MAX_BODY_BYTES,
    read_body: Callable[[int], bytes] = parsing.raw_body,
    prepare: Callable[..., object] = lambda: None,
    heavy: bool = False,
) -> Callable[[View], View]:
    """`prepare` runs once the request is known to be valid, before its transaction opens.

    It can take the view's `path` and `body`, and the view can take its result as `prepared`.
    A route that streams its body gives a `read_body`, which returns what identifies the body.
    `heavy` is for a route on which even a small body can be much work.
    """

    def decorate(view: View) -> View:
        wants = get_type_hints(view)
        prepare_wants = get_type_hints(prepare).keys() - {"return"}
        waits_on_stripe = "tx" not in wants

        @wraps(view)
        def handle(**path_values: str) -> Response:
            if admin:
                access.require_admin()
                return prefix.add_to_location(answer(path_values))
            actor = access.creator_actor(no_key_message)
            actor.require(*permissions)
            own = partial(answer, path_values, actor=actor)
            response = shares.serve(
                actor.creator.id, own, max_bytes, calls_stripe=waits_on_stripe, heavy=heavy
            )
            return prefix.add_to_location(response)

        def answer(path_values: dict[str, str], **arguments: Any) -> Response:
            reading = request.method in ("GET", "HEAD")
            queries.check(wants.get("query"), wants.get("body"), reading=reading)
            raw = b"" if reading else read_body(max_bytes)
            if "path" in wants:
                arguments["path"] = parsing.path_of(wants["path"], path_values)
            if "query" in wants:
                arguments["query"] = parsing.query_of(wants["query"])
            if "body" in wants:
                values = queries.with_dry_run(
                    wants["body"], parsing.json_body(raw, max_bytes, wants["body"])
                )
                arguments["body"] = parsing.validated(wants["body"], values)
            elif raw and read_body is parsing.raw_body:
                queries.check_unused_body(raw)
            attempt = idempotency.attempt_for(arguments.get("actor"), raw)
            if "attempt" in wants:
                arguments["attempt"] = attempt
            prepared = prepare(**{name: arguments[name] for name in prepare_wants})
            if "prepared" in wants:
                arguments["prepared"] = prepared

            def run() -> Response:
                if "tx" not in wants:
                    return view(**arguments)
                with autocommit() if reading else transaction() as tx:
                    return view(tx=tx, **arguments)

            if attempt is None:
                return run()
            once = idempotency.around_stripe if waits_on_stripe else idempotency.atomically
            return once(attempt, run)

        # flask-openapi documents the models. Its own parsing would read money as floats.
        handle.__dict__["__delay_validate_request__"] = True
        handle.__dict__["permissions"] = permissions  # For the OpenAPI document.
        return handle

    return decorate
