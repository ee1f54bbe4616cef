"""The two APIs that a step calls. Both give plain JSON, and a refusal fails the step."""

from dataclasses import dataclass
from typing import Any

import requests
import stripe

from devstack.demo import local_session
from devstack.rehearsal.checks import Failed, Json


class Refused(Failed):
    """Stripe did not accept a call."""


@dataclass(frozen=True)
class Stripe:
    """Stripe's API, on one connected account or, with none, on the platform's."""

    sdk: stripe.StripeClient
    account: str | None = None

    def get(self, path: str, /, **params: Any) -> Json:
        return self.send("get", path, params)

    def post(self, path: str, /, **params: Any) -> Json:
        return self.send("post", path, params)

    def send(self, method: str, path: str, params: Json) -> Json:
        try:
            reply = self.sdk.raw_request(method, path, stripe_account=self.account, **params)
        except stripe.StripeError as error:
            said = f"{error.http_status}: {error.user_message}" if error.http_status else "no reply"
            raise Refused(f"Stripe to accept {method.upper()} {path}", said) from None
        return dict(reply.data)


def platform_client(key: str, relay_url: str) -> Stripe:
    stripe.enable_telemetry = False
    sdk = stripe.StripeClient(
        key,
        base_addresses={"api": relay_url},
        max_network_retries=2,
        http_client=stripe.RequestsClient(session=local_session()),
    )
    return Stripe(sdk)


@dataclass(frozen=True)
class Shelfsync:
    """Shelfsync's API, with the admin's key or a creator's."""

    url: str
    key: str

    def get(self, path: str, /, **query: Any) -> Json:
        return self.send("GET", path, params=query)

    def post(self, path: str, /, **body: Any) -> Json:
        return self.send("POST", path, json=body)

    def patch(self, path: str, /, **body: Any) -> Json:
        return self.send("PATCH", path, json=body)

    def send(self, method: str, path: str, headers: Json | None = None, **options: Any) -> Json:
        expected = f"Shelfsync to accept {method} {path}"
        headers = {"X-API-Key": self.key} | (headers or {})
        try:
            with local_session() as http:
                reply = http.request(
                    method, self.url + path, headers=headers, timeout=90, **options
                )
        except requests.RequestException as error:
            raise Failed(expected, f"no reply: {type(error).__name__}") from None
        if not reply.ok:
            raise Failed(expected, f"{reply.status_code}: {reply.text.strip()}")
        return dict(reply.json()) if reply.content else {}
