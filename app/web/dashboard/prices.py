"""Adding a price to a product, and editing one."""

from collections.abc import Callable
from uuid import UUID

from flask import Blueprint, Response, request

from app.catalog import edits
from app.catalog import service as products
from app.catalog.model import Price, Product, Terms
from app.catalog.prices import parsing as price_parsing
from app.catalog.prices import past, repricing
from app.catalog.prices.inputs import PriceInput
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import Conflict, Invalid
from app.web import parsing
from app.web.dashboard import clashes, editor, forms, parts, price_form
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("prices", __name__, url_prefix="/dashboard/products/<uuid:product_id>/prices")


def _form_page(
    product: Product, price: Price | None, form: Form, save: Callable[[Tx], Response]
) -> Response:
    error = None
    if request.method == "POST":
        try:
            return once(save)
        except (Invalid, Conflict) as refusal:
            form, error = request.form, refusal
    return show(
        "price.html",
        error.status if error else 200,
        form=form,
        product=product,
        price=price,
        error=error,
        **price_form.tables(form),
    )


@routes.route("/new", methods=["GET", "POST"])
@page
def add(actor: Actor, product_id: UUID) -> Response:
    product = editor.editable(actor, product_id)

    def terms_for(current: Product) -> Terms:
        reader = forms.Reader(request.form)
        fields = reader.finish(PriceInput, price_form.read(reader))
        return price_parsing.further_price(current, fields.given())

    def save(tx: Tx) -> Response:
        products.add_price(tx, actor, product_id, terms_for, default="is_default" in request.form)
        return go("product.detail", "Price added.", product_id=product_id)

    return _form_page(product, None, price_form.blank_for(product), save)


@routes.route("/<uuid:price_id>/edit", methods=["GET", "POST"])
@page
def edit(actor: Actor, product_id: UUID, price_id: UUID) -> Response:
    product = editor.editable(actor, product_id)
    with autocommit() as tx:
        price = edits.price_of(past.with_some(tx, product, [price_id]), price_id)
    if not price.is_active and "version" not in request.form:
        notice = (
            "That price has been replaced or retired, so nothing was changed. Edit one on sale."
        )
        return go("product.detail", notice, product_id=product_id)
    # A form that was opened before an upgrade has no version.
    version = parsing.validated(
        editor.Opened, {"version": product.version} | request.form.to_dict()
    ).version

    def change(base: Product) -> Product:
        reader = forms.Reader(request.form)
        fields = price_form.read(reader, parts.changed(price_form.PARTS, request.form))
        return repricing.edit_price(base, price_id, reader.finish(PriceInput, fields).given())

    def save(tx: Tx) -> Response:
        return editor.saved(*clashes.save(tx, actor, product_id, version, change), version)

    form = editor.opened(product, price_form.PARTS, price_form.shown(price))
    return _form_page(product, price, form, save)
