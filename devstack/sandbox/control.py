"""The client that tests and tools use to steer a running sandbox."""

from devstack.sandbox.calls import Call
from devstack.sandbox.control_client import ControlError, Obj
from devstack.sandbox.control_people import PeopleControls
from devstack.sandbox.faults import How
from devstack.sandbox.refusals import Platform

__all__ = ["Call", "Control", "ControlError"]


class Control(PeopleControls):
    """Safe to share between threads. Nothing it does is logged as a call or meets a fault."""

    # Accounts

    def create_account(self, id: str | None = None) -> str:
        """A connected account that has finished onboarding."""
        return str(self._post("accounts", id=id)["id"])

    def platform_account(self) -> str:
        return str(self._send("GET", "platform")["id"])

    def revoke(self, account: str, event: bool = True) -> None:
        """From now on its calls get 403, and its changes send no events."""
        self._post("revoke", account=account, event=event)

    def authorize(self, account: str) -> None:
        self._post("authorize", account=account)

    def finish_onboarding(self, account: str) -> None:
        self._post("finish_onboarding", account=account)

    def edit_account(self, account: str, **settings: object) -> Obj:
        """Set up an account, which may be the platform's own.

        It takes `country`, `type`, `descriptor_prefix` and `managed_payments`, and
        `refusal_status` for the refusals whose real status is unknown.
        """
        return self._act("edit_account", account, **settings)

    # Looking

    def calls(self, account: str | None = None) -> list[Call]:
        """The latest API calls, in the order they were decided."""
        return [Call(**call) for call in self._post("calls", account=account)]

    def clear_calls(self) -> None:
        self._post("clear_calls")

    def objects(self, account: str, kind: str) -> list[Obj]:
        """Everything of one kind, oldest first, archived and inline objects included."""
        return list(self._post("objects", account=account, kind=kind))

    # Faults

    def fail(
        self,
        op: str,
        how: How,
        times: int = 1,
        skip: int = 0,
        account: str | None = None,
        seconds: float = 0,
    ) -> None:
        """Let `skip` calls of `op` (or of "*") through, then spoil the next `times`."""
        self._post("fail", op=op, how=how, times=times, skip=skip, account=account, seconds=seconds)

    def set_platform(self, kind: Platform) -> None:
        """Which API can create accounts.

        Both can on an `older` platform, which is the default. Only v2 can on a `new` or
        `dormant` one, only v1 with `no_v2`, and neither while Connect's set-up is `unfinished`.
        With `needs_email`, only v2 can, and only when it is given a `contact_email`.
        """
        self._post("platform", kind=kind)

    def deny_permission(self, permission: str, with_code: bool = True) -> None:
        """Take a permission such as `price.write` from the key. Losing `read` loses both."""
        self._post("deny_permission", permission=permission, with_code=with_code)

    def refuse_field(
        self,
        account: str,
        name: str,
        value: object = None,
        product_id: str | None = None,
        with_param: bool = True,
    ) -> None:
        """Refuse every product write that sends this field, or only this value of it."""
        rule = {"name": name, "value": value, "product_id": product_id, "with_param": with_param}
        self._post("refuse_field", account=account, **rule)

    def clear_faults(self) -> None:
        """Also undoes `set_platform`, `deny_permission` and `refuse_field`."""
        self._post("clear_faults")

    def set_latency(self, seconds: float) -> None:
        """Add this to every API call: half on the way in, half on the way out."""
        self._post("latency", seconds=seconds)

    def set_rate_limits(
        self, per_account: int | None = None, per_endpoint: int | None = None
    ) -> None:
        """Calls a second. None turns a limit off."""
        self._post("rate_limits", per_account=per_account, per_endpoint=per_endpoint)

    def forget_keys(self) -> None:
        self._post("forget_keys")

    def advance_clock(self, seconds: float) -> float:
        """Move the clock that dates objects and expires what is due. Returns its new time."""
        return float(self._post("advance_clock", seconds=seconds))

    # Events

    def take_events(self, account: str | None = None) -> list[Obj]:
        """Remove and return the queued events, oldest first."""
        return list(self._post("take_events", account=account))

    def pending_events(self) -> int:
        """Events that the endpoint has not acknowledged yet."""
        return int(self._send("GET", "pending_events"))

    def set_webhook(self, url: str | None, secret: str, events: list[str] | None = None) -> None:
        """The platform lists this endpoint. With `events`, no other type is sent."""
        self._post("webhook", url=url, secret=secret, events=events)

    def set_delivery(
        self,
        paused: bool = False,
        drop: float = 0.0,
        repeat: float = 0.0,
        shuffle: bool = False,
        seed: int = 0,
    ) -> None:
        """Replace every delivery setting. `drop` and `repeat` are chances for each event."""
        self._post("delivery", paused=paused, drop=drop, repeat=repeat, shuffle=shuffle, seed=seed)
