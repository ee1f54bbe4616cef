"""Shorthands for scripts and tests that run SQL strings with `:name` parameters.

They are public, because `app.db.transaction` hands them out. The app itself builds expressions.
"""

from contextlib import AbstractContextManager, nullcontext
from typing import Any

from sqlalchemy import Connection, text


class PlainSql(Connection):
    def run(self, sql: str, /, **params: Any) -> int:
        """Return the number of rows changed."""
        return max(self.execute(text(sql), params).rowcount, 0)

    def all(self, sql: str, /, **params: Any) -> list[dict[str, Any]]:
        result = self.execute(text(sql), params)
        return [dict(row) for row in result.mappings()] if result.returns_rows else []

    def first(self, sql: str, /, **params: Any) -> dict[str, Any] | None:
        return next(iter(self.all(sql, **params)), None)

    def column(self, sql: str, /, **params: Any) -> list[Any]:
        result = self.execute(text(sql), params)
        return list(result.scalars()) if result.returns_rows else []

    def value(self, sql: str, /, **params: Any) -> Any:
        return next(iter(self.column(sql, **params)), None)

    write = run
    savepoint = Connection.begin_nested

    def as_one_statement(self) -> AbstractContextManager[None]:
        """Has no effect: writes are sent as they are made."""
        return nullcontext()

    def end_with_next_write(self) -> None:
        """Has no effect: a transaction ends with its block."""
