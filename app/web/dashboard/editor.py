"""Creating and editing a product, and adding a price to one."""

from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import BaseModel

from app.catalog import fees, history, pricing, products, rules, store
from app.catalog.model import Product, Terms
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid, StaleVersion
from app.web import parsing
from app.web.dashboard import forms, price_form, product_form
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
        tiers=forms.rows(form, *price_form.TIER_COLUMNS),
        metadata=forms.rows(form, *product_form.METADATA_COLUMNS),
    )


def _editable(actor: Actor, product_id: UUID) -> Product:
    with autocommit() as tx:
        product = store.get(tx, actor.creator.id, product_id)
    if product.deleted_at:
        raise rules.deleted()
    return product


def _opened_on(product: Product, form: Form) -> Form:
    form["version"] = str(product.version)
    form["opened"] = " ".join(product_form.fingerprints(product_form.shown(product)))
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
    product = _editable(actor, product_id)
    if request.method != "POST":
        return _form_page(actor, _opened_on(product, product_form.shown(product)), product)
    version = parsing.validated(Opened, request.form.to_dict()).version

    def save(tx: Tx) -> Response:
        before = store.lock(tx, actor.creator.id, product_id)
        products.check_version(before, version)
        after = products.update(tx, actor, product_id, product_form.read(request.form, before))
        notice = "Nothing had changed." if after.version == version else "Changes saved."
        return go("product.detail", notice, product_id=product_id)

    try:
        return once(save)
    except (Invalid, Conflict) as error:
        return _form_page(actor, request.form, product, error)
    except StaleVersion as error:
        product = _editable(actor, product_id)
        with autocommit() as tx:
            newer = [e for e in history.newest(tx, product_id, _NEWER_EDITS) if e.version > version]
        form = _opened_on(product, product_form.rebased(request.form, product))
        return _form_page(actor, form, product, error, newer)


@routes.route("/<uuid:product_id>/prices/new", methods=["GET", "POST"])
@page
def add_price(actor: Actor, product_id: UUID) -> Response:
    product = _editable(actor, product_id)

    def terms_for(current: Product) -> Terms:
        reader = forms.Reader(request.form)
        fields = reader.finish(pricing.PriceFields, price_form.read(reader, current.product_type))
        return pricing.further_price(current, fields.given())

    def save(tx: Tx) -> Response:
        products.add_price(tx, actor, product_id, terms_for, default="is_default" in request.form)
        return go("product.detail", "Price added.", product_id=product_id)

    form, error = price_form.shown(None), None
    if request.method == "POST":
        try:
            return once(save)
        except (Invalid, Conflict) as refusal:
            form, error = request.form, refusal
    elif product.default_price:
        like = price_form.shown(product.default_price)
        for name in ("currency", "aggregate_usage"):
            form[name] = like[name]
    return show(
        "add_price.html",
        error.status if error else 200,
        form=form,
        product=product,
        error=error,
        tiers=forms.rows(form, *price_form.TIER_COLUMNS),
    )
