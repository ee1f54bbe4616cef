"""Every kind of outbox work. `app.work` has their handlers."""

from enum import StrEnum
from typing import Self

_STRIPE, _LOCAL = True, False


class Kind(StrEnum):
    """Its name in the outbox, its Celery task, and whether it calls Stripe.

    A task's name begins with its queue's. Work that calls Stripe waits while the breaker is open.
    """

    task: str
    calls_stripe: bool

    def __new__(cls, stored: str, task: str, calls_stripe: bool) -> Self:
        kind = str.__new__(cls, stored)
        kind._value_, kind.task, kind.calls_stripe = stored, task, calls_stripe
        return kind

    @property
    def queue(self) -> str:
        return self.task.partition(".")[0]

    # Stripe's webhooks, once they are stored.
    EVENT = "event", "events.handle_events", _LOCAL

    # Writing an edited product and its prices to Stripe.
    PUSH = "product", "sync.push_products", _STRIPE
    # Reading and merging the products that have changed in Stripe.
    PULL = "pull", "sync.pull_products", _STRIPE
    # Reading an account's Payment Links that are new, or have changed.
    PAYMENT_LINKS = "payment_links", "sync.read_payment_links", _STRIPE
    # Switching on a Payment Link that our own archiving had switched off.
    PAYMENT_LINK_ON = "payment_link_on", "sync.switch_on_payment_links", _STRIPE
    # Reading a subscription whose events did not settle its state.
    SUBSCRIPTION = "subscription", "sync.refresh_subscriptions", _STRIPE
    # Asking whether we can reach an account, and what it may do.
    ACCOUNT = "account", "sync.check_accounts", _STRIPE
    # Adopting one product that was made in Stripe, for a creator with `follow_stripe`.
    FOLLOW = "follow", "sync.adopt_products", _STRIPE
    # The slow comparison that makes up for events that never arrived.
    SWEEP = "sweep", "sync.sweep_accounts", _STRIPE

    # A comparison with Stripe that a creator has asked for.
    RECONCILE = "reconcile", "bulk.reconcile_accounts", _STRIPE
    STRIPE_IMPORT = "stripe_import", "bulk.import_from_stripe", _STRIPE
    # A look for lost events that a creator has asked for.
    CATCH_UP = "catch_up", "bulk.catch_up", _STRIPE
    BULK_ACTION = "bulk_action", "bulk.apply_actions", _LOCAL
    FILE_IMPORT = "file_import", "bulk.import_files", _LOCAL

    # Reading one sale from Stripe.
    ORDER = "order", "sales.read_orders", _STRIPE
    MISSED_EVENTS = "missed_events", "sales.fetch_missed_events", _STRIPE
    USAGE = "usage", "sales.report_usage", _STRIPE
    # A subscription has another price, so its level of usage is reported again.
    REPRICED = "repriced", "sales.carry_usage_over", _LOCAL
    FAILED_PAYMENT = "failed_payment", "sales.handle_failed_payments", _STRIPE
    MOVE_SUBSCRIBERS = "move_subscribers", "sales.move_subscribers", _STRIPE
    # An item has renewed, ended or left its price, so the moves that waited for that go on.
    PERIOD_OVER = "period_over", "sales.resume_moves", _LOCAL

    # One round of deliveries to one of the platform's endpoints.
    WEBHOOK = "webhook", "webhooks.send_changes", _LOCAL


# Rows may have other names too: those of a newer version, which are left to its own workers.
KINDS: dict[str, Kind] = {kind.value: kind for kind in Kind}
