"""A change to many products, as it is asked for: which products, what to do to them, and when."""

import re
from collections.abc import Mapping
from datetime import datetime
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AwareDatetime, BeforeValidator, Field, model_validator
from pydantic.json_schema import SkipJsonSchema

from app.catalog import edits, inputs, listing, metadata, money, rules
from app.catalog.fields import Amount, Currency, DetailsInput, Flag, Input, Reason, Tags
from app.catalog.inputs import ProductInput
from app.catalog.model import Product, Status
from app.catalog.prices import adjustments
from app.catalog.prices.inputs import PriceFields
from app.creators.model import Permission
from app.errors import invalid
from app.jobs.model import Job
from app.outbox.kinds import Kind

Action = Literal["archive", "restore", "update", "reprice", "delete"]

_RFC_3339 = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)", re.I)
_NOT_IN_BULK = {
    **dict.fromkeys(("sku", "slug"), "cannot be set in bulk: no two products can share one"),
    **dict.fromkeys(
        (*PriceFields.model_fields, "prices", "product_type"),
        "cannot be set in bulk: reprice the products instead",
    ),
}
# What the job itself holds, or has no use for.
_NOT_STORED = ("product_ids", "at", "until", "dry_run", "offset")


def _with_offset(value: object) -> object:
    if isinstance(value, datetime) or (isinstance(value, str) and _RFC_3339.fullmatch(value)):
        return value
    raise ValueError("must be a time with an offset, such as 2030-01-31T09:00:00+01:00")


Moment = Annotated[AwareDatetime, BeforeValidator(_with_offset)]


def _example(**fields: Any) -> dict[str, Any]:
    return {"examples": [{"filter": {"tag": "prints"}, **fields}]}


def tag_field(tag: str) -> str:
    """Each tag counts as a field of its own, so that changing one is no change to the others."""
    return f"tags.{tag}"


class Filter(listing.FilterInput, Input):
    """The filters of the product list. `{}` is every product."""

    @model_validator(mode="after")
    def _not_by_accident(self) -> Self:
        """A script's unset variable must not select the whole catalog."""
        for name, value in sorted(self.given().items()):
            if value is None:
                raise invalid(f"filter.{name}", "is blank: give it a value, or leave it out")
        return self

    @property
    def fields(self) -> set[str]:
        """Those that it goes by and a bulk change can set."""
        tags = {tag_field(self.tag)} if self.tag else set()
        return tags | self.model_fields_set & {"status", "category", "display_on_storefront"}


class Change(Input, json_schema_extra=_example()):
    action: ClassVar[Action]
    # As the same change to one product has them.
    permission: ClassVar[Permission] = "can_update_product"
    in_history: ClassVar[str] = "updated"

    product_ids: list[Annotated[str, Field(max_length=250)]] | None = Field(None, fail_fast=True)
    filter: Filter | None = Field(None, description="Instead of ids. Read when the job runs.")
    reason: Reason = None
    at: Moment | None = Field(None, description="When to start.")
    until: Moment | None = Field(None, description="When to undo it.")
    dry_run: Flag = Field(False, description="Show what would happen, and write nothing.")
    offset: int = Field(0, ge=0, lt=2**31, description="Products for a dry run to skip.")

    @property
    def fields(self) -> set[str]:
        """Those of a product that it may change."""
        return {"status"}

    def edit(self, product: Product) -> Product:
        if product.deleted_at:
            raise rules.deleted()
        return self._edit(product)

    def _edit(self, product: Product) -> Product:
        raise NotImplementedError

    def warnings(self, before: Product, after: Product) -> list[str]:
        """What the creator may not expect of this edit."""
        launched = before.status == "inactive" and after.status == "active"
        return ["Drafts go on sale too."] if launched else []

    def as_params(self) -> dict[str, Any]:
        """For its job. The action is nested, as release 0.1.0 takes any but archive for delete."""
        given = {name: value for name, value in self.given().items() if name not in _NOT_STORED}
        stored = {k: v.given() if isinstance(v, Input) else v for k, v in given.items()}
        return {"change": stored | {"action": self.action}, "fields": sorted(self.fields)}


class Archive(Change):
    action = "archive"
    in_history = "archived"

    def _edit(self, product: Product) -> Product:
        return edits.with_status(product, "archived", self.reason)


class Restore(Change):
    action = "restore"
    in_history = "restored"

    def _edit(self, product: Product) -> Product:
        return edits.with_status(product, "active")


