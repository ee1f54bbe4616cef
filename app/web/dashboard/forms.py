"""Reading a form's text into values, collecting every problem so that all show at once."""

import re
from collections.abc import Mapping
from decimal import Decimal
from itertools import zip_longest
from typing import Any, TypeVar

from pydantic import BaseModel
from werkzeug.datastructures import MultiDict

from app.bulk.files import amounts
from app.catalog.fields import Currency
from app.errors import Invalid, invalid_fields
from app.web import parsing

Form = MultiDict[str, str]
M = TypeVar("M", bound=BaseModel)


def text(form: Form, name: str) -> str:
    return tidy(form.get(name, ""))


def tidy(typed: str) -> str:
    """Browsers send every line end as CRLF, whatever they were given."""
    return re.sub(r"\r\n?", "\n", typed).strip()


def one_line(text: str) -> str:
    return re.sub(r"[\r\n]+", " ", text)


def rows(form: Form, *columns: str) -> list[tuple[str, ...]]:
    """A table of repeated inputs, without its empty rows."""
    cells = zip_longest(*(map(tidy, form.getlist(name)) for name in columns), fillvalue="")
    return [row for row in cells if any(row)]


def written(value: object) -> str:
    if isinstance(value, Decimal):
        return amounts.write_amount(value)
    return "" if value is None else str(value)


class _Currency(BaseModel):
    currency: Currency


class Reader:
    def __init__(self, form: Form) -> None:
        self.form = form
        self.problems: dict[str, str] = {}

    def text(self, name: str) -> str | None:
        return text(self.form, name) or None

    def whole(self, field: str, typed: str | None) -> int | None:
        if typed and re.fullmatch(r"[0-9]{1,16}|[0-9]{1,3}([, ][0-9]{3}){1,5}", typed):
            return int(re.sub("[, ]", "", typed))
        if typed:
            self.problems[field] = "must be a whole number, such as 14"
        return None

    def amount(
        self, field: str, typed: str | None, currency: str, *, fractions: bool = False
    ) -> Decimal | None:
        try:
            return amounts.read_amount(typed, currency, fractions=fractions) if typed else None
        except ValueError as error:
            self.problems[field] = str(error)
            return None

    def currency(self) -> str:
        """Without it no amount can be read, so this problem does not wait for the others."""
        return parsing.validated(_Currency, {"currency": text(self.form, "currency")}).currency

    def finish(self, model: type[M], values: Mapping[str, Any]) -> M:
        try:
            result = parsing.validated(model, values)
        except Invalid as error:
            raise invalid_fields(error.fields | self.problems) from None
        if self.problems:
            raise invalid_fields(self.problems)
        return result
