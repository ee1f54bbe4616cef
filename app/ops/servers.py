"""The doctor's checks of Postgres and Redis."""

from collections.abc import Iterator

from sqlalchemy import func, literal, select, text

from app.cache import redis
from app.db import Tx, schema, timeouts
from app.ops.findings import Finding, reason
from app.settings import settings

OLDEST_POSTGRES = 15
# Below this, one creator's slow requests can hold most of a web process's connections.
_SMALLEST_FAIR_POOL = 4
_SPARE_CONNECTIONS = 2  # For `migrate`, and for a person.

_CONNECTION_LIMIT = text("""
    SELECT least(
        current_setting('max_connections')::int
            - current_setting('superuser_reserved_connections')::int,
        (SELECT nullif(rolconnlimit, -1) FROM pg_roles WHERE rolname = session_user),
        (SELECT nullif(datconnlimit, -1) FROM pg_database WHERE datname = current_database()))
""")
_LACKS_TRIGRAMS = text("""
    SELECT NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'pg_trgm')
       AND NOT has_database_privilege(current_database(), 'CREATE')
""")


def check_redis() -> Finding:
    try:
        redis().ping()
    except Exception as error:  # An unknown option in the URL is a TypeError.
        fix = "Start Redis, or correct REDIS_URL. Edits are kept meanwhile, and sync afterwards."
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            fix = (
                "Add ?ssl_ca_certs=FILE to REDIS_URL to trust its certificate,"
                " or ?ssl_cert_reqs=none not to check it."
            )
        return Finding("Redis", "problem", reason(error), fix)
    return Finding("Redis", "ok", "answers")


def postgres_failed(error: Exception) -> Finding:
    said, fix = reason(error), "Start Postgres, or correct DATABASE_URL."
    if any(words in said for words in ("too many c", "connection slots", "max_client_conn")):
        fix = "Lower SHELFSYNC_DB_POOL_SIZE and restart web and the workers, or use a pooler."
    elif "permission denied" in said:
        fix = "Use the role that ran `shelfsync migrate`, or grant this one its tables."
    return Finding("Postgres", "problem", said, fix)


def _setting(tx: Tx, name: str) -> str:
    return str(tx.scalar(select(func.current_setting(name))))


def check_postgres(tx: Tx) -> Finding:
    major = int(_setting(tx, "server_version_num")) // 10_000
    if major < OLDEST_POSTGRES:
        return Finding(
            "Postgres", "problem", f"version {major}", f"Use {OLDEST_POSTGRES} or newer."
        )
    if tx.is_read_only():
        fix = "Point DATABASE_URL at the primary, or turn default_transaction_read_only off."
        return Finding("Postgres", "problem", "it is read-only", fix)
    if not schema.is_current(tx):
        if tx.scalar(_LACKS_TRIGRAMS):
            return Finding("Postgres", "problem", "pg_trgm is missing", schema.TRIGRAMS_FIX)
        return Finding(
            "Postgres", "problem", "the schema is out of date", "Run `shelfsync migrate`."
        )
    if "off" in (_setting(tx, "fsync"), _setting(tx, "synchronous_commit")):
        said = "commits are not durable, so a crash can lose acknowledged edits"
        return Finding("Postgres", "warning", said, "Turn fsync and synchronous_commit on.")
    if not tx.scalar(select(literal("É").ilike("é"))):
        fix = "Dump and restore into a database with a UTF-8 locale."
        return Finding("Postgres", "warning", "search misses accented letters", fix)
    return Finding("Postgres", "ok", f"version {major}, schema up to date")


def check_connections(tx: Tx, workers: int) -> Iterator[Finding]:
    config = settings()
    size, processes = config.shelfsync_db_pool_size, config.web_concurrency + max(workers, 1)
    wanted = f"{processes} processes may open {processes * size}"
    if timeouts.is_pooled(tx):
        yield Finding("Connections", "ok", f"{wanted}, through a pooler")
    elif processes * size + _SPARE_CONNECTIONS <= (limit := tx.scalars(_CONNECTION_LIMIT).one()):
        yield Finding("Connections", "ok", f"{wanted} of {limit}")
    else:
        fits = (limit - _SPARE_CONNECTIONS) // processes
        fix = f"Set SHELFSYNC_DB_POOL_SIZE={fits}, or less if web runs on several hosts."
        said = f"{wanted}, and Postgres allows {limit}"
        yield Finding(
            "Connections", "warning", said, fix if fits > 0 else "Use a pooler, or fewer processes."
        )
    if size < _SMALLEST_FAIR_POOL:
        said = f"with a pool of {size}, one creator's slow requests can delay others"
        fix = f"Set SHELFSYNC_DB_POOL_SIZE to {_SMALLEST_FAIR_POOL} or more when you can."
        yield Finding("Connections", "warning", said, fix)