class Delete(Change):
    action = "delete"
    permission = "can_delete_product"

    at: SkipJsonSchema[Moment | None] = None
    until: SkipJsonSchema[Moment | None] = None

    @model_validator(mode="after")
    def _at_once(self) -> Self:
        if self.at or self.until:
            raise invalid("at" if self.at else "until", "is not offered for a delete")
        return self

    def edit(self, product: Product) -> Product:
        return product.but(**edits.deleting(edits.now(), self.reason))


class Settable(DetailsInput):
    """Omitted fields are left alone, null clears one, and a map or list is replaced whole."""

    sku: SkipJsonSchema[None] = None
    slug: SkipJsonSchema[None] = None
    status: Status = "active"
    active: Flag = True

    @model_validator(mode="before")
    @classmethod
    def _shared_only(cls, values: object) -> object:
        for name in values if isinstance(values, Mapping) else ():
            if name in _NOT_IN_BULK:
                raise invalid(f"set.{name}", _NOT_IN_BULK[name])
        return values


_Fields = set[str]  # Inside `Update`, `set` is a field.


class Update(Change, json_schema_extra=_example(set={"category": "Art"}, add_tags=["new"])):
    action = "update"

    set: Settable | None = None
    add_tags: Tags = ()
    remove_tags: Tags = ()

    @model_validator(mode="after")
    def _is_clear(self) -> Self:
        if not self.fields:
            raise invalid("set", "is required, unless add_tags or remove_tags is given")
        if both := [tag for tag in self.remove_tags if tag in self.add_tags]:
            raise invalid("remove_tags", f"has {both[0]}, which is in add_tags too")
        return self

    @property
    def fields(self) -> _Fields:
        names = {"status" if name == "active" else name for name in self._input.model_fields_set}
        return names - {"archived_reason"} | {*map(tag_field, self.add_tags + self.remove_tags)}

    @cached_property
    def _input(self) -> ProductInput:
        given = self.set.given() if self.set else {}
        return ProductInput.model_construct(**given, archived_reason=self.reason)

    def _edit(self, product: Product) -> Product:
        edited = inputs.updated(product, self._input)
        if not (self.add_tags or self.remove_tags):
            return edited
        tagged = edits.with_tags(edited, self.add_tags, self.remove_tags)
        metadata.check(tagged, product)
        return tagged


class Reprice(Change, json_schema_extra=_example(percent=-20, ending="0.99")):
    action = "reprice"

    percent: Amount | None = Field(None, description="-20 is a fifth off.")
    amount: Amount | None = Field(None, description="Added to the prices in `currency`.")
    currency: Currency | None = None
    ending: Amount | None = Field(None, description="Such as 0.99, for currencies with cents.")

    @model_validator(mode="after")
    def _is_clear(self) -> Self:
        if self.percent is None and self.amount is None and self.ending is None:
            raise invalid("percent", "is required, unless amount or ending is given")
        if self.amount is None:
            if self.currency:
                raise invalid("currency", "goes with amount only: percent is for every currency")
        elif self.percent is not None:
            raise invalid("amount", "cannot be combined with percent")
        elif self.currency is None:
            raise invalid("currency", "is required with amount")
        elif problem := money.amount_problem(
            money.to_minor(self.amount.copy_abs(), self.currency), self.currency
        ):
            raise invalid("amount", problem)
        if self.ending and not (0 < self.ending < 1 and self.ending == round(self.ending, 2)):
            raise invalid("ending", "must be 0.00 to 0.99")
        return self

    @property
    def fields(self) -> set[str]:
        return {"prices"}

    @property
    def _by(self) -> adjustments.Adjustment:
        return adjustments.Adjustment(self.percent, self.amount, self.currency, self.ending)

    def _edit(self, product: Product) -> Product:
        return adjustments.adjusted(product, self._by)

    def warnings(self, before: Product, after: Product) -> list[str]:
        return list(dict.fromkeys(adjustments.warnings(before, after, self._by)))


CHANGES: dict[str, type[Change]] = {
    kind.action: kind for kind in (Archive, Restore, Update, Reprice, Delete)
}


def stored_change(job: Job) -> dict[str, Any]:
    """Empty for an undo, and for other kinds of job. Release 0.1.0 did not nest it."""
    return (
        {}
        if job.kind != Kind.BULK_ACTION or job.undo_of
        else dict(job.params.get("change", job.params))
    )


def change_of(job: Job) -> Change | None:
    """Without its ids and times."""
    values = stored_change(job)
    return CHANGES[values.pop("action")].model_validate(values) if values else None
