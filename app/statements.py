"""Running SQL with `:name` parameters on one connection.

psycopg converts the values, and libpq is called once for each statement. A cursor costs three
times as much: it builds its converters anew, and gives up the GIL at every step of the exchange.
"""

import re
import select
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import psycopg
from psycopg import errors
from psycopg.adapt import PyFormat, Transformer
from psycopg.pq import ConnStatus, ExecStatus, TransactionStatus
from psycopg.pq.abc import PGresult

T = TypeVar("T")

MAX_PREPARED = 300
# libpq keeps a buffer as large as the largest statement, for as long as the connection lives.
_LARGE_BYTES = 2**19

_PARAMETER = re.compile(r"(?<![:\w]):(\w+)")
# No one plan suits a rare word and a common one. And a plan made for a list of unknown length may
# read all of a creator's rows instead, which suits the average creator and ruins the largest.
_PLANNED_EACH_TIME = re.compile(r"ILIKE :|= ANY \(:")
_SUCCESS = (ExecStatus.COMMAND_OK, ExecStatus.TUPLES_OK)
_NO_LONGER_FITS = (
    errors.FeatureNotSupported,  # `SELECT *` has other columns.
    errors.DatatypeMismatch,  # A parameter keeps the type that its column had.
    errors.UndefinedFunction,  # The same, in a comparison.
    errors.InvalidSqlStatementName,
)


class _Statement(NamedTuple):
    sql: bytes
    names: tuple[str, ...]
    formats: tuple[PyFormat, ...]
    keeps_plan: bool


@lru_cache(maxsize=1024)
def _statement(sql: str) -> _Statement:
    """Turn each `:name` into Postgres's `$n`."""
    names = tuple(dict.fromkeys(_PARAMETER.findall(sql)))
    numbered = _PARAMETER.sub(lambda match: f"${names.index(match[1]) + 1}", sql)
    formats = (PyFormat.AUTO,) * len(names)
    return _Statement(numbered.encode(), names, formats, not _PLANNED_EACH_TIME.search(sql))


def joined(writes: Sequence[tuple[str, Mapping[str, Any]]]) -> tuple[str, dict[str, Any]]:
    """One statement, in which the parameters of write number N end in `_N`."""
    params = {f"{name}_{n}": v for n, (_, own) in enumerate(writes) for name, v in own.items()}
    return _joined_sql(tuple(sql for sql, _ in writes)), params


@lru_cache(maxsize=64)
def _joined_sql(writes: tuple[str, ...]) -> str:
    *first, last = (_PARAMETER.sub(rf":\1_{n}", sql) for n, sql in enumerate(writes))
    parts = ", ".join(f"write_{n} AS ({sql})" for n, sql in enumerate(first))
    return f"WITH {parts} {last}" if first else last


class Session:
    """A connection, with its converters and the statements that are prepared on it."""

    def __init__(self, connection: psycopg.Connection[Any]) -> None:
        self._libpq = connection.pgconn
        self._converters = Transformer(connection)
        self._prepared: dict[tuple[bytes, tuple[int, ...] | None], bytes] = {}
        self._spent = False
        self._socket = select.poll()
        self._socket.register(connection.fileno(), select.POLLIN)

    def hung_up(self) -> bool:
        """An idle socket is readable only if the server has closed it. No ping is needed."""
        return bool(self._socket.poll(0))

    @property
    def idle(self) -> bool:
        return self._libpq.transaction_status == TransactionStatus.IDLE

    @property
    def reusable(self) -> bool:
        return self.idle and not self._spent and len(self._prepared) < MAX_PREPARED

    def execute(self, sql: str, params: Mapping[str, Any]) -> PGresult:
        text, names, formats, keeps_plan = _statement(sql)
        if not names:
            return self._checked(self._libpq.exec_(text))
        converters = self._converters
        values: Any = converters.dump_sequence([params[name] for name in names], formats)
        types = converters.types
        self._spent |= sum(map(len, filter(None, values))) > _LARGE_BYTES
        if not keeps_plan:
            return self._checked(self._libpq.exec_params(text, values, types, converters.formats))
        name = self._prepared.get((text, types))
        if name is None:
            name = b"shelfsync_%d" % len(self._prepared)
            self._checked(self._libpq.prepare(name, text, types))
            self._prepared[text, types] = name
        try:
            return self._checked(self._libpq.exec_prepared(name, values, converters.formats))
        except _NO_LONGER_FITS as error:
            # It fitted the schema when it was prepared, so a migration has come between.
            self._spent = True
            raise psycopg.OperationalError(str(error)) from error

    def rows(self, result: PGresult, make: Callable[[Sequence[Any]], T]) -> list[T]:
        self._converters.set_pgresult(result)
        try:
            return self._converters.load_rows(0, result.ntuples, make)
        finally:
            self._converters.set_pgresult(None)  # A result can hold a whole upload.

    def _checked(self, result: PGresult) -> PGresult:
        if result.status in _SUCCESS:
            return result
        if self._libpq.status == ConnStatus.BAD:
            raise psycopg.OperationalError(result.get_error_message())
        raise errors.error_from_result(result)


def column_names(result: PGresult) -> list[str]:
    return [(result.fname(n) or b"").decode() for n in range(result.nfields)]
