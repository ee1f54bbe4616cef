"""Creating and editing a product."""

from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import BaseModel

from app.catalog import fees, inputs, rules, store
from app.catalog import service as products
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid
from app.web import parsing
from app.web.dashboard import clashes, forms, parts, price_form, product_form, wording
from app.web.dashboard.clashes import Undecided
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("editor", __name__, url_prefix="/dashboard/products")


class Opened(BaseModel):
    version: int


def _form_page(
    actor: Actor,
    form: Form,
    product: Product | None = None,
    error: AppError | None = None,
) -> Response:
    with autocommit() as tx:
        fee_types = fees.list_all(tx, actor.creator.id)
    return show(
        "edit.html",
        412 if isinstance(error, Undecided) else error.status if error else 200,
        form=form,
        product=product,
        fees=fee_types,
        error=error,
        has_billing_options=product_form.has_billing_options(product),
        same_type=product_form.retired_by_a_new_type(product),
        metadata=forms.rows(form, *product_form.METADATA_COLUMNS),
        **price_form.tables(form),
    )


def editable(actor: Actor, product_id: UUID) -> Product:
    with autocommit() as tx:
        product = store.get(tx, actor.creator.id, product_id)
    if product.deleted_at:
        raise rules.deleted()
    return product


def saved(before: Product, after: Product, opened_at: int) -> Response:
    notice = "Nothing had changed." if after.version == before.version else "Changes saved."
    notes = [f"{wording.warning(text)}." for text in after.notices]
    if opened_at < before.version:
        notes.insert(0, "It was also edited while you had the form open: see its history.")
    return go("product.detail", " ".join([notice, *notes]), product_id=after.id)


def opened(product: Product, its_parts: parts.Parts, form: Form) -> Form:
    form["version"] = str(product.version)
    return parts.opened(its_parts, form)


@routes.route("/new", methods=["GET", "POST"])
@page
def create(actor: Actor) -> Response:
    if request.method != "POST":
        return _form_page(actor, product_form.blank())

    def save(tx: Tx) -> Response:
        product = products.create(tx, actor, product_form.read(request.form))
        return go("product.detail", "Product created.", product_id=product.id)

    try:
        return once(save)
    except (Invalid, Conflict) as error:
        return _form_page(actor, request.form, error=error)


@routes.route("/<uuid:product_id>/edit", methods=["GET", "POST"])
@page
def edit(actor: Actor, product_id: UUID) -> Response:
    product = editable(actor, product_id)
    if request.method != "POST":
        form = opened(product, product_form.PARTS, product_form.shown(product))
        return _form_page(actor, form, product)
    version = parsing.validated(Opened, request.form.to_dict()).version
    with autocommit() as tx:
        as_opened = clashes.opened_at(tx, product, version).product
    typed = product_form.completed(request.form, as_opened)

    def change(base: Product) -> Product:
        return inputs.updated(base, product_form.read(typed, base))

    try:
        return once(
            lambda tx: saved(*clashes.save(tx, actor, product_id, version, change), version)
        )
    except (Invalid, Conflict) as error:
        return _form_page(actor, typed, as_opened, error)
