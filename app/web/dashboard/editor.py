"""Creating and editing a product."""

from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import BaseModel

from app.catalog import fees, history, products, rules, store
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid, StaleVersion
from app.web import parsing
from app.web.dashboard import forms, parts, price_form, product_form, wording
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("editor", __name__, url_prefix="/dashboard/products")

_NEWER_EDITS = 10


class Opened(BaseModel):
    version: int


def _form_page(
    actor: Actor,
    form: Form,
    product: Product | None = None,
    error: AppError | None = None,
    newer: list[history.Entry] | None = None,
) -> Response:
    with autocommit() as tx:
        fee_types = fees.list_all(tx, actor.creator.id)
    return show(
        "edit.html",
        error.status if error else 200,
        form=form,
        product=product,
        fees=fee_types,
        error=error,
        newer=newer,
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


def saved(before: Product, after: Product) -> Response:
    notice = "Nothing had changed." if after.version == before.version else "Changes saved."
    notes = [f"{wording.warning(text)}." for text in after.notices]
    return go("product.detail", " ".join([notice, *notes]), product_id=after.id)


def _at_version(product: Product, form: Form) -> Form:
    form["version"] = str(product.version)
    return form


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
        form = parts.opened(product_form.PARTS, product_form.shown(product))
        return _form_page(actor, _at_version(product, form), product)
    version = parsing.validated(Opened, request.form.to_dict()).version
    typed = product_form.completed(request.form, product)

    def save(tx: Tx) -> Response:
        before = store.lock(tx, actor.creator.id, product_id)
        products.check_version(before, version)
        after = products.update(tx, actor, product_id, product_form.read(typed, before))
        return saved(before, after)

    try:
        return once(save)
    except (Invalid, Conflict) as error:
        return _form_page(actor, typed, product, error)
    except StaleVersion as error:
        product = editable(actor, product_id)
        with autocommit() as tx:
            newer = [e for e in history.newest(tx, product_id, _NEWER_EDITS) if e.version > version]
        form = parts.rebased(product_form.PARTS, typed, product_form.shown(product))
        return _form_page(actor, _at_version(product, form), product, error, newer)
