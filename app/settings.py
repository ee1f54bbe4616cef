"""Settings, read once from the environment or `.env`."""

from functools import cache, cached_property
from typing import Annotated, Literal, TypeVar
from urllib.parse import parse_qsl, urlencode, urlsplit

import limits
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict
from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

# Hosts put these in the URLs that they hand out, for other clients. libpq would refuse them.
_FOR_OTHER_CLIENTS = (
    *("pgbouncer", "pool_mode", "supa", "workaround"),
    *("connection_limit", "pool_timeout", "statement_cache_size"),
)


class SettingsError(Exception):
    """A setting is missing or unusable. The message names it and never quotes its value."""


class DatabaseSettings(BaseSettings):
    """All that `migrate` needs, so a release step can run without the secrets."""

    model_config = SettingsConfigDict(env_file=".env", env_ignore_empty=True, extra="ignore")

    database_url: SecretStr
    shelfsync_db_pool_size: int = Field(20, ge=1)
    shelfsync_log_format: Literal["json", "console"] = "json"
    shelfsync_log_level: Literal["debug", "info", "warning", "error"] = "info"

    @field_validator("shelfsync_log_level", mode="before")
    @classmethod
    def _any_case(cls, value: str) -> str:
        return value.lower()

    @field_validator("database_url")
    @classmethod
    def _postgres_only(cls, value: SecretStr) -> SecretStr:
        scheme, _, rest = value.get_secret_value().partition("://")
        if scheme not in ("postgres", "postgresql", "postgresql+psycopg"):
            raise ValueError("must start with postgresql:// or postgres://")
        try:
            url = make_url(f"postgresql+psycopg://{rest}")
        except (ArgumentError, ValueError):
            raise ValueError("must look like postgresql://user:password@host:5432/name") from None
        url = url.difference_update_query(_FOR_OTHER_CLIENTS)
        if url.query.get("schema") == "public":
            url = url.difference_update_query(["schema"])
        return SecretStr(url.render_as_string(hide_password=False))


class Settings(DatabaseSettings):
    redis_url: SecretStr
    port: int = Field(8000, ge=1, le=65535)
    web_concurrency: int = Field(2, ge=1)
    shelfsync_web_connections: int = Field(512, ge=1)
    secret_key: SecretStr
    stripe_secret_key: SecretStr
    stripe_webhook_secret: Annotated[list[SecretStr], NoDecode]
    stripe_api_base: str | None = Field(None, pattern="^https?://")
    stripe_client_id: str | None = None
    stripe_platform_account: str | None = Field(None, pattern="^acct_")
    shelfsync_admin_key: SecretStr
    shelfsync_url: str | None = Field(None, pattern="^https?://")
    shelfsync_rate_limit: str = "5000 per 15 minutes"
    shelfsync_stripe_rps: float | None = Field(None, gt=0)
    shelfsync_stripe_account_rps: float | None = Field(None, gt=0)
    shelfsync_stripe_endpoint_rps: float | None = Field(None, gt=0)
    shelfsync_lease_seconds: float = Field(60, ge=2)
    shelfsync_sweep_seconds: float = Field(2, gt=0)
    shelfsync_worker_threads: int = Field(32, ge=1)
    shelfsync_drift_interval_hours: float = Field(24, gt=0)
    # About half of the 10,000 reads a month that Stripe grants the smallest platform.
    shelfsync_drift_reads_per_day: int = Field(150, ge=0)
    shelfsync_account_reads_per_day: int = Field(1000, ge=0)

    @field_validator("secret_key", "shelfsync_admin_key")
    @classmethod
    def _strong(cls, value: SecretStr) -> SecretStr:
        secret = value.get_secret_value()
        if len(secret) < 32 or len(set(secret)) < 6:
            raise ValueError("is too weak: use 32 or more random characters (openssl rand -hex 32)")
        return value

    @field_validator("stripe_secret_key")
    @classmethod
    def _stripe_key(cls, value: SecretStr) -> SecretStr:
        prefixes = ("sk_test_", "sk_live_", "rk_test_", "rk_live_")
        if not value.get_secret_value().startswith(prefixes):
            raise ValueError(f"must start with one of {', '.join(prefixes)}")
        return value

    @field_validator("stripe_webhook_secret", mode="before")
    @classmethod
    def _webhook_secrets(cls, value: str) -> list[str]:
        secrets = [part.strip() for part in value.split(",") if part.strip()]
        if not secrets or any(not s.startswith("whsec_") or len(s) < 24 for s in secrets):
            raise ValueError("must be signing secrets (whsec_..., 24 or more characters each)")
        return secrets

    @field_validator("redis_url")
    @classmethod
    def _one_meaning(cls, value: SecretStr) -> SecretStr:
        """Spell out the TLS options, for which Celery and redis-py have different defaults."""
        address, _, query = value.get_secret_value().partition("?")
        if not address.startswith(("redis://", "rediss://")):
            raise ValueError("must start with redis:// or rediss://")
        options = dict(parse_qsl(query))
        if address.startswith("redis://"):
            if any(name.startswith("ssl_") for name in options):
                raise ValueError("has ssl_ options, so it must start with rediss://")
            return value
        check = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
        if check not in ("required", "optional", "none"):
            raise ValueError("must have ssl_cert_reqs=required or ssl_cert_reqs=none")
        by_name = options.get("ssl_check_hostname", "").lower() not in ("false", "no", "0")
        options["ssl_cert_reqs"] = check
        options["ssl_check_hostname"] = "true" if by_name and check != "none" else "false"
        return SecretStr(f"{address}?{urlencode(options)}")

    @field_validator("shelfsync_rate_limit")
    @classmethod
    def _rate(cls, value: str) -> str:
        try:
            limits.parse(value)
        except ValueError:
            raise ValueError("must look like '5000 per 15 minutes'") from None
        return value

    @property
    def livemode(self) -> bool:
        return self.stripe_secret_key.get_secret_value()[2:].startswith("_live_")

    @property
    def public_url(self) -> str:
        return (self.shelfsync_url or f"http://127.0.0.1:{self.port}").rstrip("/")

    @cached_property
    def path_prefix(self) -> str:
        """`/shop` for `https://host/shop`, and usually empty."""
        return urlsplit(self.public_url).path


S = TypeVar("S", bound=DatabaseSettings)


def _load(kind: type[S]) -> S:
    try:
        return kind()
    except ValidationError as error:
        problems = [
            f"{str(item['loc'][0]).upper()} "
            + ("is not set" if item["type"] == "missing" else _reason(item["msg"]))
            for item in error.errors()
        ]
        raise SettingsError("\n".join(problems)) from None


def _reason(message: str) -> str:
    ours = message.removeprefix("Value error, ")
    return ours if ours != message else f"is invalid: {message}"


@cache
def database_settings() -> DatabaseSettings:
    return _load(DatabaseSettings)


@cache
def settings() -> Settings:
    return _load(Settings)
