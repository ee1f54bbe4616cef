"""The pages: creators, a storefront, checkout, and the product that was bought."""

from uuid import UUID, uuid4

from flask import Blueprint, abort, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from examples.marketplace.shelfsync import Shelfsync
from examples.marketplace.store import Store


def user_id() -> str:
    """Each browser counts as one user. Yours would come from your own login."""
    return str(session.setdefault("user_id", f"user_{uuid4().hex}"))


def routes(shelfsync: Shelfsync, store: Store) -> Blueprint:
    blueprint = Blueprint("pages", __name__)

    @blueprint.get("/")
    def home() -> ResponseReturnValue:
        return render_template("home.html", creators=list(shelfsync.all("/admin/creators")))

    @blueprint.post("/creators")
    def join() -> ResponseReturnValue:
        creator = shelfsync.post("/admin/creators", name=request.form["name"])
        return sign_in(creator["id"])

    @blueprint.post("/creators/<uuid:creator_id>/sign-in")
    def sign_in(creator_id: UUID) -> ResponseReturnValue:
        # Anyone may here. A real platform first checks that its user is this creator.
        link = shelfsync.post(f"/admin/creators/{creator_id}/login-link")
        return redirect(link["url"], 303)

    @blueprint.get("/creators/<uuid:creator_id>")
    def storefront(creator_id: UUID) -> ResponseReturnValue:
        products = shelfsync.of(creator_id).all(
            "/api/products", status="active", display_on_storefront="true"
        )
        return render_template(
            "storefront.html",
            creator=shelfsync.get(f"/admin/creators/{creator_id}"),
            products=list(products),
            library=store.library(user_id(), creator_id),
        )

    @blueprint.post("/creators/<uuid:creator_id>/products/<uuid:product_id>/buy")
    def buy(creator_id: UUID, product_id: UUID) -> ResponseReturnValue:
        checkout = shelfsync.of(creator_id).post(
            f"/api/products/{product_id}/checkout",
            customer_reference=user_id(),
            success_url=_address(".thanks", creator_id=creator_id, product_id=product_id),
            cancel_url=_address(".storefront", creator_id=creator_id),
        )
        return redirect(checkout["url"], 303)

    @blueprint.get("/creators/<uuid:creator_id>/products/<uuid:product_id>/thanks")
    def thanks(creator_id: UUID, product_id: UUID) -> ResponseReturnValue:
        """Anyone can open this address, so it unlocks nothing. It waits for the webhook."""
        if str(product_id) in store.library(user_id(), creator_id):
            return redirect(url_for(".content", creator_id=creator_id, product_id=product_id))
        return render_template("thanks.html", creator_id=creator_id)

    @blueprint.get("/creators/<uuid:creator_id>/products/<uuid:product_id>")
    def content(creator_id: UUID, product_id: UUID) -> ResponseReturnValue:
        if str(product_id) not in store.library(user_id(), creator_id):
            abort(403, "This product is locked. Buy it to open it.")
        product = shelfsync.of(creator_id).get(f"/api/products/{product_id}")
        return render_template("content.html", creator_id=creator_id, product=product)

    @blueprint.post("/creators/<uuid:creator_id>/billing")
    def billing(creator_id: UUID) -> ResponseReturnValue:
        portal = shelfsync.of(creator_id).post(
            f"/api/customers/{user_id()}/portal",
            return_url=_address(".storefront", creator_id=creator_id),
        )
        return redirect(portal["url"], 303)

    return blueprint


def _address(page: str, creator_id: UUID, product_id: UUID | None = None) -> str:
    """A whole URL, for coming back from Stripe."""
    return url_for(page, creator_id=creator_id, product_id=product_id, _external=True)
